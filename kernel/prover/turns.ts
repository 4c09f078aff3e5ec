/**
 * The strategies take turns, round after round, and each turn is a counted amount of work. The earliest turn that
 * decides the problem wins, so the result is the same however the strategies are divided among threads.
 */
import type { ClauseForm } from '../clauses/clause-form';
import type { Step } from '../clauses/derivation';
import type { Budget } from '../logic/budget';
import { sumBy } from '../logic/collections';
import { relevantClauses } from './relevance';
import { replay } from './replay';
import { Saturation } from './saturation';
import { kindOf } from './schedule';
import { CaseSplitting } from './splitting/case-splitting';
import type { Scheduled } from './strategies';

const EARLY_ROUNDS = 4;
const FIRST_QUOTA = 12_000;
const WORK_PER_INPUT = 200;
const LARGEST_QUOTA = 400_000;

/** The work of a strategy whose share is 1. */
export const quotaOf = (round: number): number => Math.min(LARGEST_QUOTA, FIRST_QUOTA * 1.5 ** round);

export interface Decision {
  readonly round: number;
  /** The strategy's place in the schedule. */
  readonly place: number;
  /** None if it has run out of clauses, which shows them to be satisfiable. */
  readonly refutation: readonly Step[] | undefined;
}

/** Some strategies of a schedule, on one thread. */
export class Team {
  private readonly searches = new Map<number, Saturation | CaseSplitting | undefined>();
  private generatedBefore = 0;

  constructor(
    private readonly form: ClauseForm,
    private readonly schedule: readonly Scheduled[],
    places: Iterable<number>,
    private readonly budget: Budget,
  ) {
    const kind = kindOf(form);
    for (const place of places) if (schedule[place].kinds?.includes(kind) ?? true) this.searches.set(place, undefined);
  }

  /** Of those that can still go on. */
  get places(): number[] {
    return [...this.searches.keys()];
  }

  get generated(): number {
    return this.generatedBefore + sumBy(this.searches.values(), (search) => search?.generated ?? 0);
  }

  dismiss(place: number): void {
    this.generatedBefore += this.searches.get(place)?.generated ?? 0;
    this.searches.delete(place);
  }

  play(round: number): Decision | undefined {
    const { form, budget } = this;
    for (const place of this.places) {
      const strategy = this.schedule[place];
      const share = round < EARLY_ROUNDS ? strategy.earlyShare : strategy.share;
      if (!share) continue;
      const inputs = (): number[] =>
        strategy.relevance ? relevantClauses(form, strategy.relevance) : [...form.clauses.keys()];
      const search =
        this.searches.get(place) ??
        new (strategy.splits ? CaseSplitting : Saturation)(form, inputs(), strategy, budget);
      this.searches.set(place, search);
      // Many easy problems are large, and are decided as soon as one strategy has taken all the clauses in.
      const intake = round === 0 && place === 0 ? WORK_PER_INPUT * form.clauses.length : 0;
      const progress = search.run(search.work + intake + quotaOf(round) * share);
      if (progress === 'exhausted') this.dismiss(place);
      else if (progress === 'saturated') return { round, place, refutation: undefined };
      else if (progress !== 'paused')
        return {
          round,
          place,
          refutation: ('steps' in progress ? progress : replay(form, progress.found, budget)).steps,
        };
    }
    return undefined;
  }
}
