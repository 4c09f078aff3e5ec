/** The rules that take an open line apart without breaking the graph (Meier, appendix A). */
import { alpha, type Instantiation, type Tree } from '../../clauses/derivation-tree';
import type { Rule } from '../../deduction/line';
import type { LiteralNode } from '../../graph/clause-graph';
import { and, FALSE, implies, instantiate, opposite, or, type Formula, type Quantified } from '../../logic/formula';
import { exposed } from '../../logic/uniform';
import { connected, GOAL, isGoalNode, type Node } from '../node';
import { mapNodes, nodesAt, refusal, type Attempt, type Move, type Site } from '../transformation';
import { gammaRestriction, naturalForm, permittedSteps } from './closed-lines';
import { nameWitnesses, shareWitnesses } from './witnesses';

type Alpha = Tree<LiteralNode> & { rule: 'alpha' };

const goalAt = ({ work, task }: Site): Formula => work.formula(task.line);

/** Justifies the open line from a new open line, and from a new hypothesis if there is one. */
function reduce(
  { work, task }: Site,
  rule: Rule,
  goal: Formula,
  change: (node: Node) => Node,
  hypothesis?: number,
): void {
  const changed = mapNodes(task, (node) => (isGoalNode(node) ? change(node) : node));
  const inner = work.open(changed, goal, changed.graph, hypothesis);
  work.close(task, { rule, from: hypothesis === undefined ? [inner.line] : [hypothesis, inner.line] }, inner);
}

//  ⊢ F ⇒ H   →   F ⊢ H
export function assumeAntecedent(site: Site): Move {
  const { left, right } = goalAt(site) as Formula & { kind: 'implies' };
  const apply = (): void => {
    const hypothesis = site.work.add(left, 'Hyp');
    const change = (node: Node): Node =>
      connected(node, (node.tree as Alpha).part ? GOAL : hypothesis, (node.tree as Alpha).child);
    reduce(site, 'ImpI', right, change, hypothesis);
  };
  return { rule: 'TE⇒', line: site.line, apply };
}

//  ⊢ F ∨ H   →   ¬F ⊢ H
export function denyOtherDisjuncts(site: Site): Move {
  const { work, task } = site;
  const { parts } = goalAt(site) as Formula & { kind: 'or' };
  const last = parts.length - 1;
  const apply = (): void => {
    const denial = and(parts.slice(0, last).map(opposite));
    const hypothesis = work.add(denial, 'Hyp');
    const changed = mapNodes(task, (node) => {
      if (!isGoalNode(node)) return node;
      const { part, child } = node.tree as Alpha;
      return part === last ? connected(node, GOAL, child) : connected(node, hypothesis, last > 1 ? node.tree : child);
    });
    const inner = work.open(changed, parts[last], changed.graph, hypothesis);
    work.close(
      task,
      { rule: 'Taut', from: [work.add(implies(denial, parts[last]), 'ImpI', [hypothesis, inner.line])] },
      inner,
    );
  };
  return { rule: 'TE∨', line: site.line, apply };
}

//  ⊢ F ∨ H   →   ⊢ F      if no clause stems from H
export function dropUnusedDisjuncts(site: Site): Attempt {
  const { parts } = goalAt(site) as Formula & { kind: 'or' };
  const used = [...new Set(nodesAt(site).map(({ tree }) => (tree as Alpha).part))].sort((a, b) => a - b);
  if (used.length === parts.length) return refusal('the graph needs every disjunct');
  const change = (node: Node): Node => {
    const { part, child } = node.tree as Alpha;
    return connected(node, GOAL, used.length > 1 ? alpha(used.indexOf(part), child) : child);
  };
  return {
    rule: 'TE∨direct',
    line: site.line,
    apply: () => reduce(site, 'OrI', or(used.map((part) => parts[part])), change),
  };
}

//  ⊢ F ⇔ H  →  ⊢ (F ⇒ H) ∧ (H ⇒ F)        ⊢ ¬(F ∨ H)  →  ⊢ ¬F ∧ ¬H, and so on
export function restateGoal(site: Site): Move {
  const goal = goalAt(site);
  return {
    rule: goal.kind === 'iff' ? 'TE⇔' : 'TE¬',
    line: site.line,
    apply: () => reduce(site, 'Taut', naturalForm(goal), (node) => node),
  };
}

//  ⊢ ∀x. F   →   ⊢ F[c], with a new c for the Skolem term
export function generalise(site: Site): Move {
  const { work, task } = site;
  const apply = (): void => {
    let goal = FALSE;
    const named = nameWitnesses(
      work,
      task,
      nodesAt(site)[0],
      goalAt(site) as Quantified,
      (instance) => ((goal = instance), GOAL),
    );
    const inner = work.open(named, goal, named.graph);
    work.close(task, { rule: 'ForallI', from: [inner.line] }, inner);
  };
  return { rule: 'TE∀', line: site.line, apply };
}

//  ⊢ ∃x. F   →   ⊢ F[t]      if t is the only instance in the graph
export function exhibitWitness(site: Site): Attempt {
  const goal = goalAt(site) as Quantified;
  const nodes = nodesAt(site);
  const instances = [...new Set(nodes.map(({ tree }) => (tree as Instantiation<LiteralNode>).term))];
  if (instances.length > 1)
    return {
      reason: (printer) =>
        `the graph uses more than one instance: ${instances.map((term) => printer.term(term)).join(' and ')}`,
    };
  if (!permittedSteps(site, nodes[0], goal).length)
    return gammaRestriction(instances[0], site.work.skolemTermIn(instances[0])!);
  const change = (node: Node): Node => connected(node, GOAL, (node.tree as Instantiation<LiteralNode>).child);
  return {
    rule: 'TE∃direct',
    line: site.line,
    apply: () => reduce(site, 'ExistsI', instantiate(goal, instances), change),
  };
}

//  ⊢ F   →   ¬F ⊢ ⊥      (figure 6.1; for an existential formula, the standard rule TE∃)
export function assumeOpposite(site: Site): Move {
  const { work } = site;
  const goal = goalAt(site);
  const apply = (): void => {
    const hypothesis = work.add(opposite(goal), 'Hyp');
    const line = goal.kind === 'exists' ? work.derive(exposed(opposite(goal)), 'Taut', hypothesis) : hypothesis;
    reduce(site, 'IP', FALSE, (node) => connected(node, line), hypothesis);
  };
  return { rule: goal.kind === 'exists' ? 'TE∃' : 'IP', line: site.line, apply };
}

//  ⊢ F   →   ⊢ ⊥      if no clause stems from F
export function ignoreGoal(site: Site): Move {
  return { rule: 'Indirect', line: site.line, apply: () => reduce(site, 'Indirect', FALSE, (node) => node) };
}

/** The rule for an open line that is no conjunction. With `alternatives`, it is direct or there is none. */
export function reduceWithoutBreaking(site: Site, alternatives: boolean): Attempt | undefined {
  switch (goalAt(site).kind) {
    case 'implies':
      return assumeAntecedent(site);
    case 'forall':
      return shareWitnesses(nodesAt(site), goalAt(site) as Quantified) ? generalise(site) : assumeOpposite(site);
    case 'exists':
      return alternatives ? exhibitWitness(site) : assumeOpposite(site);
    case 'or': {
      const direct = alternatives && dropUnusedDisjuncts(site);
      return direct && 'apply' in direct ? direct : denyOtherDisjuncts(site);
    }
    case 'iff':
    case 'not':
      return restateGoal(site);
    default:
      return undefined;
  }
}
