/** Reduction orders. A precedence lists symbols from the greatest down. */
import type { Budget } from '../../../kernel/logic/budget';
import { occurrences, variablesOf, type Application, type Term } from '../../../kernel/logic/term';
import { sameHead } from '../../../kernel/logic/unification';
import { multisetOf, without } from '../modulo/canonical';
import type { Equation } from '../theory/theory';

export type Order = (greater: Term, smaller: Term) => boolean;

const firstDifference = (left: Application, right: Application): number =>
  left.args.findIndex((arg, i) => arg !== right.args[i]);

function comparing(precedence: readonly string[]): (left: Application, right: Application) => boolean {
  const ranks = new Map(precedence.map((symbol, i) => [symbol, i]));
  return (left, right) =>
    (ranks.get(left.symbol)! - ranks.get(right.symbol)! || right.args.length - left.args.length) < 0;
}

/** The lexicographic path order. */
export function pathOrder(precedence: readonly string[]): Order {
  const isAbove = comparing(precedence);
  const greater: Order = (left, right) => {
    if (left.kind === 'variable' || left === right) return false;
    if (right.kind === 'variable') return variablesOf(left).has(right);
    const bySubterm = (from: number): boolean =>
      left.args.slice(from).some((arg) => arg === right || greater(arg, right));
    const dominates = (from: number): boolean => right.args.slice(from).every((arg) => greater(left, arg));
    if (!sameHead(left, right)) return isAbove(left, right) ? dominates(0) : bySubterm(0);
    const i = firstDifference(left, right);
    return greater(left.args[i], right.args[i]) ? dominates(i + 1) : bySubterm(i + 1);
  };
  return greater;
}

const variableOccurrences = (term: Term): Term[] =>
  [...occurrences(term)].flatMap(([each]) => (each.kind === 'variable' ? [each] : []));
const copiesNoVariable = (left: Term, right: Term): boolean =>
  !without(variableOccurrences(right), variableOccurrences(left)).length;

/** The Knuth-Bendix order in which every symbol weighs 1, but a greatest symbol that is unary weighs nothing. */
export function knuthBendixOrder(precedence: readonly string[]): Order {
  const isAbove = comparing(precedence);
  const weightOf = (term: Term): number =>
    term.kind === 'variable'
      ? 1
      : term.args.reduce(
          (sum, arg) => sum + weightOf(arg),
          Number(term.args.length !== 1 || term.symbol !== precedence[0]),
        );
  const greater: Order = (left, right) => {
    if (left.kind === 'variable' || left === right || !copiesNoVariable(left, right)) return false;
    const difference = weightOf(left) - weightOf(right);
    if (difference || right.kind === 'variable') return difference >= 0;
    if (!sameHead(left, right)) return isAbove(left, right);
    const i = firstDifference(left, right);
    return greater(left.args[i], right.args[i]);
  };
  return greater;
}

/** By size, and then by how often the greater symbols occur. Neither changes under associativity or commutativity. */
export function countingOrder(precedence: readonly string[]): Order {
  const countsIn = (term: Term): number[] => {
    const subterms = [...multisetOf([...occurrences(term)].map(([each]) => each))];
    const countOf = (symbol: string) =>
      subterms.reduce((sum, [each, n]) => sum + (each.kind === 'application' && each.symbol === symbol ? n : 0), 0);
    return [term.size, ...precedence.map(countOf)];
  };
  return (left, right) => {
    const others = countsIn(right);
    return (
      copiesNoVariable(left, right) &&
      (countsIn(left)
        .map((n, i) => n - others[i])
        .find(Boolean) ?? 0) > 0
    );
  };
}

/** Pairs of a greater and a smaller symbol. */
type PartialPrecedence = readonly (readonly [string, string])[];

const MAX_ATTEMPTS = 20_000;

/** Whether some precedence lets the lexicographic path order orient all the rules. The search is bounded. */
export function hasPathOrder(rules: readonly Equation[], budget: Budget): boolean {
  let attempts = 0;
  const reaches = (known: PartialPrecedence, from: string, to: string): boolean =>
    from === to || known.some(([above, below]) => above === from && reaches(known, below, to));

  function* all(pairs: readonly Equation[], known: PartialPrecedence): Generator<PartialPrecedence> {
    if (!pairs.length) return yield known;
    for (const extended of greater(pairs[0].left, pairs[0].right, known)) {
      yield* all(pairs.slice(1), extended);
      if (extended === known) return;
    }
  }

  function* greater(left: Term, right: Term, known: PartialPrecedence): Generator<PartialPrecedence> {
    budget.tick();
    if (left.kind === 'variable' || left === right || ++attempts > MAX_ATTEMPTS) return;
    if ([...occurrences(left)].some(([subterm]) => subterm === right)) return yield known;
    if (right.kind === 'variable') return;
    const below = right.args.map((arg) => ({ left, right: arg }));
    if (sameHead(left, right)) {
      const i = firstDifference(left, right);
      yield* all([{ left: left.args[i], right: right.args[i] }, ...below.slice(i + 1)], known);
    } else if (!reaches(known, right.symbol, left.symbol))
      yield* all(below, reaches(known, left.symbol, right.symbol) ? known : [...known, [left.symbol, right.symbol]]);
    for (const arg of left.args) yield* greater(arg, right, known);
  }

  return !all(rules, []).next().done;
}
