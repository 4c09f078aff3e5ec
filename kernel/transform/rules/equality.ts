/** The two rules of Lingenfelder and Praecklein (Proof Transformation with Built-in Equality Predicate, section 3.2). */
import { leaf } from '../../clauses/derivation-tree';
import { formulaOf, linksOf, shore } from '../../graph/clause-graph';
import { not, opposite } from '../../logic/formula';
import { sameFormula } from '../../logic/shape';
import { connected, EQUALITY, GOAL, isGoalNode, isLiteralLine, REFLEXIVITY, withoutPureUnits } from '../node';
import { refusal, type Attempt, type Site } from '../transformation';
import { lineOf, mirrored } from './base-cases';

//  s = t,  ⊢ F(t)   →   ⊢ F(s)
export function rewriteGoal({ work, task, line }: Site): Attempt {
  const links = linksOf(task.graph);
  const goals = task.graph.filter(isGoalNode);
  if (goals.length !== 1 || goals[0].tree.rule !== 'literal')
    return refusal('the open line has to be a literal with one clause in the graph');
  const [denial] = goals[0].literals;
  const [node, ...others] = shore(links.get(denial.link!)!, !denial.positive);
  if (others.length || node.line !== EQUALITY || node.literals[1].link === denial.link)
    return refusal('the goal has to be linked to one equality clause node alone, as what is rewritten');
  const [rewritten, source] = denial.positive
    ? [node.literals[0], node.literals[2]]
    : [node.literals[2], node.literals[0]];
  const equation = links.get(node.literals[1].link!)!.positive.find(isLiteralLine);
  if (!equation)
    return { reason: (printer) => `the equation ${printer.formula(node.literals[1].atom)} has to be derived first` };
  const apply = (): void => {
    const literal = sameFormula(denial.atom, rewritten.atom) ? source : { ...source, atom: mirrored(source.atom) };
    const graph = task.graph
      .filter((other) => other !== goals[0])
      .map((other) => (other === node ? connected(node, GOAL, leaf(literal)) : other));
    const inner = work.open(task, opposite(formulaOf(literal)), withoutPureUnits(graph));
    work.close(task, { rule: 'Eq', from: [inner.line, lineOf(work, equation)] }, inner);
  };
  return { rule: 'E=', line, apply };
}

//  ⊢ ⊥   →   s = s,  ⊢ s ≠ s
export function contradictReflexivity({ work, task, line }: Site): Attempt {
  const node = task.graph.find((each) => each.line === REFLEXIVITY && work.isSkolemFree(each));
  if (!node) return refusal('the graph has no clause s = s without Skolem terms');
  const apply = (): void => {
    const { atom } = node.literals[0];
    const inner = work.open(
      task,
      not(atom),
      task.graph.map((other) => (other === node ? connected(node, GOAL) : other)),
    );
    work.close(task, { rule: 'Contradiction', from: [work.add(atom, 'Refl'), inner.line] }, inner);
  };
  return { rule: 'E=⊥', line, apply };
}
