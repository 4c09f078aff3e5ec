/** Two provers do not simply refute the negated conjecture. Their proofs are put into that form. */
import { atom, FALSE, iff, not, or } from '../../../kernel/logic/formula';
import { app } from '../../../kernel/logic/term';
import { isRefutation, type ReportedStep } from '../report';
import type { TstpStep } from './tstp';

/** Waldmeister rewrites the conjecture until it is `$true`. Negated, those steps lead to a contradiction. */
export function withGoalsDenied<Step extends ReportedStep>(steps: readonly Step[]): readonly Step[] {
  if (steps.some(isRefutation) || !steps.some(({ formula }) => formula.kind === 'true')) return steps;
  return deniedAfterConjecture(steps, () => true);
}

/** Negates the steps that restate a conjecture. */
export function deniedAfterConjecture<Step extends ReportedStep>(
  steps: readonly Step[],
  restates: (step: Step) => boolean,
): Step[] {
  const goals = new Set(steps.filter(({ role }) => role === 'conjecture').map(({ name }) => name));
  return steps.map((step) => {
    if (!restates(step) || !step.parents.some((parent) => goals.has(parent))) return step;
    goals.add(step.name);
    return { ...step, formula: not(step.formula) };
  });
}

/**
 * Metis strips the conjecture into subgoals and refutes the negation of each. With several, each gets a name, which
 * the steps that rest on its negation carry along; a last step gets the contradiction from the names.
 */
export function withSubgoalsJoined(steps: readonly TstpStep[]): readonly ReportedStep[] {
  const subgoals = steps.filter(({ rule }) => rule === 'strip');
  if (subgoals.length < 2) return deniedAfterConjecture(steps, ({ rule }) => rule === 'strip');
  const cited = new Set(steps.flatMap(({ parents }) => parents));
  const ends = steps.filter((step) => isRefutation(step) && !cited.has(step.name));
  const nameOf = (subgoal: string) => atom(app(`subgoal ${subgoal}`));
  const restsOn = new Map<string, string>();
  const carried = steps.map((step): ReportedStep => {
    if (step.rule === 'strip') {
      restsOn.set(step.name, step.name);
      return { ...step, kind: 'introduced', parents: [], formula: iff(nameOf(step.name), step.formula) };
    }
    const subgoal = step.parents.map((parent) => restsOn.get(parent)).find(Boolean);
    if (subgoal === undefined) return step;
    restsOn.set(step.name, subgoal);
    return { ...step, formula: or([step.formula, nameOf(subgoal)]) };
  });
  const parents = [...[...ends, ...subgoals].map(({ name }) => name), ...subgoals[0].parents];
  return [...carried, { name: '(all subgoals)', formula: FALSE, kind: 'derived', parents, span: steps.at(-1)!.span }];
}
