/** Where a prover's TSTP is not a plain refutation with each step following from its parents, it is made one. */
import { atom, atomsOf, FALSE, iff, not, or, prefixOf, type Formula } from '../../../kernel/logic/formula';
import { app, isEquation, termRewriter, variable, type Application } from '../../../kernel/logic/term';
import { textOf } from '../../../kernel/syntax/source';
import { isRefutation, mapAtoms, type ReportedStep } from '../report';
import { citedIn, LOWER_VARIABLE, withoutSplits } from './spass';
import type { TstpStep } from './tstp';

const SPASS_QUOTE = /iquote\('\d+:(\w+):?([\d.,]*)'\)/;

export function inPlainForm(steps: readonly TstpStep[]): readonly ReportedStep[] {
  if (steps.some(({ span }) => SPASS_QUOTE.test(textOf(span)))) return asSpassQuotes(steps);
  return withSubgoalsJoined(withGoalsDenied(withoutChoiceAxioms(steps.map(withPredicates))));
}

/** SPASS's TSTP leaves out what a split rests on, and may keep lower-case variables. It quotes its own justifications. */
function asSpassQuotes(steps: readonly TstpStep[]): ReportedStep[] {
  const hasVariables = steps.some(({ formula }) => atomsOf(formula).some(({ ground }) => !ground));
  const restored = termRewriter((term) =>
    !hasVariables && term.kind === 'application' && !term.args.length && LOWER_VARIABLE.test(term.symbol)
      ? variable(term.symbol.toUpperCase())
      : term,
  );
  const lines = steps.map(({ name, kind, parents, formula, span }) => {
    const [, rule = kind === 'input' ? 'Inp' : '', places] = SPASS_QUOTE.exec(textOf(span)) ?? [];
    const clause = mapAtoms(formula, ({ symbol, args }) => atom(app(symbol, args.map(restored))));
    return { name, rule, parents: rule === 'Spt' ? citedIn(places) : parents, formula: clause, span };
  });
  return withoutSplits(lines.sort((a, b) => Number(a.name) - Number(b.name)));
}

/** iProver writes `p(x) = iProver_top` for `p(x)`. */
function withPredicates(step: TstpStep): TstpStep {
  const predicate = (term: Application): Formula => {
    const truth = isEquation(term) ? term.args.indexOf(app('iProver_top')) : -1;
    const other = term.args[1 - truth];
    return atom(truth >= 0 && other.kind === 'application' && other !== term.args[truth] ? other : term);
  };
  return { ...step, formula: mapAtoms(step.formula, predicate) };
}

const predicatesOf = (formula: Formula): string =>
  [...new Set(atomsOf(formula).map(({ symbol }) => symbol))].sort().join();

/** Vampire cites `∀x… (∃y F ⇒ F[f(x…)])`. We find out for ourselves what a Skolem symbol is a witness of. */
function withoutChoiceAxioms(steps: readonly TstpStep[]): TstpStep[] {
  const isChoiceAxiom = ({ kind, formula }: TstpStep): boolean => {
    const { body } = prefixOf('forall', formula);
    if (kind !== 'introduced' || body.kind !== 'implies') return false;
    return body.left.kind === 'exists' && predicatesOf(body.left) === predicatesOf(body.right);
  };
  const axioms = new Set(steps.filter(isChoiceAxiom).map(({ name }) => name));
  return steps.map((step) => ({ ...step, parents: step.parents.filter((parent) => !axioms.has(parent)) }));
}

/** Waldmeister rewrites the conjecture until it is `$true`. Negated, those steps lead to a contradiction. */
function withGoalsDenied<Step extends ReportedStep>(steps: readonly Step[]): readonly Step[] {
  if (steps.some(isRefutation) || !steps.some(({ formula }) => formula.kind === 'true')) return steps;
  return deniedAfterConjecture(steps, () => true);
}

/** Negates the steps that restate a conjecture. */
export function deniedAfterConjecture<Step extends ReportedStep>(
  steps: readonly Step[],
  restates: (step: Step) => boolean,
): Step[] {
  const goals = new Set(steps.filter(({ role }) => role === 'conjecture').map(({ name }) => name));
  return steps.map((step) => {
    if (!restates(step) || !step.parents.some((parent) => goals.has(parent))) return step;
    goals.add(step.name);
    return { ...step, formula: not(step.formula) };
  });
}

/**
 * Metis strips the conjecture into subgoals and refutes the negation of each. With several, each gets a name, which
 * the steps that rest on its negation carry along; a last step gets the contradiction from the names.
 */
function withSubgoalsJoined(steps: readonly TstpStep[]): readonly ReportedStep[] {
  const subgoals = steps.filter(({ rule }) => rule === 'strip');
  if (subgoals.length < 2) return deniedAfterConjecture(steps, ({ rule }) => rule === 'strip');
  const cited = new Set(steps.flatMap(({ parents }) => parents));
  const ends = steps.filter((step) => isRefutation(step) && !cited.has(step.name));
  const nameOf = (subgoal: string) => atom(app(`subgoal ${subgoal}`));
  const restsOn = new Map<string, string>();
  const carried = steps.map((step): ReportedStep => {
    if (step.rule === 'strip') {
      restsOn.set(step.name, step.name);
      return { ...step, kind: 'introduced', parents: [], formula: iff(nameOf(step.name), step.formula) };
    }
    const subgoal = step.parents.map((parent) => restsOn.get(parent)).find(Boolean);
    if (subgoal === undefined) return step;
    restsOn.set(step.name, subgoal);
    return { ...step, formula: or([step.formula, nameOf(subgoal)]) };
  });
  const parents = [...[...ends, ...subgoals].map(({ name }) => name), ...subgoals[0].parents];
  return [...carried, { name: '(all subgoals)', formula: FALSE, kind: 'derived', parents, span: steps.at(-1)!.span }];
}
