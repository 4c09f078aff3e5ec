/**
 * Refutes ground instances by forward reasoning and cases. Each case distinction is chosen by trying what its cases
 * would yield, and a case that is refuted becomes a lemma if a later case runs into the same facts.
 */
import { hypothesesOf } from '../../core/hypotheses';
import { LimitReached, unlessLimited, type Budget } from '../../logic/budget';
import { minimumBy, sumBy } from '../../logic/collections';
import { and, FALSE, opposite, or, type Formula } from '../../logic/formula';
import { formulaOfLiteral, lengthOf, stepsBehind, type Inference, type Page, type Step } from './argument';
import type { Node } from './explanations';
import { atomsIn, Propagation, type Disjunction, type Instance, type Part } from './propagation';

type Formulas = Pick<Page, 'atomFormula'>;

const MAX_DEPTH = 300;
const MAX_DISJUNCTIONS_TRIED = 12;
const MAX_ATOMS_TRIED = 8;
/** What a case weighs that closes at once, and each fact that it finds; one that settles nothing weighs 1. */
const CLOSED_CASE = 0.01;
const CLOSING_FACT = 0.0002;
/** A lemma has to be this much longer than its statement. */
const MIN_LEMMA_SAVING = 4;

/** Cases on a disjunction; or the literal is refuted, and the argument goes on with its opposite. */
type Split = Disjunction | { readonly refuted: Part };

/**
 * How cases are chosen: the shortest disjunction; atom by atom, as in a truth table; or by trying them, where a case
 * that settled all open atoms would be taken to halve the work `optimism` times.
 */
type Manner = 'quick' | 'table' | { readonly optimism: number };

const hypothesis = (formula: Formula): Inference => ({ rule: 'Hyp', formula, from: [] });

function refutationOf(assumed: Step, contradiction: Step): Inference {
  return { rule: 'IP', formula: opposite(assumed.formula), from: [assumed, contradiction] };
}

/** The steps that rest on the hypothesis. Premises come first. */
function stepsUnder(assumed: Step, steps: readonly Step[]): Set<Step> {
  const found = new Set<Step>();
  for (const step of steps) if (step === assumed || step.from.some((each) => found.has(each))) found.add(step);
  return found;
}

/** Whether one of the parts rests on a hypothesis that is discharged on the way to the last of the steps. */
function liesInInnerCase(parts: readonly Step[], steps: readonly Step[]): boolean {
  const places = new Map(steps.map((step, place) => [step, place]));
  const lines = steps.map(({ rule, formula, from }) => ({
    rule,
    formula,
    from: from.map((each) => places.get(each)!),
  }));
  const open = hypothesesOf(lines, (place) => place);
  return parts.some((part) => [...open[places.get(part)!]].some((place) => !open.at(-1)!.has(place)));
}

class CaseSearch {
  readonly state: Propagation;
  hasChosen = false;

  constructor(
    instances: readonly Instance[],
    private readonly page: Formulas,
    private readonly manner: Manner,
    maxWork: number,
    budget: Budget,
  ) {
    this.state = new Propagation(instances, page, maxWork, budget);
  }

  refute(depth = 0): Step {
    const { state } = this;
    if (depth > MAX_DEPTH) throw new LimitReached('size', 'the cases are nested too deeply');
    while (!state.propagate()) {
      const split = this.choose();
      this.hasChosen = true;
      if ('open' in split) return this.distinguish(split, depth);
      const { refuted } = split;
      const assumed = hypothesis(this.formulaOf(refuted));
      const outcome = this.supposing(assumed, () => state.assume(refuted, () => assumed), depth);
      if (!outcome.isNeeded) return outcome.contradiction;
      const denial = refutationOf(assumed, outcome.contradiction);
      state.assume(this.negated(refuted), () => denial);
    }
    return state.contradiction();
  }

  private supposing(assumed: Step, assume: () => void, depth: number): { contradiction: Step; isNeeded: boolean } {
    const contradiction = this.state.tentatively(() => (assume(), this.refute(depth + 1)));
    const steps = stepsBehind(contradiction);
    const under = stepsUnder(assumed, steps);
    this.state.closure.work += 5 * steps.length;
    if (this.manner !== 'quick') this.learn(assumed, steps, under);
    return { contradiction, isNeeded: under.size > 0 };
  }

  private distinguish(disjunction: Disjunction, depth: number): Step {
    const { state } = this;
    const cases: { part: Part; assumed: Inference; contradiction: Step; denial?: Step }[] = [];
    const premises = disjunction.premises();
    const stated = state.explanations.application(
      or(disjunction.open.map((part) => this.formulaOf(part))),
      disjunction.source,
      premises,
    );
    for (const part of disjunction.open) {
      const assumed = hypothesis(this.formulaOf(part));
      const assume = (): void => {
        state.assumeCase(disjunction, part, () => assumed);
        for (const earlier of cases.filter(({ part: { atom } }) => atom))
          state.assume(
            this.negated(earlier.part),
            () => (earlier.denial ??= refutationOf(earlier.assumed, earlier.contradiction)),
          );
      };
      const { contradiction, isNeeded } = this.supposing(assumed, assume, depth);
      if (!isNeeded) return contradiction;
      cases.push({ part, assumed, contradiction });
    }
    // A case whose denial has a line needs no place among the others.
    const left = cases.filter(({ denial }) => !denial);
    const denials = cases.flatMap(({ denial }) => denial ?? []);
    const from = [...(stated.rule === 'Assertion' ? stated.from : [stated]), ...denials];
    if (left.length === 1) {
      Object.assign(left[0].assumed, { rule: 'Assertion', from });
      state.explanations.sources.set(left[0].assumed, disjunction.source);
      return left[0].contradiction;
    }
    const rest: Step = denials.length
      ? { rule: 'Assertion', formula: or(left.map(({ assumed }) => assumed.formula)), from }
      : stated;
    state.explanations.sources.set(rest, disjunction.source);
    return {
      rule: 'Cases',
      formula: FALSE,
      from: [rest, ...left.flatMap((each) => [each.assumed, each.contradiction])],
    };
  }

  /** If the hypothesis only served to give some facts, these cannot all hold. That is stated once it is used again. */
  private learn(assumed: Step, steps: readonly Step[], under: ReadonlySet<Step>): void {
    const { state } = this;
    const contradiction = steps.at(-1)!;
    const first = [...under].filter(({ from }) => from.some((step) => step === assumed)) as Inference[];
    const facts = first.flatMap((step) => (step.rule === 'Assertion' && state.explanations.facts.get(step)) || []);
    if (facts.length < Math.max(1, first.length) || under.size < 2 * facts.length + MIN_LEMMA_SAVING) return;
    let lemma: Inference | undefined;
    const stateLemma = (): Inference => {
      const whole = first.length > 1 ? hypothesis(and(first.map(({ formula }) => formula))) : first[0];
      const [premises, ending] = [first.map((step) => this.copyOf(step)), this.copyOf(contradiction as Inference)];
      for (const step of first)
        Object.assign(step, step === whole ? hypothesis(step.formula) : { rule: 'AndE', from: [whole] });
      // One of the facts may follow from another, and the first use has to take the one that rests on the hypothesis.
      for (const premise of premises)
        premise.from = premise.from.map((step) => premises[first.indexOf(step as Inference)] ?? step);
      const stated = { ...refutationOf(whole, ending), lemma: true };
      Object.assign(contradiction, { rule: 'Assertion', from: [stated, ...premises] });
      return stated;
    };
    const isSeparable = first.every(({ from }) =>
      from.every((step) => step === assumed || !under.has(step) || first.includes(step as Inference)),
    );
    if (!isSeparable || liesInInnerCase(first, steps)) return;
    const parts = facts.map(({ atom, positive }) => state.literalPart(atom, !positive));
    const claim = { conjunctive: false, parts: parts.map((part) => part.claim), formula: () => FALSE };
    state.add({ step: () => (lemma ??= stateLemma()) }, { claim, atom: undefined, sign: -1, parts, chosen: undefined });
  }

  private copyOf(step: Inference): Inference {
    const { sources } = this.state.explanations;
    const copy = { ...step };
    if (sources.has(step)) sources.set(copy, sources.get(step)!);
    return copy;
  }

  private choose(): Split {
    const disjunctions = this.state.disjunctions().sort((a, b) => a.open.length - b.open.length);
    if (!disjunctions.length) throw new Error('the ground instances of a derivation are satisfiable');
    const { manner } = this;
    if (manner === 'quick') return disjunctions[0];
    if (manner === 'table') {
      const atom = disjunctions[0].open.flatMap(atomsIn).find(({ truth }) => !truth)!;
      return { refuted: this.state.literalPart(atom, true) };
    }
    const scores = new Map<Node, number>();
    for (const { open } of disjunctions)
      for (const { atom } of open) if (atom) scores.set(atom, (scores.get(atom) ?? 0) + 1 / open.length ** 2);
    const weights = new Map<Part | string, number>();
    const weightOf = (part: Part, disjunction?: Disjunction): number => {
      const key = part.atom ? `${part.sign * (part.atom.index + 1)}` : part;
      return weights.get(key) ?? weights.set(key, this.weigh(part, disjunction, manner.optimism)).get(key)!;
    };
    const activity = ({ open }: Disjunction): number =>
      sumBy(open, ({ atom }) => (atom ? scores.get(atom)! : 1)) / open.length ** 2;
    const options: { split: Split; weight: number }[] = disjunctions
      .map((split) => ({ split, activity: activity(split) }))
      .sort((a, b) => b.activity - a.activity)
      .slice(0, MAX_DISJUNCTIONS_TRIED)
      .map(({ split }) => ({ split, weight: sumBy(split.open, (part) => weightOf(part, split)) }));
    for (const [atom] of [...scores].sort((a, b) => b[1] - a[1]).slice(0, MAX_ATOMS_TRIED)) {
      const both = [true, false].map((positive) => this.state.literalPart(atom, positive));
      options.push({
        split: { refuted: minimumBy(both, (part) => weightOf(part))! },
        weight: sumBy(both, (part) => weightOf(part)),
      });
    }
    return minimumBy(options, ({ weight }) => weight)!.split;
  }

  /** An estimate of the share of the work that is left in this case. */
  private weigh(part: Part, disjunction: Disjunction | undefined, optimism: number): number {
    const { state } = this;
    const before = state.openAtoms;
    const unstated = (): Step => hypothesis(FALSE);
    return state.tentatively(() => {
      if (disjunction) state.assumeCase(disjunction, part, unstated);
      else state.assume(part, unstated);
      const isClosed = state.propagate();
      const settled = before - state.openAtoms;
      return CLOSED_CASE + (isClosed ? CLOSING_FACT * settled : 2 ** ((-optimism * settled) / before));
    });
  }

  private negated({ atom, sign }: Part): Part {
    return this.state.literalPart(atom!, sign < 0);
  }

  private formulaOf({ claim }: Part): Formula {
    return 'literal' in claim ? formulaOfLiteral(this.page, claim.literal) : claim.formula();
  }
}

/** The instances have to be contradictory. Throws `LimitReached` after so much work. */
export const quickRefutation = (
  instances: readonly Instance[],
  page: Formulas,
  maxWork: number,
  budget: Budget,
): Step => new CaseSearch(instances, page, 'quick', maxWork, budget).refute();

const MANNERS: readonly Manner[] = [{ optimism: 16 }, 'table', { optimism: 5 }, { optimism: 50 }];
const MAX_ATOMS_OF_TABLE = 8;

/** Work that several searches share. */
export interface Effort {
  left: number;
}

/**
 * Searches in several ways, each time again among only the instances that were needed. Only the first search may use
 * up the effort, and throws `LimitReached` then.
 */
export function shortRefutation(instances: readonly Instance[], page: Formulas, effort: Effort, budget: Budget): Step {
  let best: { last: Step; length: number } | undefined;
  const reserve = effort.left / 3;
  for (const manner of MANNERS)
    for (let offered = instances, shortest = Infinity; ;) {
      const search = new CaseSearch(offered, page, manner, effort.left - (best ? reserve : 0), budget);
      if (manner === 'table' && search.state.openAtoms > MAX_ATOMS_OF_TABLE) break;
      const last = best ? unlessLimited(budget, () => search.refute()) : search.refute();
      effort.left -= search.state.closure.work;
      if (!last) return best!.last;
      const length = lengthOf(last, page);
      if (length < (best?.length ?? Infinity)) best = { last, length };
      const steps = stepsBehind(last);
      const used = new Set(steps.map((step) => search.state.explanations.sources.get(step)));
      const core = offered.filter(({ source }) => used.has(source));
      if (length >= shortest || core.length === offered.length) {
        if (!search.hasChosen) return best!.last;
        break;
      }
      [offered, shortest] = [core, length];
    }
  return best!.last;
}
