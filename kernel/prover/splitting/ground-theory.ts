/** What the ground components say of one another by the laws of equality. */
import { Congruence, type Clash, type TermNode } from '../../logic/congruence';
import { isEquation } from '../../logic/term';
import type { Components } from './components';

/** Its facts are literals of the solver. */
type Node = TermNode<number>;

export class GroundTheory {
  private readonly closure = new Congruence<number>();
  private readonly atoms: (Node | undefined)[];
  private readonly variables = new Map<Node, number>();
  /** The closure's state before each literal of the trail. */
  private readonly marks: number[] = [];
  private announced = 0;

  constructor({ clauses }: Components) {
    const hasEquations = clauses.some(([{ atom }]) => atom.ground && isEquation(atom));
    this.atoms = clauses.map(([{ atom }]) => (hasEquations && atom.ground ? this.closure.nodeOf(atom) : undefined));
    this.atoms.forEach((atom, variable) => atom && this.variables.set(atom, variable));
  }

  get work(): number {
    return this.closure.work;
  }

  /** Literals of the trail that cannot all hold, if there are such. */
  takeIn(trail: readonly number[], imply: (literal: number) => void): number[] | undefined {
    const { closure, marks } = this;
    while (marks.length < trail.length) {
      const literal = trail[marks.length];
      const [atom, truth] = [this.atoms[literal >> 1], literal & 1 ? -1 : 1];
      marks.push(closure.mark);
      if (atom?.truth === -truth) return [literal, ...this.groundsFor(literal ^ 1)];
      if (atom?.truth === 0) closure.assert(atom, truth > 0, literal);
      if (closure.clash) return this.groundsOfClash(closure.clash);
    }
    for (; this.announced < closure.valued.length; this.announced++) {
      const atom = closure.valued[this.announced];
      imply(2 * this.variables.get(atom)! + Number(atom.truth < 0));
    }
    return undefined;
  }

  backtrack(length: number): void {
    if (length >= this.marks.length) return;
    this.closure.undo(this.marks[length]);
    this.marks.length = length;
    this.announced = Math.min(this.announced, this.closure.valued.length);
  }

  /** The literals of the trail from which it has implied this one. */
  groundsFor(literal: number): number[] {
    const { args, valuation } = this.atoms[literal >> 1]!;
    if (!valuation) return this.groundsOfEquality([args[0]], [args[1]]);
    const { fact, asserted, swapped } = valuation;
    return [fact, ...this.groundsOfEquality(asserted.args, swapped ? args.toReversed() : args)];
  }

  private groundsOfClash({ denied, affirmed }: Clash<number>): number[] {
    const { args } = denied.asserted;
    return affirmed
      ? [denied.fact, affirmed.fact, ...this.groundsOfEquality(args, affirmed.asserted.args)]
      : [denied.fact, ...this.groundsOfEquality([args[0]], [args[1]])];
  }

  private groundsOfEquality(lefts: readonly Node[], rights: readonly Node[]): number[] {
    const edgesBetween = (these: readonly Node[], those: readonly Node[]) =>
      these.flatMap((node, i) => (node === those[i] ? [] : this.closure.path(node, those[i]).edges));
    const edges = new Set(edgesBetween(lefts, rights));
    for (const { fact, ends } of edges)
      if (fact === undefined) for (const edge of edgesBetween(ends[0].args, ends[1].args)) edges.add(edge);
    return [...edges].flatMap(({ fact }) => fact ?? []);
  }
}
