/** Knuth-Bendix completion: small equations first, and the rules kept reduced. */
import { unlessLimited, type Budget } from '../../../kernel/logic/budget';
import { minimumBy } from '../../../kernel/logic/collections';
import { app, variable, type Term } from '../../../kernel/logic/term';
import { Run } from '../engine/run';
import { instance } from '../modulo/canonical';
import { mapSides, sidesOfAll, variablesIn, type Equation, type Laws, type RewriteRule } from '../theory/theory';
import { criticalPairs } from './convergence';
import type { Order } from './orders';
import { Rewriter } from './rewriter';

export interface DerivedRule extends RewriteRule {
  /** An axiom's name, or the rules that it comes from. */
  readonly source: string;
}

export interface Completion {
  readonly outcome: 'complete' | 'failed' | 'cut';
  readonly rules: readonly DerivedRule[];
  /** Every rule that was made, also those that later ones replaced. */
  readonly history: readonly DerivedRule[];
  /** What the order could not orient. */
  readonly stuck?: Equation;
}

interface Pending extends Equation {
  readonly source: string;
}

const MAX_RULE_SIZE = 200;

function renamed<E extends Equation>(equation: E, laws: Laws): E {
  const nameOf = (i: number): Term => variable('xyzuvw'[i] ?? `x${i - 5}`);
  const renaming = new Map(variablesIn([equation.left, equation.right]).map((old, i) => [old, nameOf(i)]));
  return mapSides(equation, (side) => instance(side, renaming, laws));
}

/** Modulo `laws`, with which the order has to be compatible. It stops after making `maxRules` rules. */
export function complete(
  axioms: readonly RewriteRule[],
  laws: Laws,
  greater: Order,
  maxRules: number,
  budget: Budget,
): Completion {
  const history: DerivedRule[] = [];
  let rules: DerivedRule[] = [];
  let rewriter = new Rewriter(rules, laws, budget);
  const pending = new Set<Pending>(axioms.map(({ left, right, name }) => ({ left, right, source: name })));
  const postponed: Pending[] = [];
  const sizeOf = ({ left, right }: Equation): number => left.size + right.size;

  function add(rule: DerivedRule): void {
    history.push(rule);
    const alone = new Rewriter([rule], laws, budget);
    for (const { left, right, name } of rules)
      if (alone.isReducible(left)) pending.add({ left, right, source: `${name} by ${rule.name}` });
    const kept = [...rules.filter(({ left }) => !alone.isReducible(left)), rule];
    rewriter = new Rewriter(kept, laws, budget);
    rules = kept.map((each) => ({ ...each, right: rewriter.normalForm(each.right) }));
    for (const equation of postponed.splice(0)) pending.add(equation);
    const run = new Run(budget, sidesOfAll(rules));
    const seen = new Set<Term>();
    for (const pair of [
      ...criticalPairs([rule], rules, laws, run),
      ...criticalPairs(rules.slice(0, -1), [rule], laws, run),
    ]) {
      const { left, right } = renamed(
        mapSides(pair, (side) => rewriter.normalForm(side)),
        laws,
      );
      if (left !== right && seen.size < seen.add(app('', [left, right])).size)
        pending.add({ left, right, source: `${pair.rules[1]} into ${pair.rules[0]}` });
    }
  }

  function saturate(): Completion['outcome'] {
    for (let next; (next = minimumBy(pending, sizeOf));) {
      budget.tick();
      pending.delete(next);
      const equation = mapSides(next, (side) => rewriter.normalForm(side));
      const { left, right, source } = equation;
      if (left === right) continue;
      const oriented = greater(left, right)
        ? equation
        : greater(right, left)
          ? { left: right, right: left }
          : undefined;
      if (!oriented) postponed.push(equation);
      else if (history.length >= maxRules || sizeOf(oriented) > MAX_RULE_SIZE) return 'cut';
      else add(renamed({ ...oriented, source, name: `r${history.length + 1}` }, laws));
    }
    return postponed.length ? 'failed' : 'complete';
  }

  const outcome = unlessLimited(budget, saturate) ?? 'cut';
  const stuck = minimumBy(postponed, sizeOf);
  return { outcome, rules, history, stuck: stuck && renamed(stuck, laws) };
}
