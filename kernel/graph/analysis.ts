import type { Budget } from '../logic/budget';
import { freeVariables } from '../logic/formula';
import { linksOf, type ClauseGraph, type ClauseNode, type LiteralNode } from './clause-graph';
import { findCycle, type Trail } from './trails';

/** What kind of graph it is (Meier, definition 2.3.5), with the evidence where it falls short. */
export interface Analysis<N> {
  readonly ground: boolean;
  readonly cycle: Trail<N> | undefined;
  readonly pure: readonly { node: N; literal: LiteralNode }[];
  readonly isDeductionGraph: boolean;
  readonly isRefutationGraph: boolean;
  /** By theorem 5.1.2: it has one more clause than links. */
  readonly isMinimal: boolean;
}

export function analyse<N extends ClauseNode>(graph: ClauseGraph<N>, budget?: Budget): Analysis<N> {
  const links = linksOf(graph);
  const isPure = ({ link }: LiteralNode): boolean =>
    link === undefined || !links.get(link)!.positive.length || !links.get(link)!.negative.length;
  const pure = graph.flatMap((node) => node.literals.filter(isPure).map((literal) => ({ node, literal })));
  const ground = graph.every((node) => node.literals.every(({ atom }) => freeVariables(atom).size === 0));
  const cycle = findCycle(graph, budget);
  const isDeductionGraph = graph.length > 0 && ground && !cycle;
  return {
    ground,
    cycle,
    pure,
    isDeductionGraph,
    isRefutationGraph: isDeductionGraph && pure.length === 0,
    isMinimal: isDeductionGraph && graph.length === links.size + 1,
  };
}
