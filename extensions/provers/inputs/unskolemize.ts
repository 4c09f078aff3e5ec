/**
 * Where a prover has moved quantifiers before Skolemizing, its Skolem symbols are witnesses of no subformula. Then we
 * read the formula that they are witnesses of off the clauses, and prove that formula from the original ones.
 */
import type { Budget } from '../../../kernel/api/extension';
import {
  and,
  app,
  exists,
  forall,
  freeVariables,
  FreshNames,
  mapTerms,
  substituteIn,
  termRewriter,
  termsIn,
  universalClosure,
  variable,
  variablesOf,
} from '../../../kernel/api/logic';
import type { Application, Formula, Variable } from '../../../kernel/api/logic';
import { beta, clauseFormula, clausify, graft, leaf, mapTree, withoutRiders } from '../../../kernel/api/provers';
import type { Carrier, Clause, InputClause, Literal } from '../../../kernel/api/provers';
import { refute } from '../steps/refuting';
import type { Source } from './sources';
import type { Definition, Workbench } from './workbench';

const EFFORT = 400_000;

const termsWith = (isSkolem: (symbol: string) => boolean, formula: Formula): Application[] =>
  termsIn([formula]).filter(({ symbol }) => isSkolem(symbol));

/** A closed formula of which the clauses are a Skolem form; nothing if their Skolem terms do not nest as quantifiers do. */
export function unskolemized(clauses: readonly Clause[], isSkolem: (symbol: string) => boolean): Formula | undefined {
  const names = new FreshNames(new Set());
  const fresh = (stem: string): Variable => variable(names.numbered(stem));
  let parts = clauses
    .map(clauseFormula)
    .map((part) => substituteIn(part, new Map([...freeVariables(part)].map((name) => [name, fresh('X')]))));
  const byArity = termsWith(isSkolem, and(parts)).sort((a, b) => b.args.length - a.args.length);
  for (const [symbol, arity] of new Map(byArity.map(({ symbol, args }) => [symbol, args.length]))) {
    const parameters = Array.from({ length: arity }, () => fresh('X'));
    const witness = fresh('Y');
    const [inside, outside]: Formula[][] = [[], []];
    for (const part of parts) {
      const terms = termsWith(isSkolem, part);
      const own = terms.filter((term) => term.symbol === symbol);
      if (!own.length) {
        outside.push(part);
        continue;
      }
      const args = own[0].args.filter((arg) => arg.kind === 'variable');
      const nests = terms.every((term) => [...variablesOf(term)].every((name) => args.includes(name)));
      if (own.length > 1 || new Set(args).size !== arity || !nests) return undefined;
      const body = mapTerms(
        part,
        termRewriter((term) => (term === own[0] ? witness : term)),
      );
      const local = [...freeVariables(part)].filter((name) => !args.includes(name));
      inside.push(substituteIn(forall(local, body), new Map(args.map((name, i) => [name, parameters[i]]))));
    }
    parts = [...outside, exists([witness], and(inside))];
  }
  return and(parts.map(universalClosure));
}

/** The step with the definition's name as its only literal, if a short search proves its formula from the sources. */
export function proveDefined(
  bench: Workbench,
  { name, formula, roots }: Definition,
  sources: readonly Source[],
  budget: Budget,
): number | undefined {
  const form = clausify(
    {
      name: 'clausification',
      axioms: sources.map(({ asserted }) => ({ name: 'source', role: 'axiom', formula: asserted })),
      conjectures: [{ name: 'clauses', role: 'conjecture', formula: bench.unfolded(formula) }],
    },
    budget,
  );
  const refutation = refute(form, EFFORT, budget);
  if (!refutation) return undefined;

  const symbols = new Map([
    ...[...form.skolems.keys()].map((symbol) => [symbol, bench.newSymbol('sk')] as const),
    ...[...form.definitions.keys()].map((symbol) => [symbol, bench.newSymbol('def')] as const),
  ]);
  const renamed = termRewriter((term) =>
    term.kind === 'application' ? app(symbols.get(term.symbol) ?? term.symbol, term.args) : term,
  );
  for (const [symbol, meaning] of form.skolems)
    bench.explain('skolems', symbols.get(symbol)!, { ...meaning, formula: mapTerms(meaning.formula, renamed) });
  for (const [symbol, meaning] of form.definitions) bench.explain('meanings', symbols.get(symbol)!, meaning);

  const adopted = (clause: InputClause): Carrier => {
    const onLeaf = ({ positive, atom }: Literal): Literal => ({ positive, atom: renamed(atom) as Application });
    const tree = mapTree(clause.tree, onLeaf, renamed);
    const { origin } = clause;
    if (origin.kind !== 'goal')
      return withoutRiders(bench.builder, bench.input(origin.kind === 'axiom' ? sources[origin.index] : clause, tree));
    const step = bench.input(roots[1], beta([leaf({ positive: true, atom: name }), tree]));
    return { step, riders: [0, ...clause.literals.map(() => undefined)] };
  };
  return graft(bench.builder, refutation.steps, (input) => adopted(form.clauses[input]), budget).step;
}
