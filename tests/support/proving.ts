import { clausify } from '../../kernel/clauses/clause-form';
import { Budget } from '../../kernel/logic/budget';
import { replay } from '../../kernel/prover/replay';
import { Saturation } from '../../kernel/prover/saturation';
import { SCHEDULE } from '../../kernel/prover/schedule';
import { parseFormula } from '../../kernel/syntax/formula-reader';
import { problemOf } from './random';

/** The axioms and then the goal, in the cell language. */
export const stated = (...texts) =>
  problemOf(
    texts.slice(0, -1).map((text) => parseFormula(text)),
    parseFormula(texts.at(-1)),
  );

/** What one strategy makes of the problem with a counted amount of work: a derivation, or how it ended. */
export function saturate(problem, strategy = SCHEDULE[0], work = 60_000) {
  const form = clausify(problem);
  const progress = new Saturation(form, [...form.clauses.keys()], strategy, new Budget()).run(work);
  return typeof progress === 'string' ? progress : replay(form, progress.found, new Budget());
}
