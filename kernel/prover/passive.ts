/** The clauses that wait to be selected: several priority queues, which take turns. */
import type { Clause } from './clause';
import type { Sieve } from './sieve';
import type { Term } from './terms';

/** The weight of an occurrence of each kind of symbol, and what makes a clause wait longer. */
export interface Evaluation {
  /** How many clauses in a row it selects. */
  readonly turns: number;
  /** None: the oldest clause first. */
  readonly weights?: { readonly symbol: number; readonly goalSymbol: number; readonly variable: number };
  readonly positiveFactor?: number;
  /** The larger side of an equation and the largest literal count so many times; inferences are made on those. */
  readonly largestFactor?: number;
  /** A ground subterm of the conjecture counts as one symbol, which draws the search towards it. */
  readonly goalTerms?: boolean;
  /** Clauses of this kind come before all others. */
  readonly prefer?: 'supported' | 'goals' | 'non-goals' | 'ground' | 'short';
}

const NOT_PREFERRED = 1e6;

/** How far back the clause is put. */
function tierOf({ literals, supported }: Clause, prefer: Evaluation['prefer']): number {
  if (prefer === 'supported') return Number(!supported);
  if (prefer === 'short') return literals.length;
  let positive = 0;
  let variables = 0;
  for (let i = 0; i < literals.length; i++) {
    positive += Number(literals[i].positive);
    variables += literals[i].left.variables + literals[i].right.variables;
  }
  return Number(prefer === 'ground' ? variables > 0 : (positive === 0) !== (prefer === 'goals'));
}

function weightOf(term: Term, weights: NonNullable<Evaluation['weights']>, goalTerms: boolean): number {
  const { size, variables, goalSymbols } = term;
  return (
    (size - variables - goalSymbols) * weights.symbol +
    (goalTerms ? goalSymbols - term.inGoalTerms : goalSymbols) * weights.goalSymbol +
    variables * weights.variable
  );
}

function evaluate(clause: Clause, evaluation: Evaluation): number {
  const { weights, positiveFactor = 1, largestFactor = 1, goalTerms = false, prefer } = evaluation;
  let total = prefer === undefined ? 0 : NOT_PREFERRED * tierOf(clause, prefer);
  if (weights === undefined) return total;
  let largest = 0;
  for (let i = 0; i < clause.literals.length; i++) {
    const { left, right, positive } = clause.literals[i];
    const one = weightOf(left, weights, goalTerms);
    const other = weightOf(right, weights, goalTerms);
    const weight = (one + other + (largestFactor - 1) * Math.max(one, other)) * (positive ? positiveFactor : 1);
    total += weight;
    if (weight > largest) largest = weight;
  }
  return total + (largestFactor - 1) * largest;
}

/** A binary heap, with the priorities in an array of their own so that sifting does not touch the clauses. */
class Queue {
  readonly clauses: Clause[] = [];
  private readonly keys: number[] = [];

  push(clause: Clause, key: number): void {
    const { clauses, keys } = this;
    let at = keys.length;
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] > key; at = parent, parent = (at - 1) >> 1) {
      clauses[at] = clauses[parent];
      keys[at] = keys[parent];
    }
    clauses[at] = clause;
    keys[at] = key;
  }

  pop(): Clause | undefined {
    const { clauses, keys } = this;
    const [first, last, key] = [clauses[0], clauses.pop(), keys.pop()!];
    if (!clauses.length) return last;
    let at = 0;
    for (let child = 1; child < keys.length; at = child, child = 2 * at + 1) {
      if (child + 1 < keys.length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      clauses[at] = clauses[child];
      keys[at] = keys[child];
    }
    clauses[at] = last!;
    keys[at] = key;
    return first;
  }
}

/** Beyond this many clauses, those that no queue would reach in time are dropped. */
const MAX_WAITING = 150_000;
/** Among clauses of one weight, the older comes first. */
const AGE_WEIGHT = 1e-7;

export class Passive {
  /** Some clauses were dropped, so running out of them proves nothing. */
  lostClauses = false;
  private readonly evaluations: readonly Evaluation[];
  private queues: Queue[];
  private readonly rota: number[];
  private turn = 0;
  private added = 0;

  constructor(
    given: readonly Evaluation[],
    private readonly sieve?: Sieve,
  ) {
    // With one shape for all, the code that reads them stays fast.
    this.evaluations = given.map(({ turns, weights, positiveFactor, largestFactor, goalTerms, prefer }) => ({
      turns,
      weights,
      positiveFactor,
      largestFactor,
      goalTerms,
      prefer,
    }));
    const { evaluations } = this;
    this.queues = evaluations.map(() => new Queue());
    this.rota = evaluations.flatMap(({ turns }, i) => Array<number>(turns).fill(i));
  }

  add(clause: Clause): void {
    clause.age = this.added++;
    this.enqueue(clause);
    if (this.queues[0].clauses.length > MAX_WAITING) this.shed();
  }

  /** The caller has to change the state of the clause, since it stays in the other queues. */
  select(): Clause | undefined {
    const queue = this.queues[this.rota[this.turn++ % this.rota.length]];
    let clause = queue.pop();
    while (clause && clause.state !== 'passive') clause = queue.pop();
    if (clause) this.sieve?.count(clause.literals, -1);
    return clause;
  }

  private enqueue(clause: Clause): void {
    this.sieve?.count(clause.literals, 1);
    for (let i = 0; i < this.queues.length; i++)
      this.queues[i].push(clause, evaluate(clause, this.evaluations[i]) + clause.age * AGE_WEIGHT);
  }

  private shed(): void {
    const kept: Clause[] = [];
    for (let clause; kept.length < MAX_WAITING / 5 && (clause = this.select()); clause.state = 'retired')
      kept.push(clause);
    this.lostClauses ||= this.select() !== undefined;
    this.queues = this.evaluations.map(() => new Queue());
    this.sieve?.clear();
    for (const clause of kept) {
      clause.state = 'passive';
      this.enqueue(clause);
    }
  }
}
