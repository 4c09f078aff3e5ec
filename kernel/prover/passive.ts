/** The clauses that wait to be selected: several priority queues, which take turns. */
import type { Clause } from './clause';

/** The weight of an occurrence of each kind of symbol, and what makes a clause wait longer. */
export interface Evaluation {
  /** How many clauses in a row it selects. */
  readonly turns: number;
  /** None: the oldest clause first. */
  readonly weights?: { readonly symbol: number; readonly goalSymbol: number; readonly variable: number };
  readonly positiveFactor?: number;
  /** A ground subterm of the conjecture counts as one symbol, which draws the search towards it. */
  readonly goalTerms?: boolean;
  /** Clauses of this kind come before all others. */
  readonly prefer?: 'supported' | 'goals' | 'non-goals';
}

const NOT_PREFERRED = 1e6;

function isPreferred({ literals, supported }: Clause, prefer: Evaluation['prefer']): boolean {
  if (prefer === 'supported') return supported;
  const isGoal = literals.every(({ positive }) => !positive);
  return isGoal === (prefer === 'goals');
}

function evaluate(clause: Clause, { weights, positiveFactor = 1, goalTerms, prefer }: Evaluation): number {
  let total = prefer === undefined || isPreferred(clause, prefer) ? 0 : NOT_PREFERRED;
  if (weights === undefined) return total;
  for (const { left, right, positive } of clause.literals) {
    const variables = left.variables + right.variables;
    const goalSymbols = left.goalSymbols + right.goalSymbols;
    const others = left.size + right.size - variables - goalSymbols;
    if (goalTerms)
      total -= (left.inGoalTerms + right.inGoalTerms) * weights.goalSymbol * (positive ? positiveFactor : 1);
    total +=
      (others * weights.symbol + goalSymbols * weights.goalSymbol + variables * weights.variable) *
      (positive ? positiveFactor : 1);
  }
  return total;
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
const AGE_WEIGHT = 1e-9;

export class Passive {
  /** Some clauses were dropped, so running out of them proves nothing. */
  lostClauses = false;
  private queues: Queue[];
  private readonly rota: number[];
  private turn = 0;
  private added = 0;

  constructor(private readonly evaluations: readonly Evaluation[]) {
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
    for (let clause; (clause = queue.pop());) if (clause.state === 'passive') return clause;
    return undefined;
  }

  private enqueue(clause: Clause): void {
    for (let i = 0; i < this.queues.length; i++)
      this.queues[i].push(clause, evaluate(clause, this.evaluations[i]) + clause.age * AGE_WEIGHT);
  }

  private shed(): void {
    const kept: Clause[] = [];
    for (let clause; kept.length < MAX_WAITING / 5 && (clause = this.select()); clause.state = 'retired')
      kept.push(clause);
    this.lostClauses ||= this.select() !== undefined;
    this.queues = this.evaluations.map(() => new Queue());
    for (const clause of kept) {
      clause.state = 'passive';
      this.enqueue(clause);
    }
  }
}
