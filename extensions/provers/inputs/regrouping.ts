/** E reads `A ∧ B ∧ C` as `(A ∧ B) ∧ C`, and may name `A ∧ B`. Proofs ignore grouping, so we group the problem as it did. */
import { atomsOf, mapChildren, prefixOf, type Formula } from '../../../kernel/logic/formula';
import type { Problem, Statement } from '../../../kernel/logic/problem';
import type { ReportedStep } from '../report';
import { outlineOf } from '../steps/subsumption';

export function regrouped(problem: Problem, steps: readonly ReportedStep[]): Problem {
  const named = steps.flatMap(({ kind, formula }) => {
    const { body } = prefixOf('forall', formula);
    return kind === 'introduced' && body.kind === 'iff' && 'parts' in body.right ? [atomsOf(body.right)] : [];
  });
  if (!named.length) return problem;
  const [lengths, outlines] = [new Set(named.map(({ length }) => length)), new Set(named.map(outlineOf))];
  const regroup = (original: Formula): Formula => {
    const formula = mapChildren(original, regroup);
    if (!('parts' in formula)) return formula;
    const atoms = atomsOf(formula.parts[0]);
    let group = formula.parts.slice(0, 1);
    for (const part of formula.parts.slice(1, -1)) {
      group.push(part);
      if (lengths.has(atomsOf(part, atoms).length) && outlines.has(outlineOf(atoms)))
        group = [{ kind: formula.kind, parts: group }];
    }
    return { kind: formula.kind, parts: [...group, formula.parts.at(-1)!] };
  };
  const change = (statement: Statement): Statement => ({ ...statement, formula: regroup(statement.formula) });
  return { ...problem, axioms: problem.axioms.map(change), conjectures: problem.conjectures.map(change) };
}
