/** The transformation invariants of Meier's definition 2.5.4, for tests to hold after every move. */
import { branchesOf, branchFormulas } from '../../clauses/derivation-tree';
import { analyse } from '../../graph/analysis';
import { formulaOf } from '../../graph/clause-graph';
import { groupBy } from '../../logic/collections';
import { freeVariables, opposite } from '../../logic/formula';
import { normalForm, shapeOf } from '../../logic/shape';
import { GOAL, LEMMA_GOAL } from '../node';
import { mirrored } from '../rules/base-cases';

const meaning = (formula) => normalForm(shapeOf(formula));
const agree = (left, right) => meaning(left) === meaning(right) || meaning(mirrored(left)) === meaning(right);

function isDerivationTree(formula, tree) {
  if (tree.rule === 'literal') return agree(formulaOf(tree.literal), formula);
  return branchFormulas(formula, tree)?.every((branch, i) => isDerivationTree(branch, branchesOf(tree)[i]));
}

/** What is wrong with the transformation problem; nothing, it is hoped. */
export function violations(work) {
  const found = work.lines.flatMap(({ formula }, index) =>
    freeVariables(formula).size ? [`invariant 2 at L${index + 1}`] : [],
  );
  for (const task of work.tasks) {
    const sourceOf = ({ line }, goal) => {
      if (line === GOAL || line === LEMMA_GOAL) return opposite(line === GOAL ? work.formula(task.line) : goal);
      return task.lemmas.find((lemma) => lemma.line === line)?.statement ?? work.lines[line]?.formula;
    };
    for (const { graph, statement } of [task, ...task.lemmas]) {
      const { isRefutationGraph, isMinimal } = analyse(graph);
      const links = [
        ...groupBy(
          graph.flatMap(({ literals }) => literals),
          ({ link }) => link,
        ).values(),
      ];
      const linksContradict = links.every((literals) => literals.every(({ atom }) => agree(atom, literals[0].atom)));
      if (!isRefutationGraph || !isMinimal || !linksContradict) found.push(`invariant 1 at L${task.line + 1}`);
      for (const node of graph) {
        const source = sourceOf(node, statement);
        if (source && !isDerivationTree(source, node.tree))
          found.push(`invariant 3 for ${node.name} at L${task.line + 1}`);
      }
    }
  }
  return found;
}
