/** An equational theory: laws of single symbols, equations, and rewrite rules. */
import { atomsOf, type Formula } from '../../../kernel/logic/formula';
import type { Statement } from '../../../kernel/logic/problem';
import { app, EQUALS, symbolsOf, variable, variablesOf, type Term } from '../../../kernel/logic/term';

export interface Equation {
  readonly left: Term;
  readonly right: Term;
}

export interface Axiom extends Equation {
  readonly name: string;
  /** The `theory` block that states it. */
  readonly origin?: string;
}

export interface RewriteRule extends Axiom {
  /** All have to hold. Rewriting understands equations, which hold when both sides have one normal form. */
  readonly conditions?: readonly Formula[];
}

/** What holds of one binary symbol. */
export interface SymbolLaws {
  readonly associative?: boolean;
  readonly commutative?: boolean;
  readonly idempotent?: boolean;
  /** A constant that is neutral on both sides. */
  readonly unit?: Term;
}

/** By symbol. A symbol with no law is absent. */
export type Laws = ReadonlyMap<string, SymbolLaws>;

/** Something that a theory declares and that is no formula. It is plain data; each kind adds its own fields. */
export interface Declaration {
  readonly kind: string;
  /** It replaces an earlier declaration of its kind and name. */
  readonly name: string;
  /** It makes terms equal, so only a method that `understands` its kind applies. Such as "a finite algebra". */
  readonly interprets?: string;
  /** Symbols that it makes associative, so that answers need no brackets for them. */
  readonly associative?: readonly string[];
}

export interface Theory {
  readonly name: string;
  readonly laws: Laws;
  /** The axioms that `laws` sums up. */
  readonly lawAxioms: readonly Axiom[];
  /** The other equations that have no direction. */
  readonly equations: readonly Axiom[];
  readonly rules: readonly RewriteRule[];
  /** Rules that hold for ground terms only. They may simplify, but never narrow. */
  readonly inductiveRules: readonly RewriteRule[];
  readonly declarations: readonly Declaration[];
  /** Every axiom as the checker and the prover see it. */
  readonly statements: readonly Statement[];
  /** Axioms that speak of equality but are no equations. */
  readonly ignored: readonly Statement[];
}

export const NO_LAWS: Laws = new Map();

export const EMPTY_THEORY: Theory = {
  name: 'free',
  laws: NO_LAWS,
  lawAxioms: [],
  equations: [],
  rules: [],
  inductiveRules: [],
  declarations: [],
  statements: [],
  ignored: [],
};

export const sidesOfAll = (equations: readonly Equation[]): Term[] =>
  equations.flatMap(({ left, right }) => [left, right]);

export const mapSides = <E extends Equation>(equation: E, change: (term: Term) => Term): E => ({
  ...equation,
  left: change(equation.left),
  right: change(equation.right),
});

export const variablesIn = (terms: readonly Term[]) => [...variablesOf(app('', terms))];

/** Laws, equations and rules alike. */
export const allAxioms = (theory: Theory): RewriteRule[] => [...theory.lawAxioms, ...theory.equations, ...theory.rules];

export const declared = <D extends Declaration>(theory: Theory, kind: D['kind']): D[] =>
  theory.declarations.filter((declaration): declaration is D => declaration.kind === kind);

/** What makes terms equal without an axiom, if anything does. */
export const interpretationOf = ({ declarations }: Theory): string | undefined =>
  declarations.find(({ interprets }) => interprets)?.interprets;

/** Both sides have the same variables. */
export function isRegular({ left, right }: Equation): boolean {
  const [first, second] = [variablesOf(left), variablesOf(right)];
  return first.size === second.size && [...first].every((each) => second.has(each));
}

export const isCollapsing = ({ left, right }: Equation): boolean =>
  left.kind === 'variable' || right.kind === 'variable';

/** Such as `AC1`. */
export const abbreviation = ({ associative, commutative, idempotent, unit }: SymbolLaws): string =>
  (associative ? 'A' : '') + (commutative ? 'C' : '') + (idempotent ? 'I' : '') + (unit ? '1' : '');

export type Law = 'associative' | 'commutative' | 'idempotent' | 'left unit' | 'right unit';

/** The axioms that say these laws of a symbol. */
export function axiomsFor(symbol: string, laws: SymbolLaws): (Equation & { law: Law })[] {
  const [x, y, z] = ['x', 'y', 'z'].map(variable);
  const f = (left: Term, right: Term): Term => app(symbol, [left, right]);
  const axioms: (Equation & { law: Law })[] = [];
  if (laws.associative) axioms.push({ law: 'associative', left: f(f(x, y), z), right: f(x, f(y, z)) });
  if (laws.commutative) axioms.push({ law: 'commutative', left: f(x, y), right: f(y, x) });
  if (laws.idempotent) axioms.push({ law: 'idempotent', left: f(x, x), right: x });
  if (laws.unit) axioms.push({ law: 'right unit', left: f(x, laws.unit), right: x });
  if (laws.unit && !laws.commutative) axioms.push({ law: 'left unit', left: f(laws.unit, x), right: x });
  return axioms;
}

function symbolsOfAxiom({ left, right, conditions = [] }: RewriteRule): string[] {
  const symbols = symbolsOf([left, right, ...conditions.flatMap((condition) => atomsOf(condition))]);
  return [...symbols].filter((symbol) => symbol !== EQUALS);
}

/** Without the axioms that share no symbol with the terms, directly or through other axioms. They add no unifier. */
export function relevantPart(theory: Theory, terms: readonly Term[]): Theory {
  const symbols = symbolsOf(terms);
  const waiting = new Map([...allAxioms(theory), ...theory.inductiveRules].map((each) => [each, symbolsOfAxiom(each)]));
  // An axiom such as x = a makes all terms equal, whatever their symbols.
  const trivialises = (side: Term, other: Term): boolean => side.kind === 'variable' && !variablesOf(other).has(side);
  for (let before = -1; before !== waiting.size;) {
    before = waiting.size;
    for (const [axiom, own] of waiting) {
      const { left, right } = axiom;
      if (!own.some((each) => symbols.has(each)) && !trivialises(left, right) && !trivialises(right, left)) continue;
      for (const symbol of own) symbols.add(symbol);
      waiting.delete(axiom);
    }
  }
  const kept = <A extends Axiom>(axioms: readonly A[]): A[] => axioms.filter((axiom) => !waiting.has(axiom));
  return {
    ...theory,
    laws: new Map([...theory.laws].filter(([symbol]) => symbols.has(symbol))),
    lawAxioms: kept(theory.lawAxioms),
    equations: kept(theory.equations),
    rules: kept(theory.rules),
    inductiveRules: kept(theory.inductiveRules),
  };
}
