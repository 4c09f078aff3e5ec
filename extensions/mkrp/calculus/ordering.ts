/** A Knuth-Bendix ordering in which every symbol weighs 1. It directs equations and equivalences that bear no mark. */
import type { Application, Term, Variable } from '../../../kernel/logic/term';

function countVariables(term: Term, step: number, counts: Map<Variable, number>): Map<Variable, number> {
  if (term.kind === 'variable') counts.set(term, (counts.get(term) ?? 0) + step);
  else if (!term.ground) for (const arg of term.args) countVariables(arg, step, counts);
  return counts;
}

/** More arguments come first, and then the alphabet, so that P is rewritten to Q. */
const precedes = (left: Application, right: Application): boolean =>
  left.args.length === right.args.length ? left.symbol < right.symbol : left.args.length > right.args.length;

export function isGreater(left: Term, right: Term): boolean {
  if (left.kind === 'variable' || left.size < right.size || left === right) return false;
  if (!right.ground)
    for (const surplus of countVariables(right, -1, countVariables(left, 1, new Map())).values())
      if (surplus < 0) return false;
  if (left.size > right.size || right.kind === 'variable') return true;
  if (left.symbol !== right.symbol || left.args.length !== right.args.length) return precedes(left, right);
  const first = left.args.findIndex((arg, i) => arg !== right.args[i]);
  return isGreater(left.args[first], right.args[first]);
}
