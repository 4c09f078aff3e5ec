/** The formulas with which `ChoiceFn` and `Let` introduce a symbol. */
import {
  childrenOf,
  freeVariables,
  instantiate,
  isQuantified,
  mapChildren,
  prefixOf,
  symbolsIn,
  type Formula,
} from '../logic/formula';
import { sameFormula } from '../logic/shape';
import { app, EQUALS, variable, type Variable } from '../logic/term';

/** The formula with one quantifier dropped and `symbol(x…)` for its variable, in every way. */
function* choices(formula: Formula, symbol: string, enclosing: readonly Variable[]): Generator<Formula> {
  if (isQuantified(formula)) {
    yield instantiate(formula, [app(symbol, enclosing)]);
    yield instantiate(formula, [
      app(
        symbol,
        enclosing.filter((outer) => freeVariables(formula).has(outer)),
      ),
    ]);
    // Renamed apart, so that a shadowed variable can be an argument.
    const bound = variable(`?${enclosing.length}`);
    for (const body of choices(instantiate(formula, [bound]), symbol, [...enclosing, bound]))
      yield { kind: formula.kind, variable: bound, body };
    return;
  }
  for (const [place, child] of childrenOf(formula).entries())
    for (const changed of choices(child, symbol, enclosing)) {
      let current = 0;
      yield mapChildren(formula, (old) => (current++ === place ? changed : old));
    }
}

export function isChoice(source: Formula, chosen: Formula, symbol: string): boolean {
  for (const candidate of choices(source, symbol, [])) if (sameFormula(candidate, chosen)) return true;
  return false;
}

export function isDefinition(formula: Formula, symbol: string): boolean {
  const { variables, body } = prefixOf('forall', formula);
  return (
    symbol !== EQUALS &&
    new Set(variables).size === variables.length &&
    body.kind === 'iff' &&
    body.left.kind === 'atom' &&
    body.left.atom === app(symbol, variables) &&
    !symbolsIn([body.right]).has(symbol)
  );
}
