/** Clause nodes together with their Δ-relation (Meier, section 2.5). */
import { leavesOf, mapTree, subtrees, type Instantiation, type Tree } from '../clauses/derivation-tree';
import { isUnit, linksOf, shore, type ClauseGraph, type ClauseNode, type LiteralNode } from '../graph/clause-graph';
import { mapTerms } from '../logic/formula';
import type { Term } from '../logic/term';

/** What a node is connected with in place of a closed line. */
export const GOAL = -1;
/** An equality clause node `[¬A(s), s ≠ t, A(t)]` (Lingenfelder and Praecklein). */
export const EQUALITY = -2;
/** `[t = t]` */
export const REFLEXIVITY = -3;
/** The negation of a lemma that is not stated yet. */
export const LEMMA_GOAL = -4;
/** A part of a broken clause, until its line is made. */
export const PART = -5;

export interface Node extends ClauseNode {
  /** The index of the closed line in whose clause form the clause is, or one of the constants above. */
  readonly line: number;
  /** Leads from that line's formula to the literals. Its γ terms are the ground substitution. */
  readonly tree: Tree<LiteralNode>;
  /** The uses of the δ-rule in the tree, outermost first. */
  readonly deltas: readonly Instantiation<LiteralNode>[];
}

export type Graph = ClauseGraph<Node>;

export function makeNode(name: string, line: number, tree: Tree<LiteralNode>): Node {
  const deltas = subtrees(tree).filter((subtree): subtree is Instantiation<LiteralNode> => subtree.rule === 'delta');
  return { name, line, tree, literals: leavesOf(tree), deltas };
}

export const connected = (node: Node, line: number, tree = node.tree): Node =>
  tree === node.tree ? { ...node, line } : makeNode(node.name, line, tree);

export const reconnected = (graph: Graph, from: number, to: number): Graph =>
  graph.map((node) => (node.line === from ? connected(node, to) : node));

export function mapNodeTerms(node: Node, change: (term: Term) => Term): Node {
  const onLeaf = (literal: LiteralNode): LiteralNode => ({ ...literal, atom: mapTerms(literal.atom, change) });
  return makeNode(node.name, node.line, mapTree(node.tree, onLeaf, change));
}

export const isGoalNode = (node: Node): boolean => node.line === GOAL;

/** A unit clause whose line is its literal, as graph condition 1 demands. */
export const isLiteralLine = (node: Node): boolean => node.line >= 0 && node.tree.rule === 'literal';

/** Where breaking has the choice, it should leave the goal out and keep the graph small. */
export const copyingCost = (node: Node): number => node.literals.length + (isGoalNode(node) ? 100 : 0);

export const countNonUnits = (graph: Graph): number => graph.filter((node) => !isUnit(node)).length;

export function withoutPureUnits(graph: Graph): Graph {
  const links = linksOf(graph);
  return graph.filter(
    (node) => !isUnit(node) || shore(links.get(node.literals[0].link!)!, !node.literals[0].positive).length,
  );
}
