import type { Tree } from '../../clauses/derivation-tree';
import { linksOf, shore, type LiteralNode } from '../../graph/clause-graph';
import { connected, isGoalNode, isLiteralLine, withoutPureUnits, type Node } from '../node';
import type { Move, Task, Transformation } from '../transformation';

/** For a clause that defines its first literal: the tree of the subformula that this literal stands for. */
function definiens(work: Transformation, node: Node): Tree<LiteralNode> | undefined {
  if (!work.definingLines.has(node.line)) return undefined;
  let tree = node.tree;
  while (tree.rule === 'gamma') tree = tree.child;
  return tree.rule === 'beta' ? tree.children[1] : undefined;
}

/** Once a subformula that the clause form treats as a literal is a line, its own clauses are connected with that line. */
export function unfoldDefinitions(work: Transformation, task: Task): Move | undefined {
  if (!task.graph.some((node) => work.definingLines.has(node.line))) return undefined;
  const links = linksOf(task.graph);
  const partners = ({ literals: [{ link, positive }] }: Node): Node[] => shore(links.get(link!)!, !positive);
  const defines = (node: Node, unit: Node): boolean =>
    Boolean(definiens(work, node)) &&
    node.literals.every(({ link }, i) => (link === unit.literals[0].link) === (i === 0));
  const goals = task.graph.filter(isGoalNode);
  // The goal's clauses all have to start with the same rule, so they are unfolded together or not at all.
  const unfoldsGoal = goals.every(
    (goal) => goal.tree.rule === 'literal' && partners(goal).every((node) => defines(node, goal)),
  );
  const owners = new Map<Node, Node>();
  for (const unit of task.graph)
    if (isLiteralLine(unit) || (unfoldsGoal && isGoalNode(unit)))
      for (const node of partners(unit)) if (defines(node, unit)) owners.set(node, unit);
  if (!owners.size) return undefined;
  const unfolded = (node: Node): Node =>
    owners.has(node) ? connected(node, owners.get(node)!.line, definiens(work, node)) : node;
  return {
    rule: 'Unfold',
    line: task.line,
    why: 'A subformula that stood as one literal is now a line, so its clauses belong to that line.',
    apply: () => work.continueWith(task, { ...task, graph: withoutPureUnits(task.graph.map(unfolded)) }),
  };
}
