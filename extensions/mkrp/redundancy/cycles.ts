/** Self-resolving clauses, cycles and their classes (Socher-Ambrosius, section 3). */
import type { Calculus } from '../calculus/calculus';
import { placesOf, type At, type Deduced } from '../calculus/deduced';

/** From the weakest to the strongest. */
export const CLASSES = ['weakly cyclic', 'cyclic', 'semicycle', 'cycle'] as const;

export interface Cycle {
  /** The clauses of a cyclic path, from the special node N0 on. */
  readonly path: readonly Deduced[];
  readonly kind: (typeof CLASSES)[number];
  /** Definition 3.14: its reduct is a tautology. */
  readonly isComplete: boolean;
  /** The result of resolving on every link but those into N0. */
  readonly reduct: Deduced;
}

/** A path may pass a clause so often, and a semicycle may have so many nodes off the path. */
const MAX_COPIES = 2;
const MAX_SIDE_NODES = 4;
const SEMICYCLE_EFFORT = 500;

/** Definition 3.1. */
export const isSelfResolving = (calculus: Calculus, { literals }: Deduced): boolean =>
  literals.some(
    (one) => one.positive && literals.some((other) => !other.positive && calculus.areUnifiable(one, other)),
  );

/** A path, resolved together. `entry` is N0's I-literal in it, and `exit` the literal that the path goes on from. */
interface Path {
  readonly nodes: readonly At[];
  readonly clause: Deduced;
  readonly entry: number;
  readonly exit: number;
}

class CycleSearch {
  readonly best = new Map<string, Cycle>();
  isCutShort = false;
  private readonly places: At[];

  constructor(
    private readonly calculus: Calculus,
    private readonly clauses: readonly Deduced[],
    private readonly maxLength: number,
  ) {
    this.places = clauses.flatMap(placesOf);
    for (const start of this.places)
      for (const { clause, literal: exit } of placesOf(start.clause))
        if (exit !== start.literal) this.follow({ nodes: [start], clause, entry: start.literal, exit });
  }

  /** Resolves the literal with each I-literal that fits.  */
  private *successors(path: Path, literal: number): Generator<Path> {
    const shifted = (index: number): number => index - Number(index > literal);
    for (const next of this.places) {
      this.calculus.budget.tick();

      for (const clause of this.calculus.allResolvents({ clause: path.clause, literal }, next))
        yield { nodes: [...path.nodes, next], clause, entry: shifted(path.entry), exit: shifted(path.exit) };
    }
  }

  private follow(path: Path): void {
    this.close(path);
    for (const longer of this.successors(path, path.exit)) {
      const last = longer.nodes.at(-1)!.clause;
      const copies = longer.nodes.filter(({ clause }) => clause === last).length;
      if (last.literals.length < 2 || copies > MAX_COPIES) continue;
      if (path.nodes.length === this.maxLength) return void (this.isCutShort ||= copies === 1);
      for (let exit = path.clause.literals.length - 1; exit < longer.clause.literals.length; exit++)
        this.follow({ ...longer, exit });
    }
  }

  private close(path: Path): void {
    const { calculus } = this;
    const [entry, exit] = [path.clause.literals[path.entry], path.clause.literals[path.exit]];
    if (entry.positive === exit.positive || !calculus.areUnifiable(entry, exit)) return;
    const clauses = path.nodes.map(({ clause }) => clause);
    const isCyclic = calculus.areUnifiable(entry, exit, false);
    const whole = isCyclic ? this.branched(path, 0, path.nodes.length + MAX_SIDE_NODES, { effort: 0 }) : undefined;
    const { clause: reduct, entry: at } = whole ?? path;
    const isBinary = clauses.every(({ literals }) => literals.length === 2);
    const found: Cycle = {
      path: clauses,
      kind: whole ? (isBinary ? 'cycle' : 'semicycle') : isCyclic ? 'cyclic' : 'weakly cyclic',
      isComplete:
        Boolean(whole) && reduct.literals.every(({ atom }) => calculus.sameAtom(atom, reduct.literals[at].atom)),
      reduct,
    };
    // Going through a clause twice shows something new only if it completes the cycle.
    if (new Set(clauses).size < clauses.length && !found.isComplete) return;
    const key = this.keyOf(clauses);
    const known = this.best.get(key);
    if (!known || strengthOf(found) > strengthOf(known)) this.best.set(key, found);
  }

  /** Gives each literal from this index on an outgoing link: back into N0, or to a further node. */
  private branched(path: Path, index: number, maxNodes: number, spent: { effort: number }): Path | undefined {
    const { calculus } = this;
    const { literals } = path.clause;
    const entry = literals[path.entry];
    if (++spent.effort > SEMICYCLE_EFFORT) return undefined;
    if (index === literals.length) {
      const closes = (): boolean => literals.every(({ atom }) => calculus.unifyAtoms(entry.atom, 0, atom, 0, false));
      return calculus.bindings.trying(closes) ? path : undefined;
    }
    const isBack = literals[index].positive !== entry.positive && calculus.areUnifiable(entry, literals[index], false);
    const closed = index === path.entry || isBack ? this.branched(path, index + 1, maxNodes, spent) : undefined;
    if (closed || index === path.entry || index === path.exit || path.nodes.length === maxNodes) return closed;
    for (const longer of this.successors(path, index)) {
      const next = longer.nodes.at(-1)!;
      // A node that is met again has to be entered at the same I-literal.
      const isNode = path.nodes.every(
        (node, i) => node.clause !== next.clause || (i > 0 && node.literal === next.literal),
      );
      const whole = isNode && this.branched(longer, index, maxNodes, spent);
      if (whole) return whole;
    }
    return undefined;
  }

  /** The same wherever the path starts, and whichever way it runs. */
  private keyOf(path: readonly Deduced[]): string {
    const numbers = path.map((clause) => this.clauses.indexOf(clause));
    const rotations = (list: number[]): string[] => list.map((_, i) => [...list.slice(i), ...list.slice(0, i)].join());
    return [...rotations(numbers), ...rotations(numbers.toReversed())].sort()[0];
  }
}

const strengthOf = ({ kind, isComplete }: Cycle): number => 2 * CLASSES.indexOf(kind) + Number(isComplete);

/** For each round of clauses, the strongest class that it has. `isCutShort` if there are longer paths. */
export function cyclesOf(calculus: Calculus, clauses: readonly Deduced[], maxLength: number) {
  const { best, isCutShort } = new CycleSearch(calculus, clauses, maxLength);
  const all = [...best.values()].sort((a, b) => a.path.length - b.path.length);
  const isRepetition = ({ path }: Cycle): boolean =>
    new Set(path).size < path.length &&
    all.some(
      (other) => other.isComplete && other.path.length < path.length && other.path.every((c) => path.includes(c)),
    );
  return { cycles: all.filter((cycle) => !isRepetition(cycle)), isCutShort };
}
