/** Simplification orderings on terms, and their extension to literals. */
import { isEquational, type Literal } from './clause';
import { occursIn, type Term, type TermBank } from './terms';

export interface Ordering {
  greater(left: Term, right: Term): boolean;
}

export class KnuthBendixOrdering implements Ordering {
  private readonly balance: number[] = [];

  constructor(private readonly bank: TermBank) {}

  greater(s: Term, t: Term): boolean {
    this.bank.work++;
    if (s === t || s.symbol < 0 || s.weight < t.weight || s.variables < t.variables) return false;
    if (t.symbol < 0) return occursIn(t, s);
    if (s.weight === t.weight) {
      if (s.symbol === t.symbol) {
        let i = 0;
        while (s.args[i] === t.args[i]) i++;
        if (!this.greater(s.args[i], t.args[i])) return false;
      } else if (this.bank.symbols[s.symbol].precedence < this.bank.symbols[t.symbol].precedence) return false;
    }
    return t.variables === 0 || this.hasAllVariables(s, t);
  }

  /** Each variable occurs in `s` at least as often as in `t`. */
  private hasAllVariables(s: Term, t: Term): boolean {
    this.bank.work += s.size >> 1;
    for (let i = 0; i < this.balance.length; i++) this.balance[i] = 0;
    return this.count(s, 1) && this.count(t, -1);
  }

  private count(term: Term, step: number): boolean {
    if (term.symbol < 0) {
      while (this.balance.length <= ~term.symbol) this.balance.push(0);
      return (this.balance[~term.symbol] += step) >= 0;
    }
    for (let i = 0; i < term.args.length; i++)
      if (term.args[i].variables > 0 && !this.count(term.args[i], step)) return false;
    return true;
  }
}

/** The lexicographic path ordering, in Löchner's polynomial formulation. */
export class PathOrdering implements Ordering {
  constructor(private readonly bank: TermBank) {}

  greater(s: Term, t: Term): boolean {
    this.bank.work++;
    if (s === t || s.symbol < 0 || (s.variables === 0 && t.variables > 0)) return false;
    if (t.symbol < 0) return occursIn(t, s);
    if (s.symbol !== t.symbol)
      return this.bank.symbols[s.symbol].precedence > this.bank.symbols[t.symbol].precedence
        ? this.exceedsArgs(s, t, 0)
        : this.someArgReaches(s, 0, t);
    let i = 0;
    while (s.args[i] === t.args[i]) i++;
    return this.greater(s.args[i], t.args[i]) ? this.exceedsArgs(s, t, i + 1) : this.someArgReaches(s, i + 1, t);
  }

  private exceedsArgs(s: Term, t: Term, start: number): boolean {
    for (let i = start; i < t.args.length; i++) if (!this.greater(s, t.args[i])) return false;
    return true;
  }

  private someArgReaches(s: Term, start: number, t: Term): boolean {
    for (let i = start; i < s.args.length; i++) if (s.args[i] === t || this.greater(s.args[i], t)) return true;
    return false;
  }
}

const asMultiset = ({ left, right, positive }: Literal): Term[] =>
  positive ? [left, right] : [left, left, right, right];

/** The multiset extension, with `s = t` as `{s, t}` and `s ≠ t` as `{s, s, t, t}`. */
export function greaterLiteral(ordering: Ordering, first: Literal, second: Literal): boolean {
  if (!isEquational(first) && !isEquational(second))
    return first.left === second.left ? !first.positive && second.positive : ordering.greater(first.left, second.left);
  const larger = asMultiset(first);
  const smaller = asMultiset(second).filter((term) => {
    const twin = larger.indexOf(term);
    if (twin >= 0) larger.splice(twin, 1);
    return twin < 0;
  });
  const candidates = [...new Set(larger)];
  return (
    larger.length > 0 &&
    [...new Set(smaller)].every((term) => candidates.some((candidate) => ordering.greater(candidate, term)))
  );
}
