/** Breaking refutation graphs (Meier, appendix B). */
import { minimumBy } from '../logic/collections';
import { linksOf, shore, type ClauseGraph, type ClauseNode } from './clause-graph';

/**
 * Algorithm B.1.1: the minimal refutation graph that has `part`, some of the literals of `whole`, in place of
 * `whole`. Where a link leaves the choice of a clause, the cheapest is taken.
 */
export function keepPart<N extends ClauseNode>(
  graph: ClauseGraph<N>,
  whole: N,
  part: N,
  costOf?: (node: N) => number,
): N[] {
  const changed = graph.map((node) => (node === whole ? part : node));
  return part.literals.length === whole.literals.length ? changed : minimalSubgraph(changed, part, costOf);
}

/** Its linking step: copies clauses and links, beginning with `start`, until no literal of the copy is pure. */
export function minimalSubgraph<N extends ClauseNode>(
  graph: ClauseGraph<N>,
  start = graph[0],
  costOf: (node: N) => number = () => 0,
): N[] {
  const links = linksOf(graph);
  const copiedLinks = new Set<number | undefined>();
  // A set is iterated in the order of insertion, so it is its own queue.
  const copied = new Set([start]);
  for (const node of copied)
    for (const { link, positive } of node.literals) {
      if (copiedLinks.has(link)) continue;
      copiedLinks.add(link);
      copied.add(minimumBy(shore(links.get(link!)!, !positive), costOf)!);
    }
  return graph.filter((node) => copied.has(node));
}

/** Section B.2: one outermost branch of the tree of graphs. Each clause that `partOf` gives a part of is broken. */
export function keepParts<N extends ClauseNode>(
  graph: ClauseGraph<N>,
  partOf: (node: N) => N | undefined,
  costOf?: (node: N) => number,
): ClauseGraph<N> {
  const parts = new Map(graph.map((node) => [node, partOf(node)]));
  // A part with all the literals breaks nothing, and needs no search.
  let current = graph.map((node) =>
    parts.get(node)?.literals.length === node.literals.length ? parts.get(node)! : node,
  );
  for (let whole; (whole = current.find((node) => parts.get(node)));)
    current = keepPart(current, whole, parts.get(whole)!, costOf);
  return current;
}
