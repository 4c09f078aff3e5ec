/** Planned proofs: from the statement alone, or guided by a proof that is at hand. */
import { certify, InvalidProof } from '../deduction/checker';
import type { Line } from '../deduction/line';
import { LimitReached, type Budget } from '../logic/budget';
import { sumBy } from '../logic/collections';
import { childrenOf, formulaSize, symbolsIn, type Formula } from '../logic/formula';
import { formulasOf, goalOf, problemFrom, signatureOf, type Problem } from '../logic/problem';
import { normalForm, shapeOf } from '../logic/shape';
import type { Term } from '../logic/term';
import { withConjunctsCited } from '../transform/polish/equations';
import { withNames } from '../transform/polish/names';
import { Effort } from './effort';
import { withCasesWrittenOut } from './explicit';
import { finished, tidied } from './finishing';
import { reasonForwards } from './forward';
import { axiomsUsed, Hints } from './hints';
import { planInduction, type Induction } from './induction';
import { Knowledge, type Tools } from './knowledge';
import { stepsFrom } from './leaves';
import { Planner } from './planner';
import { recalculated } from './recalculating';
import { Reader } from './rules';
import { Sorts, type Sort } from './sorts';
import { step, type Step } from './step';
import { Vocabulary } from './vocabulary';
import { writtenOut } from './write-out';

/** For a whole plan, and for one beside a proof in hand, in the units of `Effort`. Each goal has its own bound too. */
const EFFORT = 1_000_000;
const GUIDED_EFFORT = 50_000;
/** In a longer proof, nobody stumbles over one dense step. */
const MAX_LINES_READ = 200;
/** A problem with more axioms or symbols than this is no exercise; a refutation has to choose the axioms first. */
const MAX_AXIOMS = 80;
const MAX_SIZE = 2500;

/** The formula only moves a negation through another one's connectives, which is then the very thing to show. */
function isLawOfNegation({ axioms, conjectures }: Problem): boolean {
  const same = (left: Formula, right: Formula): boolean => normalForm(shapeOf(left)) === normalForm(shapeOf(right));
  const holdsOne = (formula: Formula): boolean =>
    ('left' in formula && same(formula.left, formula.right)) || childrenOf(formula).some(holdsOne);
  return conjectures.some(({ formula }) => holdsOne(formula) || axioms.some((axiom) => same(axiom.formula, formula)));
}

function toolsFor(problem: Problem, signature: ReadonlySet<string>, budget: Budget): Tools {
  const [vocabulary, effort] = [new Vocabulary(signature), new Effort(budget)];
  const declared = new Set(problem.axioms.filter(({ role }) => role === 'definition').map(({ formula }) => formula));
  const [sorts, localSorts] = [new Sorts(formulasOf(problem)), new Map<Term, Sort | undefined>()];
  return {
    vocabulary,
    effort,
    sorts,
    localSorts,
    reasonForwards,
    reader: new Reader(vocabulary, effort, declared, !isLawOfNegation(problem)),
    hints: new Hints(signature, vocabulary),
    sortOf: (term) =>
      term.kind === 'variable' || vocabulary.isLocal(term) ? localSorts.get(term) : sorts.ofResult(term),
  };
}

export interface PlanOptions {
  /** A proof of the same problem. Only the axioms that it uses are used, and its terms are tried first. */
  readonly guide?: readonly Line[];
  /** As much effort goes into it as without a guide. */
  readonly isThorough?: boolean;
  /** Its scheme is the problem's last axiom. */
  readonly induction?: Induction;
}

type Method = (goal: Formula, axioms: readonly Step[], tools: Tools) => Step | undefined;

/** With provisional names, of which none is `taken`. */
function linesBy(method: Method, problem: Problem, taken: ReadonlySet<string>, budget: Budget): Line[] | undefined {
  if (problem.axioms.length > MAX_AXIOMS || sumBy(formulasOf(problem), formulaSize) > MAX_SIZE) return undefined;
  const tools = toolsFor(problem, taken, budget);
  const axioms = problem.axioms.map(({ formula, name }) => step('Hyp', formula, [], { name }));
  const found = tools.effort.within(EFFORT, () => method(goalOf(problem), axioms, tools));
  const lines = found && writtenOut(found, axioms, tools.vocabulary);
  return lines && finished(lines);
}

const quickly: Method = (goal, axioms, tools) => new Planner(tools).plan(goal, Knowledge.of(axioms, tools), true);

function methodFor({ guide, isThorough, induction }: PlanOptions): Method {
  return (goal, axioms, tools) => {
    const planner = new Planner(tools);
    if (induction)
      return planInduction(planner, goal, Knowledge.of(axioms.slice(0, -1), tools), induction, axioms.at(-1)!);
    if (guide) tools.hints.takeFrom(guide);
    const known = Knowledge.of(axioms, tools);
    if (!guide) return planner.plan(goal, known);
    const anew = tools.effort.within(isThorough ? EFFORT / 2 : GUIDED_EFFORT, () => planner.plan(goal, known));
    if (anew || guide.every(({ rule }) => rule !== 'Chain')) return anew;
    return recalculated(stepsFrom(guide, axioms, tools.vocabulary), known);
  };
}

/** With the names and the polish of a planned proof, and its own argument. */
export function presentable(lines: readonly Line[], problem: Problem, budget: Budget): Line[] {
  const taken = new Set([...signatureOf(problem), ...symbolsIn(lines.map(({ formula }) => formula))]);
  const prove = (premises: readonly Formula[], goal: Formula): Line[] | undefined => {
    const statements = [...premises, goal].map((formula, i) => ({
      name: `${i}`,
      role: i < premises.length ? 'axiom' : 'conjecture',
      formula,
    }));
    const inner = linesBy(quickly, problemFrom('step', statements), taken, budget);
    for (const symbol of symbolsIn(inner?.map(({ formula }) => formula) ?? [])) taken.add(symbol);
    return inner;
  };
  const explicit = lines.length > MAX_LINES_READ ? undefined : inTime(() => tidied(withCasesWrittenOut(lines, prove)));
  return withNames(withConjunctsCited(explicit ?? lines), problem);
}

/** Not checked yet. */
export function draftByPlan(whole: Problem, budget: Budget, options: PlanOptions = {}): Line[] | undefined {
  const problem = options.guide ? { ...whole, axioms: axiomsUsed(whole, options.guide) } : whole;
  const lines = linesBy(methodFor(options), problem, signatureOf(whole), budget);
  return lines && presentable(lines, whole, budget);
}

/** Nothing, if the work meets a limit or the checker refuses it: the refutation's proof is in hand or still to be had. */
function inTime<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InvalidProof || (error instanceof LimitReached && error.limit !== 'interrupt'))
      return undefined;
    throw error;
  }
}

/** A proof that the checker accepts; or nothing, which says nothing about the problem. It takes a share of the time. */
export function planned(
  problem: Problem,
  share: number,
  budget: Budget,
  options?: PlanOptions,
): readonly Line[] | undefined {
  const own = budget.share(share);
  own.describe(() => 'planning a proof');
  return inTime(() => {
    const lines = draftByPlan(problem, own, options);
    return lines && certify(problem, lines, budget.withGrace()).lines;
  });
}
