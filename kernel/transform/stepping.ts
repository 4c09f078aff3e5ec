/** A transformation under way, as plain data: where it began and what was done. Doing that again gives it back. */
import type { Derivation } from '../clauses/derivation';
import type { Budget } from '../logic/budget';
import { nextMove, type AlgorithmName } from './algorithms';
import { satisfyGraphConditions } from './algorithms/ucs-based';
import { prepareLemmas } from './algorithms/lemma-scope';
import { sitesOf, tryRule } from './rule-table';
import { start, type Plan } from './transform';
import type { Move, Transformation } from './transformation';

/** `gc` is the GC algorithm alone: it stops once the graph conditions hold. */
export type Driver = AlgorithmName | 'gc';

export type Action =
  | { readonly driver: Driver; readonly moves: number }
  /** `open` is the open line in whose graph the rule works. */
  | { readonly rule: string; readonly line: number; readonly open: number };

export interface Stepping {
  readonly derivation: Derivation;
  readonly plan: Plan;
  readonly actions: readonly Action[];
}

/** Nothing if the driver has done all that it can. */
export function moveOf(work: Transformation, driver: Driver): Move | undefined {
  if (driver !== 'gc') return work.tasks.length ? nextMove(work, driver) : undefined;
  for (const task of work.tasks.toReversed()) {
    const move = prepareLemmas(work, task) ?? satisfyGraphConditions(work, task);
    if (move) return move;
  }
  return undefined;
}

export function resume(
  { derivation, plan, actions }: Stepping,
  budget: Budget,
): { work: Transformation; root: number } {
  const work = start(derivation, plan, budget);
  const root = work.tasks[0].line;
  for (const action of actions) {
    budget.check();
    if ('rule' in action)
      (
        tryRule(
          action.rule,
          sitesOf(work, action.line).find(({ task }) => task.line === action.open)!,
        ) as Move
      ).apply();
    else for (let count = 0; count < action.moves; count++) moveOf(work, action.driver)!.apply();
  }
  return { work, root };
}
