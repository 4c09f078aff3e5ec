/**
 * A conflict-driven SAT solver for the model finder. It is our own because it has to pause after a counted amount of
 * work and to be stopped, which the solvers compiled for npm cannot.
 *
 * Variable `v` has the literals `2v` (true) and `2v + 1` (false).
 */
import type { Budget } from '../logic/budget';

const UNSET = 0;
const TRUE = 1;
const FALSE = 2;
const RESTART_INTERVAL = 100;

/** The undecided variables, the most active first. */
class VariableOrder {
  readonly activity: Float64Array;
  private readonly heap: number[] = [];
  private readonly places: Int32Array;

  constructor(count: number) {
    this.activity = new Float64Array(count);
    this.places = new Int32Array(count).fill(-1);
    for (let variable = 0; variable < count; variable++) this.insert(variable);
  }

  insert(variable: number): void {
    if (this.places[variable] < 0) this.places[variable] = this.heap.push(variable) - 1;
    this.raise(variable);
  }

  raise(variable: number): void {
    const { heap, activity } = this;
    let at = this.places[variable];
    if (at < 0) return;
    for (; at > 0 && activity[heap[(at - 1) >> 1]] < activity[variable]; at = (at - 1) >> 1)
      this.put(heap[(at - 1) >> 1], at);
    this.put(variable, at);
  }

  pop(): number | undefined {
    const { heap, activity } = this;
    const [first, last] = [heap[0], heap.pop()];
    if (last === undefined) return undefined;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[last]) break;
      this.put(heap[child], at);
    }
    if (heap.length) this.put(last, at);
    this.places[first] = -1;
    return first;
  }

  private put(variable: number, at: number): void {
    this.heap[at] = variable;
    this.places[variable] = at;
  }
}

export class SatSolver {
  work = 0;
  private contradictory = false;
  private readonly values: Uint8Array;
  private readonly levels: Int32Array;
  private readonly phases: Uint8Array;
  private readonly seen: Uint8Array;
  private readonly reasons: (number[] | null)[];
  /** For each literal, the clauses that have it first or second. */
  private readonly watchers: number[][][];
  private readonly trail: number[] = [];
  private readonly decisions: number[] = [];
  private readonly order: VariableOrder;
  private propagated = 0;
  private increment = 1;
  private conflicts = 0;

  constructor(
    variables: number,
    private readonly budget: Budget,
  ) {
    this.values = new Uint8Array(2 * variables);
    this.levels = new Int32Array(variables);
    this.phases = new Uint8Array(variables).fill(1);
    this.seen = new Uint8Array(variables);
    this.reasons = new Array(variables).fill(null);
    this.watchers = Array.from({ length: 2 * variables }, () => []);
    this.order = new VariableOrder(variables);
  }

  /** Only before `solve`. */
  add(literals: readonly number[]): void {
    this.work += 4 * literals.length;
    const clause: number[] = [];
    for (const literal of literals) {
      if (this.values[literal] === TRUE || clause.includes(literal ^ 1)) return;
      if (this.values[literal] === UNSET && !clause.includes(literal)) clause.push(literal);
    }
    if (clause.length > 1) this.watch(clause);
    else if (clause.length) this.assign(clause[0], null);
    else this.contradictory = true;
  }

  isTrue(variable: number): boolean {
    return this.values[2 * variable] === TRUE;
  }

  /** Whether the clauses are satisfiable; nothing if `work` reaches the limit first. It can be called again then. */
  solve(limit: number): boolean | undefined {
    while (!this.contradictory) {
      this.budget.tick();
      if (this.work >= limit) return undefined;
      const conflict = this.propagate();
      if (conflict && !this.decisions.length) this.contradictory = true;
      else if (conflict) this.learn(conflict);
      else if (!this.decide()) return true;
    }
    return false;
  }

  private watch(clause: number[]): void {
    this.watchers[clause[0]].push(clause);
    this.watchers[clause[1]].push(clause);
  }

  private assign(literal: number, reason: number[] | null): void {
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.levels[literal >> 1] = this.decisions.length;
    this.reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }

  private decide(): boolean {
    for (let variable; (variable = this.order.pop()) !== undefined;) {
      if (this.values[2 * variable] !== UNSET) continue;
      this.decisions.push(this.trail.length);
      this.assign(2 * variable + this.phases[variable], null);
      return true;
    }
    return false;
  }

  private propagate(): number[] | null {
    const { values } = this;
    let conflict: number[] | null = null;
    while (!conflict && this.propagated < this.trail.length) {
      const falsified = this.trail[this.propagated++] ^ 1;
      const clauses = this.watchers[falsified];
      this.work += clauses.length + 1;
      let kept = 0;
      for (const clause of clauses) {
        if (clause[0] === falsified) [clause[0], clause[1]] = [clause[1], falsified];
        let other = conflict || values[clause[0]] === TRUE ? clause.length : 2;
        while (other < clause.length && values[clause[other]] === FALSE) other++;
        if (other < clause.length) {
          clause[1] = clause[other];
          clause[other] = falsified;
          this.watchers[clause[1]].push(clause);
          continue;
        }
        clauses[kept++] = clause;
        if (values[clause[0]] === FALSE) conflict ??= clause;
        else if (!conflict && values[clause[0]] === UNSET) this.assign(clause[0], clause);
      }
      clauses.length = kept;
    }
    return conflict;
  }

  /** Learns the clause of the first unique implication point, and jumps back. */
  private learn(conflict: number[]): void {
    const { seen, levels, trail } = this;
    const earlier: number[] = [];
    let [open, at, pivot] = [0, trail.length, -1];
    for (let reason: number[] | null = conflict; pivot < 0 || open > 0; reason = this.reasons[pivot >> 1]) {
      for (const literal of reason!) {
        const variable = literal >> 1;
        if (literal === pivot || seen[variable] || levels[variable] === 0) continue;
        seen[variable] = 1;
        this.bump(variable);
        if (levels[variable] === this.decisions.length) open++;
        else earlier.push(literal);
      }
      do pivot = trail[--at];
      while (!seen[pivot >> 1]);
      seen[pivot >> 1] = 0;
      open--;
    }
    const needed = earlier.filter(
      (literal) => !this.reasons[literal >> 1]?.every((other) => seen[other >> 1] || levels[other >> 1] === 0),
    );
    for (const literal of earlier) seen[literal >> 1] = 0;
    const clause = [pivot ^ 1, ...needed.sort((a, b) => levels[b >> 1] - levels[a >> 1])];
    this.backtrack(needed.length ? levels[clause[1] >> 1] : 0);
    if (needed.length) this.watch(clause);
    this.assign(clause[0], clause);
    this.increment *= 1.05;
    if (++this.conflicts % RESTART_INTERVAL === 0) this.backtrack(0);
  }

  private bump(variable: number): void {
    const { activity } = this.order;
    this.work += 3;
    if ((activity[variable] += this.increment) > 1e100) {
      for (let i = 0; i < activity.length; i++) activity[i] *= 1e-100;
      this.increment *= 1e-100;
    }
    this.order.raise(variable);
  }

  private backtrack(level: number): void {
    if (level >= this.decisions.length) return;
    for (const literal of this.trail.splice(this.decisions[level])) {
      this.values[literal] = this.values[literal ^ 1] = UNSET;
      this.phases[literal >> 1] = literal & 1;
      this.order.insert(literal >> 1);
    }
    this.decisions.length = level;
    this.propagated = this.trail.length;
  }
}
