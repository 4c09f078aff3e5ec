/** The standard rules that take a closed line apart without breaking the graph (Meier, section A.1). */
import type { Instantiation, Tree } from '../../clauses/derivation-tree';
import type { LiteralNode } from '../../graph/clause-graph';
import { instantiate, type Formula, type Quantified } from '../../logic/formula';
import { sameItems, type Term } from '../../logic/term';
import { classify, exposed } from '../../logic/uniform';
import { connected, type Node } from '../node';
import { isAt, mapNodes, nodesAt, type Attempt, type Move, type Refusal, type Site } from '../transformation';
import { leadingSteps, nameWitnesses } from './witnesses';

type Alpha = Tree<LiteralNode> & { rule: 'alpha' };

function reconnect(rule: string, site: Site, change: (node: Node) => Node): Move {
  const { work, task, line } = site;
  return {
    rule,
    line,
    apply: () =>
      work.continueWith(
        task,
        mapNodes(task, (node) => (isAt(site, node) ? change(node) : node)),
      ),
  };
}

//  F ∧ H   →   F,  H
export function splitConjunction(site: Site): Move {
  const { work, line } = site;
  const { parts } = work.formula(line) as Formula & { kind: 'and' };
  return reconnect('TI∧', site, (node) => {
    const { part, child } = node.tree as Alpha;
    return connected(node, work.derive(parts[part], 'AndE', line, part), child);
  });
}

/** What the tautology rules make of an implication, an equivalence or a negation. */
export const naturalForm = (formula: Formula): Formula =>
  formula.kind === 'not' && formula.body.kind === 'not' ? formula.body.body : exposed(formula);

//  F ⇒ H  →  ¬F ∨ H        F ⇔ H  →  (F ⇒ H) ∧ (H ⇒ F)        ¬(F ∧ H)  →  ¬F ∨ ¬H, and so on
export function restate(site: Site): Move {
  const { work, line } = site;
  const formula = work.formula(line);
  const rule = formula.kind === 'implies' ? 'TI⇒' : formula.kind === 'iff' ? 'TI⇔' : 'TI¬';
  return reconnect(rule, site, (node) => connected(node, work.derive(naturalForm(formula), 'Taut', line)));
}

export function gammaRestriction(term: Term, skolemTerm: Term): Refusal {
  return {
    reason: (printer) =>
      `the γ-restriction forbids it: the graph asks for the instance ${printer.term(term)}, and the Skolem term ${printer.term(skolemTerm)} has no name yet`,
  };
}

/** The node's instances for the leading quantifiers, as far as the γ-restriction lets them through. */
export function permittedSteps({ work }: Site, node: Node, formula: Quantified): Instantiation<LiteralNode>[] {
  const steps = leadingSteps(node.tree, formula);
  const blocked = steps.findIndex(({ term }) => work.skolemTermIn(term));
  return blocked < 0 ? steps : steps.slice(0, blocked);
}

//  ∀x. F   →   F[t]      for a t of the ground substitutions that has no Skolem term
export function instantiateUniversal(site: Site): Attempt {
  const { work, line } = site;
  const formula = work.formula(line) as Quantified;
  const nodes = nodesAt(site);
  const chosen = nodes.find((node) => permittedSteps(site, node, formula).length);
  if (!chosen) {
    const { term } = nodes[0].tree as Instantiation<LiteralNode>;
    return gammaRestriction(term, work.skolemTermIn(term)!);
  }
  const terms = permittedSteps(site, chosen, formula).map(({ term }) => term);
  return reconnect('TI∀', site, (node) => {
    const steps = leadingSteps(node.tree, formula).slice(0, terms.length);
    if (
      !sameItems(
        steps.map(({ term }) => term),
        terms,
      )
    )
      return node;
    return connected(
      node,
      work.derive(
        instantiate(formula, terms),
        'ForallE',
        line,
        terms.map(({ id }) => id),
      ),
      steps.at(-1)!.child,
    );
  });
}

//  ∃x. F   →   the hypothesis F[c], with a new c for the Skolem term
export function chooseWitness(site: Site): Move {
  const { work, task, line } = site;
  const apply = (): void => {
    let hypothesis = 0;
    const named = nameWitnesses(
      work,
      task,
      nodesAt(site)[0],
      work.formula(line) as Quantified,
      (instance) => (hypothesis = work.add(instance, 'Hyp')),
    );
    const inner = work.open(named, work.formula(task.line), named.graph, hypothesis);
    work.close(task, { rule: 'Choice', from: [line, hypothesis, inner.line] }, inner);
  };
  return { rule: 'TMChoice', line, apply };
}

/** The rule for a closed line that is no disjunction or implication, whose decomposition would break the graph. */
export function decomposeWithoutBreaking(site: Site): Attempt | undefined {
  const formula = site.work.formula(site.line);
  if (formula.kind === 'and') return splitConjunction(site);
  if (formula.kind === 'forall') return instantiateUniversal(site);
  if (formula.kind === 'exists') return chooseWitness(site);
  return formula.kind === 'iff' || (formula.kind === 'not' && classify(formula).type !== 'literal')
    ? restate(site)
    : undefined;
}
