/** Unit clause steps and their replacement (Meier, definitions 4.3.1 and 5.1.1; algorithms 5.1.9 and 5.3.1). */
import { minimumBy } from '../logic/collections';
import { isUnit, linksOf, shore, type ClauseGraph, type ClauseNode, type LiteralNode } from './clause-graph';

export interface UnitClauseStep<N> {
  readonly assertion: N;
  readonly result: LiteralNode;
  /** For each literal of the assertion its unit clause; none for the result. */
  readonly units: readonly (N | undefined)[];
}

export interface StepPolicy<N> {
  /** It may serve as a unit clause of a step. */
  offers(node: N): boolean;
  /** It may serve as the assertion clause. */
  asserts(node: N): boolean;
  /** The result literal may occur in the assertion clause more than once, which the report does not allow. */
  readonly merging?: boolean;
  /** Steps of a lower rank come first. Ranks are small integers. */
  rank?(assertion: N, result: LiteralNode): number;
}

class Replacer<N extends ClauseNode> {
  private readonly links;
  private readonly offered = new Map<number | undefined, N>();
  private readonly remaining: Set<N>;
  private readonly queues: { nodes: N[]; next: number }[] = [];

  constructor(
    graph: ClauseGraph<N>,
    private readonly policy: StepPolicy<N>,
  ) {
    this.links = linksOf(graph);
    this.remaining = new Set(graph);
    for (const node of graph) if (policy.offers(node)) this.offered.set(node.literals[0].link, node);
    for (const node of graph) this.consider(node);
  }

  next(): UnitClauseStep<N> | undefined {
    for (const queue of this.queues)
      while (queue && queue.next < queue.nodes.length) {
        const step = this.stepAt(queue.nodes[queue.next++]);
        if (step) return step;
      }
    return undefined;
  }

  replace({ assertion, result }: UnitClauseStep<N>, unit: N): void {
    this.remaining.delete(assertion);
    this.remaining.add(unit);
    if (!this.policy.offers(unit) || this.offered.has(result.link)) return;
    this.offered.set(result.link, unit);
    for (const consumer of shore(this.links.get(result.link!)!, !result.positive)) this.consider(consumer);
  }

  /** Without the unit clauses that have become pure. */
  graph(): N[] {
    const nodes = [...this.remaining];
    const links = linksOf(nodes);
    return nodes.filter((node) =>
      node.literals.every(({ link, positive }) => shore(links.get(link!)!, !positive).length),
    );
  }

  private consider(node: N): void {
    const step = this.stepAt(node);
    if (step) (this.queues[this.policy.rank?.(node, step.result) ?? 0] ??= { nodes: [], next: 0 }).nodes.push(node);
  }

  private unitFor({ link, positive }: LiteralNode): N | undefined {
    const unit = this.offered.get(link);
    return unit && unit.literals[0].positive !== positive ? unit : undefined;
  }

  private stepAt(assertion: N): UnitClauseStep<N> | undefined {
    if (!this.remaining.has(assertion) || this.policy.offers(assertion) || !this.policy.asserts(assertion))
      return undefined;
    const { literals } = assertion;
    const open = literals.filter((literal) => !this.unitFor(literal));
    if (open.length > 1 && !(this.policy.merging && open.every(({ link }) => link === open[0].link))) return undefined;
    const repeats = (literal: LiteralNode): number => literals.filter(({ link }) => link === literal.link).length;
    const result =
      open[0] ?? minimumBy(literals.toReversed(), (literal) => 2 * repeats(literal) + Number(!literal.positive));
    return (
      result && {
        assertion,
        result,
        units: literals.map((literal) => (literal.link === result.link ? undefined : this.unitFor(literal))),
      }
    );
  }
}

export function firstUnitClauseStep<N extends ClauseNode>(
  graph: ClauseGraph<N>,
  policy: StepPolicy<N>,
): UnitClauseStep<N> | undefined {
  return new Replacer(graph, policy).next();
}

/** Replaces steps as long as there are any, in time linear in the graph. `unitOf` makes the clause of a result. */
export function replaceUnitClauseSteps<N extends ClauseNode>(
  graph: ClauseGraph<N>,
  policy: StepPolicy<N>,
  unitOf: (step: UnitClauseStep<N>) => N,
  limit = Infinity,
): N[] {
  const replacer = new Replacer(graph, policy);
  for (let count = 0, step; count < limit && (step = replacer.next()); count++) replacer.replace(step, unitOf(step));
  return replacer.graph();
}

export const isEndStep = (graph: ClauseGraph): boolean => graph.length === 2 && graph.every(isUnit);

export interface Decomposition {
  readonly steps: readonly (UnitClauseStep<ClauseNode> & { readonly unit: ClauseNode })[];
  /** An end step if the graph is UCS-decomposable; otherwise where the algorithm stops. */
  readonly rest: ClauseGraph;
}

/** Algorithm 5.1.9, or 5.3.1 if a link is blocked. */
export function decompose(graph: ClauseGraph, blocked?: number, limit = Infinity): Decomposition {
  const steps: Decomposition['steps'][number][] = [];
  const policy: StepPolicy<ClauseNode> = {
    offers: (node) => isUnit(node) && node.literals[0].link !== blocked,
    asserts: (node) => !isUnit(node),
  };
  const unitOf = (step: UnitClauseStep<ClauseNode>): ClauseNode => {
    const unit = { name: `U${steps.length + 1}`, literals: [step.result] };
    steps.push({ ...step, unit });
    return unit;
  };
  return { steps, rest: replaceUnitClauseSteps(graph, policy, unitOf, limit) };
}
