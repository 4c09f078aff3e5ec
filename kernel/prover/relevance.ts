/** Hoder and Voronkov's SInE: an axiom is relevant once one of its rarest symbols is. */
import type { ClauseForm } from '../clauses/clause-form';
import { appendTo, groupBy } from '../logic/collections';
import { EQUALS, symbolsOf } from '../logic/term';

export interface Relevance {
  /** A symbol triggers an axiom if it is at most this much more common than the axiom's rarest. */
  readonly tolerance: number;
  readonly depth: number;
}

/** The indices of the conjecture's clauses and of the axioms' that it triggers. */
export function relevantClauses(
  { clauses, skolems, definitions }: ClauseForm,
  { tolerance, depth }: Relevance,
): number[] {
  // The clauses of a named subformula follow those of its formula.
  let owner: unknown;
  const groups = [
    ...groupBy(
      clauses.keys(),
      (i) => (owner = clauses[i].origin.kind === 'definition' ? owner : clauses[i].origin),
    ).values(),
  ];
  const formulas = groups.map((indices) => ({
    indices,
    symbols: [...symbolsOf(indices.flatMap((i) => clauses[i].literals.map(({ atom }) => atom)))].filter(
      (symbol) => symbol !== EQUALS && !skolems.has(symbol) && !definitions.has(symbol),
    ),
  }));
  const commonness = groupBy(
    formulas.flatMap(({ symbols }) => symbols),
    (symbol) => symbol,
  );
  const triggered = new Map<string, typeof formulas>();
  for (const formula of formulas) {
    const rarest = formula.symbols.reduce((least, symbol) => Math.min(least, commonness.get(symbol)!.length), Infinity);
    for (const symbol of formula.symbols)
      if (commonness.get(symbol)!.length <= tolerance * rarest) appendTo(triggered, symbol, formula);
  }
  let frontier = formulas.filter(({ indices, symbols }) => clauses[indices[0]].fromConjecture || !symbols.length);
  const chosen = new Set(frontier);
  for (let level = 0; level < depth && frontier.length; level++) {
    const reached = new Set(frontier.flatMap(({ symbols }) => symbols));
    frontier = [...new Set([...reached].flatMap((symbol) => triggered.get(symbol) ?? []))].filter(
      (formula) => !chosen.has(formula),
    );
    for (const formula of frontier) chosen.add(formula);
  }
  return formulas.filter((formula) => chosen.has(formula)).flatMap(({ indices }) => indices);
}
