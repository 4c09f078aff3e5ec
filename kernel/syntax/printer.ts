/** Writes formulas and terms in the user's notation with few parentheses. What it writes as `TEXT` reads back. */
import {
  and,
  freeVariables,
  instantiate,
  isQuantified,
  symbolsIn,
  type Formula,
  type Quantified,
} from '../logic/formula';
import type { Substitution } from '../logic/substitution';
import { app, variable, type Application, type Position, type Term } from '../logic/term';
import { NEGATED_RELATIONS, operatorFor, STANDARD_NOTATION, type Notation, type Operator } from './notation';
import { SPELLINGS } from './spellings';
import { TEXT, type Style } from './styles';
import { isIdentifier } from './tokens';

const CONNECTIVES = {
  iff: { sign: '⇔', strength: 1 },
  implies: { sign: '⇒', strength: 2 },
  or: { sign: '∨', strength: 3 },
  and: { sign: '∧', strength: 3 },
} as const;
const UNARY = 5;
/** Only for these do readers know which way `a + b + c` groups and rarely care. Elsewhere the grouping is the point. */
const GROUPED_SILENTLY = new Set(['::']);

export class Printer {
  constructor(
    readonly notation: Notation = STANDARD_NOTATION,
    readonly style: Style = TEXT,
  ) {}

  /** The subterms at `marked` are highlighted. */
  term(term: Term, marked: readonly Position[] = []): string {
    if (marked.some((position) => position.length === 0)) return this.style.mark(this.term(term));
    if (term.kind === 'variable') return this.style.name(term.name);
    const inside = (i: number): Position[] =>
      marked.filter(([first]) => first === i).map((position) => position.slice(1));
    const operator = this.operatorOf(term);
    const args = term.args.map((arg, i) => {
      const printed = this.term(arg, inside(i));
      return operator && this.needsBrackets(operator, arg, i) ? `(${printed})` : printed;
    });
    if (!operator) return this.symbol(term.symbol) + (args.length ? `(${args.join(', ')})` : '');
    const sign = this.style.sign(term.symbol);
    const gap = isIdentifier(term.symbol) ? this.style.gap : '';
    if (operator.fixity === 'prefix') return sign + gap + args[0];
    return operator.fixity === 'postfix' ? args[0] + gap + sign : `${args[0]} ${sign} ${args[1]}`;
  }

  formula(formula: Formula): string {
    return this.within(formula, 0, true);
  }

  substitution(substitution: Substitution): string {
    const pairs = [...substitution].map(
      ([name, term]) => `${this.term(name)} ${this.style.sign('↦')} ${this.term(term)}`,
    );
    return this.style.sign('{') + pairs.join(', ') + this.style.sign('}');
  }

  symbol(name: string): string {
    const reserved = (SPELLINGS.get(name) ?? name) !== name || operatorFor(this.notation, 'prefix', name);
    const plain = (isIdentifier(name) && !reserved) || name === "'='";
    return this.style.name(plain ? name : `'${name.replace(/['\\]/g, '\\$&')}'`);
  }

  private operatorOf(term: Term): Operator | undefined {
    if (term.kind === 'variable') return undefined;
    if (term.args.length === 2) return operatorFor(this.notation, 'infix', term.symbol);
    if (term.args.length !== 1) return undefined;
    return operatorFor(this.notation, 'postfix', term.symbol) ?? operatorFor(this.notation, 'prefix', term.symbol);
  }

  private needsBrackets(outer: Operator, arg: Term, index: number): boolean {
    const inner = this.operatorOf(arg);
    if (!inner || inner.precedence > outer.precedence) return false;
    if (inner !== outer) return true;
    if (outer.fixity.startsWith('infix') && this.notation.associative?.includes(outer.symbol)) return false;
    return !(GROUPED_SILENTLY.has(outer.symbol) && outer.fixity === (index ? 'infixr' : 'infixl'));
  }

  /** `last`: nothing follows before the next closing bracket, so a quantifier's scope may run on. */
  private within(formula: Formula, minimum: number, last: boolean): string {
    const { sign } = this.style;
    switch (formula.kind) {
      case 'atom':
        return this.term(formula.atom);
      case 'true':
      case 'false':
        return sign(formula.kind === 'true' ? '⊤' : '⊥');
      case 'not':
        return this.negation(formula.body, last);
      case 'forall':
      case 'exists':
        return last ? this.quantified(formula) : `(${this.quantified(formula)})`;
      default: {
        const connective = CONNECTIVES[formula.kind];
        const bracketed = connective.strength < minimum;
        const parts = 'parts' in formula ? flattened(formula) : [formula.left, formula.right];
        // ⇒ under ⇔ keeps its brackets: few readers are sure which binds tighter.
        const inner = Math.max(connective.strength + 1, CONNECTIVES.or.strength);
        const printed = parts
          .map((part, i) => this.within(part, inner, i === parts.length - 1 && (last || bracketed)))
          .join(` ${sign(connective.sign)} `);
        return bracketed ? `(${printed})` : printed;
      }
    }
  }

  private negation(body: Formula, last: boolean): string {
    const { sign } = this.style;
    if (body.kind !== 'atom' || !this.operatorOf(body.atom)) return sign('¬') + this.within(body, UNARY, last);
    const struck = body.atom.args.length === 2 && NEGATED_RELATIONS.get(body.atom.symbol);
    if (!struck) return `${sign('¬')}(${this.term(body.atom)})`;
    const operator = this.operatorOf(body.atom)!;
    const [left, right] = body.atom.args.map((arg, i) =>
      this.needsBrackets(operator, arg, i) ? `(${this.term(arg)})` : this.term(arg),
    );
    return `${left} ${sign(struck)} ${right}`;
  }

  private quantified(formula: Quantified): string {
    const constants = symbolsIn([formula]);
    const binders: { name: string; sort?: string }[] = [];
    let body: Formula = formula;
    while (isQuantified(body) && body.kind === formula.kind) {
      const bound = unambiguous(body, constants);
      const sorted = this.sortOf(bound);
      if (binders.length && Boolean(sorted) !== Boolean(binders[0].sort)) break;
      binders.push({ name: bound.variable.name, sort: sorted?.sort });
      body = sorted?.body ?? bound.body;
    }
    const list = binders.map(({ name, sort }, i) => {
      const shown = sort !== undefined && sort !== binders[i + 1]?.sort;
      return this.style.name(name) + (shown ? `:${this.symbol(sort)}` : '');
    });
    return `${this.style.sign(formula.kind === 'forall' ? '∀' : '∃')}${list.join(', ')}.${this.style.gap}${this.within(body, 0, true)}`;
  }

  private sortOf({ kind, variable: bound, body }: Quantified): { sort: string; body: Formula } | undefined {
    let parts: readonly Formula[] = [];
    if (kind === 'forall' && body.kind === 'implies') parts = [body.left, body.right];
    if (kind === 'exists' && body.kind === 'and') parts = body.parts;
    const guard: Application | undefined = parts[0]?.kind === 'atom' ? parts[0].atom : undefined;
    if (!guard || !this.notation.sorts.includes(guard.symbol) || guard !== app(guard.symbol, [bound])) return undefined;
    return { sort: guard.symbol, body: and(parts.slice(1)) };
  }
}

function flattened(formula: Formula & { parts: readonly Formula[] }): Formula[] {
  return formula.parts.flatMap((part) => (part.kind === formula.kind && 'parts' in part ? flattened(part) : [part]));
}

/** Renames a bound variable that is spelled like a symbol in its scope. */
function unambiguous(formula: Quantified, symbols: ReadonlySet<string>): Quantified {
  let bound = formula.variable;
  if (!symbols.has(bound.name)) return formula;
  while (symbols.has(bound.name) || freeVariables(formula).has(bound)) bound = variable(`${bound.name}'`);
  return { kind: formula.kind, variable: bound, body: instantiate(formula, [bound]) };
}
