import type { Clause } from '../../../kernel/clauses/clause';
import type { ClauseForm } from '../../../kernel/clauses/clause-form';
import { beta, leaf } from '../../../kernel/clauses/derivation-tree';

/** Clauses to search among, which stem from no problem. What is found is repeated in the real derivation. */
export function scratchForm(clauses: readonly Clause[], goals: readonly Clause[] = []): ClauseForm {
  return {
    problem: { name: 'step', axioms: [], conjectures: [] },
    clauses: [...clauses, ...goals].map((literals, index) => ({
      name: `C${index + 1}`,
      literals,
      origin: { kind: 'goal' },
      tree: beta(literals.map(leaf)),
      fromConjecture: index >= clauses.length,
    })),
    skolems: new Map(),
    definitions: new Map(),
  };
}
