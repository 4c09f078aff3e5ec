/** Trails, and what the report defines by them: cycles, the orders on links and contra-directed links. */
import { Budget } from '../logic/budget';
import { linkKind, linksOf, shore, type ClauseGraph, type ClauseNode, type Shores } from './clause-graph';
import { separatingLinks } from './separation';

/** `links[i]` joins `clauses[i]` and `clauses[i + 1]`. */
export interface Trail<N> {
  readonly clauses: readonly N[];
  readonly links: readonly number[];
}

type Links<N> = ReadonlyMap<number, Shores<N>>;

/** Every trail from a clause that avoids the given links, the one of no links first. */
function* trailsFrom<N extends ClauseNode>(
  start: N,
  links: Links<N>,
  avoided: readonly number[],
  budget: Budget,
): Generator<Trail<N>> {
  const stack: Trail<N>[] = [{ clauses: [start], links: [] }];
  for (let trail; (trail = stack.pop());) {
    budget.tick();
    yield trail;
    for (const { link, positive } of trail.clauses.at(-1)!.literals)
      if (link !== undefined && !avoided.includes(link) && !trail.links.includes(link))
        for (const next of new Set(shore(links.get(link)!, !positive)))
          stack.push({ clauses: [...trail.clauses, next], links: [...trail.links, link] });
  }
}

function findTrail<N extends ClauseNode>(
  trails: Iterable<Trail<N>>,
  wanted: (trail: Trail<N>, end: N) => boolean,
): Trail<N> | undefined {
  for (const trail of trails) if (wanted(trail, trail.clauses.at(-1)!)) return trail;
  return undefined;
}

/** Definition 2.3.5 */
export function findCycle<N extends ClauseNode>(graph: ClauseGraph<N>, budget = new Budget()): Trail<N> | undefined {
  // No cycle crosses a separating link, and taking those away leaves nothing of an acyclic graph.
  let rest: ClauseGraph = graph;
  const harmless = new Set<number | undefined>();
  for (let found; (found = separatingLinks(rest)).length; budget.check()) {
    for (const { link } of found) harmless.add(link);
    rest = rest.map(({ name, literals }) => ({ name, literals: literals.filter(({ link }) => !harmless.has(link)) }));
  }
  const [links, avoided] = [linksOf(graph), [...harmless] as number[]];
  for (const start of graph.filter((_, i) => rest[i].literals.length)) {
    const cycle = findTrail(
      trailsFrom(start, links, avoided, budget),
      (trail, end) => end === start && trail.links.length > 0,
    );
    if (cycle) return cycle;
  }
  return undefined;
}

/** The L-clause and the G-clauses of a simple multi-link (definition 5.4.1). */
export function sidesOfMultiLink<N>({ positive, negative }: Shores<N>): { lesser: N; greater: N[] } {
  return positive.length === 1
    ? { lesser: positive[0], greater: negative }
    : { lesser: negative[0], greater: positive };
}

/** `Λ₁ <L Λ₂` (definition 5.2.2): a trail through `Λ₂` joins two clauses on one shore of `Λ₁`. */
export function lesserLinkPairs<N extends ClauseNode>(
  graph: ClauseGraph<N>,
  budget = new Budget(),
): [number, number][] {
  const links = linksOf(graph);
  return [...links].flatMap(([link, { positive, negative }]) => {
    const greater = new Set<number>();
    for (const clauses of [positive, negative].filter(({ length }) => length > 1))
      for (const start of clauses)
        for (const trail of trailsFrom(start, links, [], budget))
          if (clauses.includes(trail.clauses.at(-1)!)) for (const used of trail.links) greater.add(used);
    return [...greater].sort((a, b) => a - b).map((other): [number, number] => [link, other]);
  });
}

/** `Λ₁ ≤g Λ₂` for different simple multi-links (definition 5.4.3): a trail leads from the L-clause of `Λ₂` to `Λ₁`. */
export function multiLinkOrder<N extends ClauseNode>(graph: ClauseGraph<N>, budget = new Budget()): [number, number][] {
  const links = linksOf(graph);
  const simple = [...links.keys()].filter((link) => linkKind(links.get(link)!) === 'simple multi-link');
  return simple.flatMap((greater) => {
    const reached = new Set<number | undefined>();
    for (const trail of trailsFrom(sidesOfMultiLink(links.get(greater)!).lesser, links, [greater], budget))
      for (const { link } of trail.clauses.at(-1)!.literals) reached.add(link);
    return simple
      .filter((link) => link !== greater && reached.has(link))
      .map((link): [number, number] => [link, greater]);
  });
}

/** Definition 5.4.5. A double multi-link is contra-directed to itself. */
export function contraDirectedPairs<N extends ClauseNode>(
  graph: ClauseGraph<N>,
  budget = new Budget(),
): [number, number][] {
  const order = multiLinkOrder(graph, budget);
  const related = new Set(order.map(String));
  const doubles = [...linksOf(graph)].filter(([, shores]) => linkKind(shores) === 'double multi-link');
  return [
    ...doubles.map(([link]): [number, number] => [link, link]),
    ...order.filter(([a, b]) => a < b && related.has(String([b, a]))),
  ];
}
