/**
 * A conflict-driven SAT solver. It is our own because it has to pause after a counted amount of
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

/** What the variables mean, where they mean something. It is also told how each clause came about. */
export interface Theory {
  /** Takes in the new part of the trail. It may `imply` literals, and returns a clause that is false, if it knows one. */
  propagate(trail: readonly number[]): number[] | null;
  /** For a literal that it has implied: a clause with it, whose other literals were false by then. */
  explain(literal: number): number[];
  /** The trail is cut to this length. */
  backtrack(length: number): void;
  /** Such a variable is true only where a clause forces it. */
  isNeverGuessed(variable: number): boolean;
  /** The clause is what remains of the first premise when it is resolved with the others in turn. */
  noteResolvent(clause: readonly number[], premises: readonly (readonly number[])[]): void;
}

const BY_THEORY: number[] = [];

export class SatSolver {
  work = 0;
  /** The empty clause, once it is derived. */
  contradiction: readonly number[] | undefined;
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
    private readonly theory?: Theory,
  ) {
    this.values = new Uint8Array(2 * variables);
    this.levels = new Int32Array(variables);
    this.phases = new Uint8Array(variables).fill(1);
    this.seen = new Uint8Array(variables);
    this.reasons = new Array(variables).fill(null);
    this.watchers = Array.from({ length: 2 * variables }, () => []);
    this.order = new VariableOrder(variables);
  }

  /** It takes all guesses back. */
  add(literals: readonly number[]): void {
    this.backtrack(0);
    this.work += 4 * literals.length;
    const clause: number[] = [];
    for (const literal of literals) {
      if (this.values[literal] === TRUE || clause.includes(literal ^ 1)) return;
      if (this.values[literal] === UNSET && !clause.includes(literal)) clause.push(literal);
    }
    this.noteResolvent(clause, [literals]);
    if (clause.length > 1) this.watch(clause);
    else if (clause.length) this.assign(clause[0], clause);
    else this.contradiction ??= clause;
  }

  isTrue(variable: number): boolean {
    return this.holds(2 * variable);
  }

  holds(literal: number): boolean {
    return this.values[literal] === TRUE;
  }

  /** It holds without any guess. Its reason is then a unit clause. */
  isFixed(literal: number): boolean {
    return this.holds(literal) && this.levels[literal >> 1] === 0;
  }

  /** The clause that has forced a literal; none for a guess. */
  reasonFor(literal: number): number[] | null {
    const variable = literal >> 1;
    if (this.reasons[variable] === BY_THEORY) this.reasons[variable] = this.theory!.explain(literal);
    return this.reasons[variable];
  }

  /** For the theory. A literal that has a value keeps it. */
  imply(literal: number): void {
    if (this.values[literal] === UNSET) this.assign(literal, BY_THEORY);
  }

  /** Whether the clauses are satisfiable; nothing if `work` reaches the limit first. It can be called again then. */
  solve(limit: number): boolean | undefined {
    while (!this.contradiction) {
      this.budget.tick();
      if (this.work >= limit) return undefined;
      const conflict = this.propagate() ?? this.theory?.propagate(this.trail);
      if (conflict && !this.decisions.length) this.noteResolvent((this.contradiction = []), [conflict]);
      else if (conflict) this.learn(conflict);
      else if (this.propagated === this.trail.length && !this.decide()) return true;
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
    if (!this.theory || this.decisions.length) return;
    const [whole, unit] = [this.reasonFor(literal)!, [literal]];
    this.noteResolvent(unit, [whole]);
    this.reasons[literal >> 1] = unit;
  }

  /** Adds the unit clauses that take the remaining literals away. */
  private noteResolvent(clause: readonly number[], premises: readonly (readonly number[])[]): void {
    if (!this.theory) return;
    const fixed = new Set(premises.flatMap((premise) => premise.filter((literal) => this.isFixed(literal ^ 1))));
    this.theory.noteResolvent(clause, [...premises, ...[...fixed].map((literal) => this.reasons[literal >> 1]!)]);
  }

  private decide(): boolean {
    for (let variable; (variable = this.order.pop()) !== undefined;) {
      if (this.values[2 * variable] !== UNSET) continue;
      this.decisions.push(this.trail.length);
      this.assign(2 * variable + (this.theory?.isNeverGuessed(variable) ? 1 : this.phases[variable]), null);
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
      for (let i = 0; i < clauses.length; i++) {
        const clause = clauses[i];
        if (clause[0] === falsified) {
          clause[0] = clause[1];
          clause[1] = falsified;
        }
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
    const premises: number[][] = [];
    let [open, at, pivot] = [0, trail.length, -1];
    while (pivot < 0 || open > 0) {
      const reason = pivot < 0 ? conflict : this.reasonFor(pivot)!;
      premises.push(reason);
      for (const literal of reason) {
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
      (literal) => !this.reasonFor(literal ^ 1)?.every((other) => seen[other >> 1] || levels[other >> 1] === 0),
    );
    for (const literal of earlier) seen[literal >> 1] = 0;
    const clause = [pivot ^ 1, ...needed.sort((a, b) => levels[b >> 1] - levels[a >> 1])];
    if (this.theory) {
      const dropped = earlier.filter((literal) => !needed.includes(literal)).map((literal) => literal ^ 1);
      dropped.sort((a, b) => trail.indexOf(b) - trail.indexOf(a));
      this.noteResolvent(clause, [...premises, ...dropped.map((literal) => this.reasonFor(literal)!)]);
    }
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
    this.theory?.backtrack(this.trail.length);
  }
}
