/** The rules that only look at formulas: they discharge nothing and have no condition on hypotheses. */
import { compound, connectiveOf, normalForm, operands, type Shape } from '../logic/shape';
import { findApplication, conjunctsOf, disjunctsOf } from './assertion';
import { instanceTerms, replacements, universalEquation } from './instances';

export interface PlainRule {
  /** How many premises it takes, if that is fixed. */
  readonly arity?: number;
  /** What it does, to complete "the rule …" in an error message. */
  readonly does: string;
  holds(premises: readonly Shape[], conclusion: Shape): boolean;
}

export const FALSITY = compound('false');
const negation = (shape: Shape): Shape => compound('not', [shape]);
export const implication = (left: Shape, right: Shape): Shape => compound('implies', [left, right]);
export const areOpposite = (left: Shape, right: Shape): boolean => negation(left) === right || left === negation(right);

export function isSubset(part: readonly Shape[], whole: readonly Shape[]): boolean {
  const members = new Set(whole);
  return part.every((shape) => members.has(shape));
}

const sameSet = (left: readonly Shape[], right: readonly Shape[]): boolean =>
  isSubset(left, right) && isSubset(right, left);

function directionsOf(equivalence: Shape): Shape[] {
  const [left, right] = operands(equivalence);
  return connectiveOf(equivalence) === 'iff' ? [implication(left, right), implication(right, left)] : [];
}

function isExcludedMiddle(shape: Shape): boolean {
  const parts = disjunctsOf(shape);
  if (parts.length < 2) return false;
  const [allButLast, allButFirst] = [parts.slice(0, -1), parts.slice(1)].map((some) => compound('or', some));
  return areOpposite(allButLast, parts.at(-1)!) || areOpposite(parts[0], allButFirst);
}

function eliminatesDisjunct(disjunction: Shape, denial: Shape, conclusion: Shape): boolean {
  const denied = connectiveOf(denial) === 'not' ? disjunctsOf(operands(denial)[0]) : [];
  const accounted = [negation(denial), ...denied, ...disjunctsOf(conclusion)];
  return connectiveOf(disjunction) === 'or' && isSubset(operands(disjunction), accounted);
}

function rewrites(before: Shape, equation: Shape, after: Shape): boolean {
  const universal = universalEquation(equation);
  return Boolean(universal && replacements(before, after, universal));
}

export const PLAIN_RULES = {
  TND: { arity: 0, does: 'gives F ∨ ¬F', holds: (_, c) => isExcludedMiddle(c) },
  TrueI: { arity: 0, does: 'gives ⊤ or ¬⊥', holds: (_, c) => c === compound('true') || c === negation(FALSITY) },
  Refl: {
    arity: 0,
    does: 'gives t = t',
    holds: (_, c) => connectiveOf(c) === 'atom' && new Set(universalEquation(c)?.equation.args).size === 1,
  },
  AndI: { does: 'joins all its premises by ∧', holds: (ps, c) => sameSet(ps.flatMap(conjunctsOf), conjunctsOf(c)) },
  AndE: {
    arity: 1,
    does: 'gives conjuncts of a conjunction',
    holds: ([p], c) => connectiveOf(p) === 'and' && isSubset(conjunctsOf(c), operands(p)),
  },
  OrI: {
    arity: 1,
    does: 'gives a disjunction that has the premise in it',
    holds: ([p], c) => connectiveOf(c) === 'or' && isSubset(disjunctsOf(p), operands(c)),
  },
  OrE: {
    arity: 2,
    does: 'takes a disjunction and the opposite of a disjunct, and gives the other disjuncts',
    holds: ([p, denial], c) => eliminatesDisjunct(p, denial, c),
  },
  ImpE: { arity: 2, does: 'takes F ⇒ G and F, and gives G', holds: ([p, q], c) => p === implication(q, c) },
  MT: {
    arity: 2,
    does: 'takes F ⇒ G and the opposite of G, and gives the opposite of F',
    holds: ([p, q], c) =>
      connectiveOf(p) === 'implies' && areOpposite(operands(p)[1], q) && areOpposite(operands(p)[0], c),
  },
  IffI: { arity: 2, does: 'takes F ⇒ G and G ⇒ F, and gives F ⇔ G', holds: (ps, c) => sameSet(ps, directionsOf(c)) },
  IffE: { arity: 1, does: 'takes F ⇔ G, and gives F ⇒ G or G ⇒ F', holds: ([p], c) => directionsOf(p).includes(c) },
  NotNotE: { arity: 1, does: 'takes ¬¬F and gives F', holds: ([p], c) => p === negation(negation(c)) },
  Taut: {
    arity: 1,
    does: 'gives a formula with the same negation normal form, with its parts in the same order',
    holds: ([p], c) => normalForm(p) === normalForm(c),
  },
  Contradiction: {
    arity: 2,
    does: 'takes F and ¬F, and gives ⊥',
    holds: ([p, q], c) => c === FALSITY && areOpposite(p, q),
  },
  Indirect: { arity: 1, does: 'takes ⊥ and gives any formula', holds: ([p]) => p === FALSITY },
  ForallE: { arity: 1, does: 'takes ∀x. F and gives F[t]', holds: ([p], c) => Boolean(instanceTerms('forall', p, c)) },
  ExistsI: { arity: 1, does: 'takes F[t] and gives ∃x. F', holds: ([p], c) => Boolean(instanceTerms('exists', c, p)) },
  Eq: {
    arity: 2,
    does: 'takes F and s = t, and replaces occurrences of one side in F by the other',
    holds: ([p, e], c) => connectiveOf(e) === 'atom' && rewrites(p, e, c),
  },
  Rewrite: {
    arity: 2,
    does: 'takes F and ∀x. s = t, and applies instances of the equation in F',
    holds: ([p, e], c) => rewrites(p, e, c),
  },
  Assertion: {
    does: 'takes an assertion and premises, and gives what one instance of the assertion yields from them',
    holds: ([assertion, ...ps], c) => Boolean(assertion && findApplication(assertion, ps, c)),
  },
} as const satisfies Record<string, PlainRule>;
