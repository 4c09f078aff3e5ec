/** Clause graphs (Meier, definition 2.3.1). A link is the set of the literal nodes that carry its number. */
import { distinctBy } from '../logic/collections';
import { opposite, type Formula } from '../logic/formula';

export interface LiteralNode {
  readonly positive: boolean;
  /** An atom, or a subformula that the clause form treats as one. */
  readonly atom: Formula;
  /** None for a pure literal. */
  readonly link: number | undefined;
}

export interface ClauseNode {
  readonly name: string;
  readonly literals: readonly LiteralNode[];
}

export type ClauseGraph<N extends ClauseNode = ClauseNode> = readonly N[];

/** The clause nodes on each shore of a link, once for each literal node that they have there. */
export interface Shores<N> {
  readonly positive: N[];
  readonly negative: N[];
}

export const formulaOf = ({ positive, atom }: LiteralNode): Formula => (positive ? atom : opposite(atom));
export const isUnit = (node: ClauseNode): boolean => node.literals.length === 1;
export const shore = <N>(shores: Shores<N>, positive: boolean): N[] => (positive ? shores.positive : shores.negative);

/** One literal for each link that the clause has. */
export const distinctLiterals = (node: ClauseNode): LiteralNode[] =>
  distinctBy(node.literals, (literal) => literal.link ?? literal);

export function linksOf<N extends ClauseNode>(graph: ClauseGraph<N>): Map<number, Shores<N>> {
  const links = new Map<number, Shores<N>>();
  for (const node of graph)
    for (const { link, positive } of node.literals) {
      if (link === undefined) continue;
      if (!links.has(link)) links.set(link, { positive: [], negative: [] });
      shore(links.get(link)!, positive).push(node);
    }
  return links;
}

/** Definition 5.2.1 */
export function linkKind({
  positive,
  negative,
}: Shores<unknown>): 'binary' | 'simple multi-link' | 'double multi-link' {
  if (positive.length > 1 && negative.length > 1) return 'double multi-link';
  return positive.length > 1 || negative.length > 1 ? 'simple multi-link' : 'binary';
}
