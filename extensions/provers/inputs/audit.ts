/**
 * The prover's steps on formulas are not followed, since we take its clauses from the original formulas. A false one
 * still means that this is not the prover's proof, so each is tested for a small countermodel.
 */
import { clausify } from '../../../kernel/clauses/clause-form';
import { unlessLimited, type Budget } from '../../../kernel/logic/budget';
import { not, symbolsIn, universalClosure, type Formula } from '../../../kernel/logic/formula';
import { normalForm, shapeOf } from '../../../kernel/logic/shape';
import { ModelFinder } from '../../../kernel/prover/model-finder';
import { cannotFollow, Unfollowable, type ReportedStep } from '../report';

const EFFORT = 4000;

export const assertedBy = ({ role, formula }: ReportedStep): Formula =>
  role === 'conjecture' ? not(universalClosure(formula)) : universalClosure(formula);

export function hasCountermodel(premises: readonly Formula[], conclusion: Formula, budget: Budget): boolean {
  if (premises.some((premise) => normalForm(shapeOf(premise)) === normalForm(shapeOf(conclusion)))) return false;
  const stated = (formula: Formula) => ({ name: 'step', role: 'plain', formula });
  const problem = { name: 'step', axioms: premises.map(stated), conjectures: [stated(conclusion)] };
  return Boolean(unlessLimited(budget, () => new ModelFinder(clausify(problem, budget), budget).run(EFFORT)));
}

export interface Ancestry {
  parentsOf(step: ReportedStep): ReportedStep[];
  /** The inputs and definitions behind it. */
  leavesOf(step: ReportedStep): ReportedStep[];
}

/** Throws `Unfollowable` at the first step that is false, or that takes a Skolem symbol which is in use. */
export function audit(
  steps: readonly ReportedStep[],
  { parentsOf, leavesOf }: Ancestry,
  isForeign: (symbol: string) => boolean,
  budget: Budget,
): void {
  const introducers = new Map<string, ReportedStep>();
  for (const step of steps) {
    const parents = parentsOf(step);
    const known = symbolsIn(parents.map(({ formula }) => formula));
    const introduced = [...symbolsIn([step.formula])].filter((symbol) => isForeign(symbol) && !known.has(symbol));
    for (const symbol of introduced) {
      const first = introducers.get(symbol) ?? step;
      introducers.set(symbol, first);
      if (first !== step && !leavesOf(first).some((leaf) => leavesOf(step).includes(leaf)))
        throw new Unfollowable(
          `steps ${first.name} and ${step.name} take the same Skolem symbol ${symbol} for different formulas`,
        );
    }
    // A definition may be stated in one direction and used in the other.
    if (introduced.length || parents.some(({ kind }) => kind === 'introduced')) continue;
    if (hasCountermodel(parents.map(assertedBy), assertedBy(step), budget)) throw cannotFollow(step, true);
  }
}
