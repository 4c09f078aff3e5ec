/** The built-in prover: strategies and the model finder take turns, measured in work so that results are reproducible. */
import type { ClauseForm } from '../clauses/clause-form';
import { inputsOf, type Derivation } from '../clauses/derivation';
import { LimitReached, unlessLimited, type Budget } from '../logic/budget';
import { distinctBy, sumBy } from '../logic/collections';
import type { Model } from './model';
import { ModelFinder } from './model-finder';
import { relevantClauses } from './relevance';
import { replay } from './replay';
import { Saturation } from './saturation';
import { READABLE, SCHEDULE, type Scheduled } from './strategies';

/** What any prover answers. A search that meets a limit throws `LimitReached` instead. */
export type SearchResult =
  | {
      readonly outcome: 'refuted';
      readonly derivations: readonly Derivation[];
      readonly route?: 'translated' | 'reproved';
      readonly note?: string;
    }
  | { readonly outcome: 'satisfiable'; readonly model?: Model }
  | { readonly outcome: 'gave up'; readonly message: string };

const FIRST_QUOTA = 20_000;
const LARGEST_QUOTA = 1_500_000;
const MODEL_FINDER_SHARE = 0.5;
/** Once the clauses are known to be satisfiable, this much work goes into finding a finite model to show. */
const MODEL_EFFORT = 30_000_000;
/** The work that each search for a more readable proof may do, for each step of the proof in hand. */
const READABLE_EFFORT_PER_STEP = 10_000;
const MAX_READABLE_EFFORT = 1_500_000;

class Engine {
  private saturation: Saturation | undefined;

  constructor(
    private readonly form: ClauseForm,
    readonly strategy: Scheduled,
    private readonly budget: Budget,
  ) {}

  get generated(): number {
    return this.saturation?.generated ?? 0;
  }

  advance(quota: number) {
    const { form, strategy } = this;
    this.saturation ??= new Saturation(
      form,
      strategy.relevance ? relevantClauses(form, strategy.relevance) : [...form.clauses.keys()],
      strategy,
      this.budget,
    );
    return this.saturation.run(this.saturation.work + quota * strategy.share);
  }
}

/** Searches again, among only the clauses that the proof needs. */
function moreReadable(found: Derivation, budget: Budget): Derivation[] {
  const effort = Math.min(MAX_READABLE_EFFORT, READABLE_EFFORT_PER_STEP * found.steps.length);
  const share = budget.share(1 / 4);
  let inputs = inputsOf(found).sort((a, b) => a - b);
  const others = READABLE.flatMap((strategy) => {
    const derivation = unlessLimited(budget, () => {
      const progress = new Saturation(found.form, inputs, strategy, share).run(effort);
      return typeof progress === 'string' ? undefined : replay(found.form, progress.found, share);
    });
    if (!derivation || derivation.steps.length > 1.5 * found.steps.length) return [];
    inputs = inputsOf(derivation).sort((a, b) => a - b);
    return [derivation];
  });
  return distinctBy([...others, found], (derivation) => `${derivation.steps.length} ${inputsOf(derivation).sort()}`);
}

/** The answer stands without a model, so running out of time here loses only that. */
function modelIfAny(finder: ModelFinder): Model | undefined {
  try {
    return finder.run(MODEL_EFFORT);
  } catch (error) {
    if (error instanceof LimitReached && error.limit !== 'interrupt') return undefined;
    throw error;
  }
}

export function search(form: ClauseForm, budget: Budget, schedule = SCHEDULE): SearchResult {
  let engines = schedule.map((strategy) => new Engine(form, strategy, budget));
  const everyEngine = engines;
  const finder = new ModelFinder(form, budget);
  budget.describe(
    () =>
      `${sumBy(everyEngine, ({ generated }) => generated).toLocaleString('en')} clauses derived; no model below size ${finder.size}`,
  );
  for (let quota = FIRST_QUOTA; engines.length || !finder.exhausted; quota = Math.min(LARGEST_QUOTA, 1.5 * quota)) {
    for (const engine of engines) {
      const progress = engine.advance(quota);
      if (progress === 'saturated') return { outcome: 'satisfiable', model: modelIfAny(finder) };
      if (progress === 'exhausted') engines = engines.filter((other) => other !== engine);
      else if (progress !== 'paused')
        return { outcome: 'refuted', derivations: moreReadable(replay(form, progress.found, budget), budget) };
    }
    const model = finder.run(quota * MODEL_FINDER_SHARE * (engines.length ? 1 : 10));
    if (model) return { outcome: 'satisfiable', model };
  }
  return { outcome: 'gave up', message: 'every strategy ran out of clauses, but each had set some aside' };
}
