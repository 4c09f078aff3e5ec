/** Which proof is shown: one planned from the statement, or the one that a refutation gives. */
import { clausify } from '../clauses/clause-form';
import { inputsOf, type Derivation } from '../clauses/derivation';
import { hypothesesOf } from '../core/hypotheses';
import type { Proof } from '../deduction/checker';
import { assumptionsOf, type Line, type Rule } from '../deduction/line';
import { unlessLimited, type Budget } from '../logic/budget';
import { childrenOf, formulaSize, type Formula } from '../logic/formula';
import type { Problem, Statement } from '../logic/problem';
import { sameFormula } from '../logic/shape';
import type { Term } from '../logic/term';
import { planned, presentable } from '../plan';
import { axiomsUsed } from '../plan/hints';
import type { Induction } from '../plan/induction';
import { refutationBeside, refutationWithin } from '../plan/refutation';
import { costOf, stepsIn } from '../transform/polish/cost';
import { counterparts } from '../transform/polish/names';
import { isOurs, transform, type Plan, type TransformOptions } from '../transform/best-draft';

export const METHODS = ['plan', 'refutation'] as const;
export type Method = (typeof METHODS)[number];

export interface DraftOptions extends TransformOptions {
  /** `refutation` shows the prover's own argument. So does any option of the transformation. */
  readonly method?: Method;
  /** A prover's proof is planned anew from what it used, and the answer says so. */
  readonly shorten?: boolean;
  /** The same without a word, since nobody has asked for that prover's proof. */
  readonly mayReplan?: boolean;
  readonly induction?: Induction;
}

/** A refutation, and how it was made into a proof. */
export interface Refuted {
  readonly derivation: Derivation;
  readonly plan: Plan;
  /** What the proof that is shown calls the constants of the transformation. */
  readonly names: ReadonlyMap<Term, Term>;
}

export interface Draft extends Partial<Refuted> {
  readonly lines: readonly Line[];
  readonly route?: 'reproved';
  /** The axioms contradict each other. */
  readonly needsNoGoal: boolean;
  readonly note?: string;
}

/** The shares of the time that is left, for a plan before the prover and for one after it. */
const PLAN_SHARE = { first: 0.7, amongMany: 0.2, guided: 0.5 };
/** Among more axioms than this a plan seldom comes late, and the prover needs the time. */
const MANY_AXIOMS = 35;
/** A planned proof follows the statement, so a refutation's has to cost less than this share of it to be preferred. */
const MARGIN = 0.9;
/** The work of each strategy for that other proof, for each step of the planned one. */
const WORK_PER_STEP = 1000;
/** With more axioms than this, and no definitions to follow, a prover has to choose among them first. */
const EXERCISE_AXIOMS = 12;
/** A larger formula was written by a program. Taking it apart is slow and seldom leads anywhere. */
const EXERCISE_FORMULA_SIZE = 200;
/** Each `⇔` within another doubles the goals of a plan. Beyond this depth, cases on the atoms are fewer. */
const MAX_EQUIVALENCE_DEPTH = 3;
/** A planned proof of up to so many steps needs no second opinion, and one of more than so many always gets one. */
const STEPS = { short: 6, long: 50 };

export const mayPlan = ({ method, algorithm, lemmas }: DraftOptions): boolean =>
  method !== 'refutation' && !algorithm && !lemmas;

export function fromPlan(problem: Problem, lines: readonly Line[]): Draft {
  const assumptions = assumptionsOf(lines);
  const open = hypothesesOf(lines, (index) => (assumptions.has(index) ? index : undefined));
  const isAbsurd = lines.some(({ formula }, index) => formula.kind === 'false' && !open[index].size);
  return { lines, needsNoGoal: isAbsurd && problem.conjectures.length > 0 };
}

const isDefinition = ({ role }: Statement): boolean => role === 'definition';

function equivalenceDepth(formula: Formula): number {
  const below = childrenOf(formula).reduce((deepest, child) => Math.max(deepest, equivalenceDepth(child)), 0);
  return below + Number(formula.kind === 'iff');
}

const isTruthTable = ({ conjectures }: Problem): boolean =>
  conjectures.some(({ formula }) => equivalenceDepth(formula) > MAX_EQUIVALENCE_DEPTH);

/** The statement says how to go at it. */
function isExercise({ axioms, conjectures }: Problem): boolean {
  if ([...axioms, ...conjectures].some(({ formula }) => formulaSize(formula) > EXERCISE_FORMULA_SIZE)) return false;
  return conjectures.length > 0 && (axioms.length <= EXERCISE_AXIOMS || axioms.some(isDefinition));
}

/** Definitions and calculations give a proof the shape that a reader expects, and in pure logic the plan is the point. */
function deservesSecondOpinion(problem: Problem, lines: readonly Line[]): boolean {
  const used = axiomsUsed(problem, lines);
  const hasShape =
    !used.length ||
    used.some(isDefinition) ||
    lines.some(({ rule, from }) => rule === 'Chain' && from.length > STEPS.short);
  return stepsIn(lines) > (hasShape ? STEPS.long : STEPS.short);
}

/** It saves lines by cases or tautologies that a short plan does without, as a proof does that avoids a contradiction. */
function isTwisted(lines: readonly Line[], plan: readonly Line[]): boolean {
  const isForeign = (rule: Rule): boolean =>
    lines.some((line) => line.rule === rule) && !plan.some((line) => line.rule === rule);
  return stepsIn(plan) <= STEPS.long && (['Cases', 'Taut', 'ChoiceFn', 'Let'] as const).some(isForeign);
}

export function draftFromStatement(problem: Problem, { induction }: DraftOptions, budget: Budget): Draft | undefined {
  const part = problem.axioms.length > MANY_AXIOMS && !induction ? PLAN_SHARE.amongMany : PLAN_SHARE.first;
  const lines =
    induction || (isExercise(problem) && !isTruthTable(problem))
      ? planned(problem, part, budget, { induction })
      : undefined;
  if (!lines || induction || !deservesSecondOpinion(problem, lines)) return lines && fromPlan(problem, lines);
  const share = budget.share(PLAN_SHARE.guided);
  const other = unlessLimited(budget.withGrace(), () => {
    const derivation = refutationWithin(
      clausify(problem, share),
      WORK_PER_STEP * Math.min(stepsIn(lines), 5 * STEPS.long),
      share,
    );
    return derivation && draftFromRefutation(problem, [derivation], {}, share);
  });
  const isBetter = other && costOf(other.lines) < MARGIN * costOf(lines) && !isTwisted(other.lines, lines);
  return isBetter ? other : fromPlan(problem, lines);
}

/** The proof planned anew from what it uses, unless that makes it no better. */
function replanned(problem: Problem, guide: readonly Line[], isThorough: boolean, budget: Budget): readonly Line[] {
  const anew = planned(problem, PLAN_SHARE.guided, budget, { guide, isThorough });
  return anew && costOf(anew) <= costOf(guide) ? anew : guide;
}

const sameLines = (left: readonly Line[], right: readonly Line[]): boolean =>
  left.length === right.length &&
  left.every((line, i) => line.rule === right[i].rule && sameFormula(line.formula, right[i].formula));

function remarkOnShortening(before: readonly Line[], after: readonly Line[]): Pick<Draft, 'route' | 'note'> {
  return sameLines(before, after)
    ? { note: 'planning it anew gave no shorter proof, so this one is as it was' }
    : { route: 'reproved', note: `it has ${stepsIn(after)} steps in place of ${stepsIn(before)}` };
}

export function shortened({ problem, lines }: Proof, budget: Budget): Draft {
  const draft = fromPlan(problem, replanned(problem, lines, true, budget));
  return { ...draft, ...remarkOnShortening(lines, draft.lines) };
}

export function draftFromRefutation(
  problem: Problem,
  derivations: readonly Derivation[],
  options: DraftOptions,
  budget: Budget,
): Draft {
  const { derivation, plan, lines: translated } = transform(derivations, options, budget);
  const { clauses } = derivation.form;
  const needsNoGoal =
    problem.conjectures.length > 0 && inputsOf(derivation).every((input) => clauses[input].origin.kind !== 'goal');
  const own = isOurs(plan.algorithm) ? presentable(translated, problem, budget) : translated;
  const isReplanned =
    (options.shorten || (options.mayReplan && !isTruthTable(problem))) && !needsNoGoal && !options.induction;
  const lines = isReplanned ? replanned(problem, own, Boolean(options.shorten), budget) : own;
  const remark = options.shorten ? remarkOnShortening(own, lines) : {};
  return { lines, derivation, plan, names: counterparts(translated, lines), needsNoGoal, ...remark };
}

/** What other lines for the same problem call the constants of the draft's refutation. */
export function namesIn(lines: readonly Line[], draft: Draft): ReadonlyMap<Term, Term> | undefined {
  const renamed = counterparts(draft.lines, lines);
  return draft.names && new Map([...draft.names].map(([term, name]) => [term, renamed.get(name) ?? name]));
}

/** For a proof that has no refutation behind it: one from the same axioms, if so much work finds it. */
export function refutedBeside(proof: Proof, work: number, budget: Budget): Refuted | undefined {
  const share = budget.share(1 / 2);
  return unlessLimited(budget, () => {
    const found = refutationBeside(proof, work, share);
    if (!found) return undefined;
    const { derivation, plan, lines } = transform([found], {}, share);
    return { derivation, plan, names: counterparts(lines, proof.lines) };
  });
}
