/** Separating links (Meier, definition 2.3.4): those whose shores no walk joins except through the link itself. */
import { linksOf, type ClauseGraph, type ClauseNode } from './clause-graph';

export interface Separation<N> {
  readonly link: number;
  /** The total weight of the clauses on the side of one shore. */
  weigh(positive: boolean, weightOf: (node: N) => number): number;
}

interface Vertex<N> {
  readonly node?: N;
  readonly neighbours: Vertex<N>[];
  /** For a shore: its link and sign. Its first neighbour is the opposite shore. */
  readonly shore?: { link: number; positive: boolean };
  entered: number;
  lowest: number;
  next: number;
}

function verticesOf<N extends ClauseNode>(graph: ClauseGraph<N>): Vertex<N>[] {
  const vertex = (fields: Pick<Vertex<N>, 'node' | 'shore'>): Vertex<N> => ({
    ...fields,
    neighbours: [],
    entered: -1,
    lowest: 0,
    next: 0,
  });
  const join = (a: Vertex<N>, b: Vertex<N>): void => {
    a.neighbours.push(b);
    b.neighbours.push(a);
  };
  const clauses = new Map(graph.map((node) => [node, vertex({ node })]));
  for (const [link, shores] of linksOf(graph)) {
    if (!shores.positive.length || !shores.negative.length) continue;
    const [plus, minus] = [true, false].map((positive) => vertex({ shore: { link, positive } }));
    join(plus, minus);
    for (const node of shores.positive) join(plus, clauses.get(node)!);
    for (const node of shores.negative) join(minus, clauses.get(node)!);
  }
  return [...clauses.values()];
}

/** They are the bridges, found by Tarjan's search, in the graph where each link is an edge between two shore vertices. */
export function separatingLinks<N extends ClauseNode>(graph: ClauseGraph<N>): Separation<N>[] {
  const visited: Vertex<N>[] = [];
  const prefixSums = new Map<(node: N) => number, number[]>();
  const weighRange = (start: number, end: number, weightOf: (node: N) => number): number => {
    let sums = prefixSums.get(weightOf);
    if (!sums) {
      prefixSums.set(weightOf, (sums = [0]));
      for (const { node } of visited) sums.push(sums.at(-1)! + (node ? weightOf(node) : 0));
    }
    return sums[end] - sums[start];
  };
  const enter = (vertex: Vertex<N>): Vertex<N> => {
    vertex.entered = vertex.lowest = visited.push(vertex) - 1;
    return vertex;
  };
  const found: Separation<N>[] = [];
  for (const root of verticesOf(graph)) {
    if (root.entered >= 0) continue;
    const component = { start: visited.length, end: 0 };
    const stack = [enter(root)];
    while (stack.length) {
      const [top, parent] = [stack.at(-1)!, stack.at(-2)];
      const neighbour = top.neighbours[top.next++];
      if (neighbour) {
        if (neighbour.entered < 0) stack.push(enter(neighbour));
        else if (neighbour !== parent) top.lowest = Math.min(top.lowest, neighbour.entered);
        continue;
      }
      stack.pop();
      if (parent) parent.lowest = Math.min(parent.lowest, top.lowest);
      if (!top.shore || !parent?.shore || top.lowest < top.entered) continue;
      const [{ link, positive: below }, end] = [top.shore, visited.length];
      found.push({
        link,
        weigh(positive, weightOf) {
          const inside = weighRange(top.entered, end, weightOf);
          return positive === below ? inside : weighRange(component.start, component.end, weightOf) - inside;
        },
      });
    }
    component.end = visited.length;
  }
  return found;
}
