/** The built-in prover: strategies and the model finder take turns, measured in work so that results are reproducible. */
import type { ClauseForm } from '../clauses/clause-form';
import { inputsOf, type Derivation } from '../clauses/derivation';
import { LimitReached, type Budget } from '../logic/budget';
import { distinctBy, minimumBy } from '../logic/collections';
import { Helpers, type Threads } from './helpers';
import type { Model } from './model';
import { ModelFinder } from './model-finder';
import { replay } from './replay';
import { Saturation } from './saturation';
import { SCHEDULE } from './schedule';
import { READABLE, type Scheduled } from './strategies';
import { quotaOf, Team, type Decision } from './turns';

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

/** Starting a thread takes about as long as so many rounds. */
const ROUNDS_ALONE = 5;
/** The thread that was asked runs at most so far ahead of its helpers. */
const MAX_LEAD = 8;
const MODEL_FINDER_SHARE = 0.7;
/** A false claim with few axioms is common in notebooks, and mostly has a small model. So that is looked for eagerly. */
const EAGER = { maxClauses: 25, share: 12, rounds: 8 };
/** Once the clauses are known to be satisfiable, this much work goes into finding a finite model to show. */
const MODEL_EFFORT = 30_000_000;
/** The work that each search for a more readable proof may do, for each step of the proof in hand. */
const READABLE_EFFORT_PER_STEP = 10_000;
const MAX_READABLE_EFFORT = 1_500_000;
/** A longer refutation is not found again with that effort. */
const MAX_STEPS_SEARCHED_AGAIN = 2000;

/** Searches again, among only the clauses that the proof needs. */
function moreReadable(found: Derivation, budget: Budget): Derivation[] {
  if (found.steps.length > MAX_STEPS_SEARCHED_AGAIN) return [found];
  const effort = Math.min(MAX_READABLE_EFFORT, READABLE_EFFORT_PER_STEP * found.steps.length);
  const share = budget.share(1 / 4);
  let inputs = inputsOf(found).sort((a, b) => a - b);
  const others = READABLE.flatMap((strategy) => {
    const derivation = ifPossible(() => {
      const progress = new Saturation(found.form, inputs, strategy, share).run(effort);
      return typeof progress === 'string' ? undefined : replay(found.form, progress.found, share);
    });
    if (!derivation || derivation.steps.length > 1.5 * found.steps.length) return [];
    inputs = inputsOf(derivation).sort((a, b) => a - b);
    return [derivation];
  });
  return distinctBy([...others, found], (derivation) => `${derivation.steps.length} ${inputsOf(derivation).sort()}`);
}

/** The result, or nothing if the work meets a limit. What is in hand stands without it. */
function ifPossible<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitReached && error.limit !== 'interrupt') return undefined;
    throw error;
  }
}

class Search {
  private readonly team: Team;
  private readonly finder: ModelFinder;
  readonly helpers: Helpers;
  /** For each round so far, all the work that the model finder was given up to it. */
  private readonly credits = [0];

  constructor(
    private readonly form: ClauseForm,
    private readonly budget: Budget,
    private readonly schedule: readonly Scheduled[],
  ) {
    this.team = new Team(form, schedule, schedule.keys(), budget);
    this.finder = new ModelFinder(form, budget);
    this.helpers = new Helpers(budget);
    budget.describe(() => {
      const generated = this.team.generated + this.helpers.generated;
      return `${generated.toLocaleString('en')} clauses derived; no model below size ${this.finder.size}`;
    });
  }

  /** The earliest turn that decides; none if the model finder's does, which is the last of its round. */
  run(threads: Threads | undefined): { decision?: Decision; model?: Model } {
    const { team, helpers, finder } = this;
    const decisions = helpers.decisions;
    const earliest = (rounds: number): Decision | undefined =>
      minimumBy(
        decisions.filter(({ round }) => round < rounds),
        ({ round, place }) => round * this.schedule.length + place,
      );
    let [rounds, model] = [0, undefined as Model | undefined];
    try {
      while (
        !model &&
        !earliest(rounds) &&
        (team.places.length || !finder.exhausted || !helpers.areDone || decisions.length)
      ) {
        if (rounds === ROUNDS_ALONE && threads)
          helpers.hire(threads, team, { form: this.form, schedule: this.schedule }, MODEL_FINDER_SHARE);
        const decision = team.play(rounds);
        if (decision) decisions.push(decision);
        else model = this.findModel(rounds);
        helpers.catchUp(++rounds - MAX_LEAD);
      }
      helpers.catchUp(rounds);
    } catch (error) {
      // With no time to wait for the others, any answer will do.
      if (!(error instanceof LimitReached) || error.limit === 'interrupt') throw error;
      ifPossible(() => helpers.catchUp(0));
      if (!model && !decisions.length) throw error;
      rounds = Infinity;
    }
    return { decision: earliest(rounds), model };
  }

  /** After a strategy has run out of clauses in this round. */
  modelAfter(round: number): Model | undefined {
    return ifPossible(() => this.finder.run(this.credits[round] + MODEL_EFFORT - this.credits.at(-1)!));
  }

  private findModel(round: number): Model | undefined {
    const isEager = this.form.clauses.length <= EAGER.maxClauses && round < EAGER.rounds;
    const quota = quotaOf(round) * (isEager ? EAGER.share : MODEL_FINDER_SHARE);
    this.credits.push(this.credits.at(-1)! + quota);
    this.budget.check();
    return this.finder.run(quota);
  }
}

export function search(form: ClauseForm, budget: Budget, schedule = SCHEDULE, threads?: Threads): SearchResult {
  const work = new Search(form, budget, schedule);
  let outcome;
  try {
    outcome = work.run(threads);
  } finally {
    work.helpers.stop();
  }
  const { decision, model } = outcome;
  if (decision?.refutation)
    return { outcome: 'refuted', derivations: moreReadable({ form, steps: decision.refutation }, budget) };
  if (decision || model) return { outcome: 'satisfiable', model: model ?? work.modelAfter(decision!.round) };
  return { outcome: 'gave up', message: 'every strategy ran out of clauses, but each had set some aside' };
}
