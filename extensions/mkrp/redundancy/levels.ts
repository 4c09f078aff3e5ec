/** Plain resolution, level by level, that counts its redundant clauses; with or without Socher-Ambrosius's remedies. */
import type { Calculus } from '../calculus/calculus';
import { ancestryOf, MAX_TERM_DEPTH, placesOf, termDepth, type At, type Deduced } from '../calculus/deduced';
import { subsumes } from '../calculus/subsumption';
import { demodulated, ruleFrom, type LiteralRule } from './demodulation';
import type { Theory } from './theory';

export interface Counts {
  generated: number;
  kept: number;
  tautologies: number;
  copies: number;
  /** Subsumed, and no copy. */
  subsumed: number;
  /** Of the copies and the subsumed, those that one of their own ancestors subsumes. */
  byAncestor: number;
}

export const noCounts = (): Counts => ({
  generated: 0,
  kept: 0,
  tautologies: 0,
  copies: 0,
  subsumed: 0,
  byAncestor: 0,
});

export interface Outcome {
  readonly counts: Counts;
  readonly emptyClause?: Deduced;
  /** If it is not, and there is no empty clause, nothing more follows. */
  readonly isCutShort: boolean;
}

export type Entry =
  | { readonly type: 'derived'; readonly clause: Deduced }
  | { readonly type: 'rule'; readonly rule: LiteralRule }
  | {
      readonly type: 'rewritten';
      readonly old: Deduced;
      readonly clause: Deduced;
      readonly rules: readonly LiteralRule[];
      readonly fate?: string;
    };

export interface LevelOptions {
  readonly maxGenerated: number;
  readonly demodulates?: boolean;
  readonly theory?: Theory;
}

/** A rule whose converse is more general than its clause need not make every literal smaller. */
const MAX_REWRITES = 1000;

export class Levels implements Outcome {
  readonly counts = noCounts();
  readonly log: Entry[] = [];
  emptyClause: Deduced | undefined;
  isCutShort = false;
  rules: LiteralRule[] = [];
  /** Each with its literals as the theory lets them be read. */
  readonly kept = new Map<Deduced, At[]>();
  private readonly resolved = new Set<Deduced>();

  constructor(
    private readonly calculus: Calculus,
    clauses: readonly Deduced[],
    private readonly options: LevelOptions,
  ) {
    for (const clause of clauses) if (!options.theory?.clauses.includes(clause)) this.keep(calculus.tidied(clause));
    for (this.demodulate(); !this.isDone && this.nextLevel();) this.demodulate();
  }

  private get isDone(): boolean {
    return Boolean(this.emptyClause) || (this.isCutShort && this.counts.generated >= this.options.maxGenerated);
  }

  /** False if there was nothing new to resolve. */
  private nextLevel(): boolean {
    const { calculus, resolved } = this;
    const fresh = [...this.kept].filter(([clause]) => !resolved.has(clause));
    for (const [clause, readings] of fresh) {
      resolved.add(clause);
      for (const place of placesOf(clause)) for (const result of calculus.byReflexivity(place)) this.offer(result);
      for (const reading of new Set([clause, ...readings.map((each) => each.clause)]))
        for (const factor of calculus.allFactors(reading)) this.offer(factor);
      for (const other of resolved)
        for (const second of this.kept.has(other) ? placesOf(other) : [])
          for (const first of [...placesOf(clause), ...readings]) {
            if (this.isDone) return true;
            if (first.clause === other && first.literal > second.literal) continue;
            for (const resolvent of calculus.allResolvents(first, second)) this.offer(resolvent);
          }
    }
    return fresh.length > 0;
  }

  private keep(clause: Deduced): void {
    const { theory } = this.options;
    this.kept.set(clause, theory ? placesOf(clause).flatMap((place) => theory.readings(place)) : []);
    if (!clause.literals.length) this.emptyClause ??= clause;
  }

  private subsumersOf(clause: Deduced): Deduced[] {
    return [...this.kept]
      .flatMap(([known, readings]) => [known, ...readings.map((reading) => reading.clause)])
      .filter((known) => subsumes(this.calculus, known, clause));
  }

  private offer(raw: Deduced): void {
    const { calculus, counts } = this;
    if (this.isDone) return;
    calculus.budget.tick();
    if (++counts.generated >= this.options.maxGenerated) this.isCutShort = true;
    const { clause } = this.normalised(calculus.tidied(raw));
    if (calculus.tautologyIn(clause.literals)) return void counts.tautologies++;
    const subsumers = this.subsumersOf(clause);
    if (subsumers.length) {
      counts[subsumers.some((known) => subsumes(calculus, clause, known)) ? 'copies' : 'subsumed']++;
      const ancestors = new Set(ancestryOf(clause));
      if (subsumers.some((known) => ancestors.has(known))) counts.byAncestor++;
    } else if (termDepth(clause.literals) > MAX_TERM_DEPTH) this.isCutShort = true;
    else {
      counts.kept++;
      this.keep(clause);
      this.log.push({ type: 'derived', clause });
    }
  }

  private normalised(start: Deduced): { clause: Deduced; rules: LiteralRule[] } {
    const rules: LiteralRule[] = [];
    let clause = start;
    for (let i = 0; i < this.rules.length && rules.length < MAX_REWRITES; i++) {
      const next = demodulated(this.calculus, this.rules[i], clause);
      if (!next) continue;
      rules.push(this.rules[i]);
      [clause, i] = [next, -1];
    }
    return { clause, rules };
  }

  /** Makes rules and rewrites with them until nothing changes. The clauses of the older rules are rewritten too. */
  private demodulate(): void {
    if (!this.options.demodulates) return;
    while (!this.emptyClause && this.addRule())
      for (const old of [...this.kept.keys()]) {
        const { clause, rules } = this.normalised(old);
        if (clause === old) continue;
        this.kept.delete(old);
        this.rules = this.rules.filter((rule) => rule.clause !== old && rule.converse !== old);
        const isTautology = this.calculus.tautologyIn(clause.literals);
        const fate = isTautology ? 'a tautology' : this.subsumersOf(clause).length ? 'subsumed' : undefined;
        if (!fate) this.keep(clause);
        this.log.push({ type: 'rewritten', old, clause, rules, fate });
      }
  }

  private addRule(): boolean {
    const inUse = new Set(this.rules.flatMap(({ clause, converse }) => [clause, converse]));
    for (const clause of this.kept.keys()) {
      const rule = !inUse.has(clause) && ruleFrom(this.calculus, clause, this.kept.keys());
      if (!rule) continue;
      this.rules.push(rule);
      this.log.push({ type: 'rule', rule });
      return true;
    }
    return false;
  }
}
