import type { ClauseForm } from '../../kernel/clauses/clause-form';
import { LimitReached, type Budget } from '../../kernel/logic/budget';
import { search, type SearchResult } from '../../kernel/prover/search';

/** A new search among the clauses that a proof used. A model of these says nothing about the whole problem. */
export function reprove(used: () => ClauseForm, obstacle: string, budget: Budget): SearchResult {
  const failure = (why: string): SearchResult => ({ outcome: 'gave up', message: `${obstacle}, and ${why}` });
  try {
    const result = search(used(), budget);
    if (result.outcome === 'refuted') return { ...result, route: 'reproved', note: obstacle };
    if (result.outcome === 'satisfiable') return failure("the problem's formulas that the proof uses are not enough");
  } catch (error) {
    if (!(error instanceof LimitReached) || error.limit === 'interrupt') throw error;
  }
  return failure('a new search from the axioms that the proof uses found none');
}
