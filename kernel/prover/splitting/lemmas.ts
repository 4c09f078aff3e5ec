/**
 * Each clause of the SAT solver stands for a first-order clause that follows from the input. A lemma says how to derive
 * it, which is done only for those that the refutation needs.
 */
import type { Clause } from '../../clauses/clause';
import type { ClauseForm } from '../../clauses/clause-form';
import { DerivationBuilder, type Derivation, type Step } from '../../clauses/derivation';
import { graft, withoutRiders, withRidersOnce, type Carrier } from '../../clauses/graft';
import type { Budget } from '../../logic/budget';
import { dependencyOrder } from '../../logic/collections';
import { literalOfRider, riderOf } from './components';

/** A step, with a rider for each of its literals. */
interface Written extends Carrier {
  readonly riders: readonly number[];
}

interface Writing {
  readonly builder: DerivationBuilder;
  readonly budget: Budget;
  readonly written: ReadonlyMap<Lemma, Written>;
}

export interface Lemma {
  readonly premises: readonly Lemma[];
  write(writing: Writing): Written;
}

/** A component that holds in a case: supposed, or else forced by a lemma whose other components are false there. */
export interface Assumption {
  readonly literal: number;
  readonly clause: Clause;
  readonly forcedBy: Lemma | undefined;
}

/** What a derivation within a case starts from: also the clauses of the input that are not split, by their indices. */
export type Source = Assumption | number;

function merged(builder: DerivationBuilder, { step, riders }: Written): Written {
  const distinct = [...new Set(riders)];
  if (distinct.length === riders.length) return { step, riders };
  const isGround = builder.clause(step).every(({ atom }) => atom.ground);
  return {
    step: isGround ? builder.dropRepeats(step) : withRidersOnce(builder, { step, riders }).step,
    riders: distinct,
  };
}

/** On a ground literal. Nothing happens if they have none in opposite signs. */
function resolved(builder: DerivationBuilder, first: Written, second: Written): Written {
  const placeOfOpposite = (rider: number): number => first.riders.indexOf(riderOf(literalOfRider(rider) ^ 1));
  const other = second.riders.findIndex((rider) => placeOfOpposite(rider) >= 0);
  if (other < 0) return first;
  const own = placeOfOpposite(second.riders[other]);
  const flipped = builder.clause(first.step)[own].atom !== builder.clause(second.step)[other].atom;
  const step = builder.resolve({ step: first.step, literal: own, flipped }, { step: second.step, literal: other })!;
  return merged(builder, { step, riders: [...first.riders.toSpliced(own, 1), ...second.riders.toSpliced(other, 1)] });
}

export const inputLemma = (input: number, riders: readonly number[]): Lemma => ({
  premises: [],
  write: ({ builder }) => merged(builder, { step: builder.input(input), riders }),
});

export function resolvent(premises: readonly Lemma[]): Lemma {
  const write = ({ builder, written }: Writing): Written =>
    premises.map((premise) => written.get(premise)!).reduce((first, second) => resolved(builder, first, second));
  return premises.length === 1 ? premises[0] : { premises, write };
}

function carrierOf(source: Source, { builder, written }: Writing): Carrier {
  if (typeof source === 'number') return withoutRiders(builder, builder.input(source));
  const { literal, clause, forcedBy } = source;
  const [{ atom }, positive] = [clause[0], literal & ~1];
  const supposed = (): Written => ({
    step: builder.tautology(atom),
    riders: [riderOf(positive + 1), riderOf(positive)],
  });
  let whole = forcedBy ? written.get(forcedBy)! : supposed();
  // An equation has to stand the way round that the case had it.
  if (atom.ground && builder.clause(whole.step).every((each) => each.atom !== atom))
    whole = resolved(builder, whole, supposed());
  return { ...whole, riders: whole.riders.map((rider) => (literalOfRider(rider) === literal ? undefined : rider)) };
}

/**
 * What was derived in a case holds unless an assumption fails. `sources` has those of the inputs that the steps use, and
 * `riders` are for their last clause.
 */
export function conditional(
  sources: ReadonlyMap<number, Source>,
  steps: () => readonly Step[],
  riders: readonly number[] = [],
): Lemma {
  return {
    premises: [...sources.values()].flatMap((source) => (typeof source === 'number' ? [] : (source.forcedBy ?? []))),
    write(writing) {
      const { builder, budget } = writing;
      const last = graft(builder, steps(), (input) => carrierOf(sources.get(input)!, writing), budget);
      let own = 0;
      return merged(builder, { step: last.step, riders: last.riders.map((rider) => rider ?? riders[own++]) });
    },
  };
}

export function writtenOut(contradiction: Lemma, form: ClauseForm, budget: Budget): Derivation {
  const [builder, written] = [new DerivationBuilder(form), new Map<Lemma, Written>()];
  for (const lemma of dependencyOrder([contradiction], ({ premises }) => premises)) {
    budget.check();
    written.set(lemma, lemma.write({ builder, budget, written }));
  }
  return builder.finish(written.get(contradiction)!.step);
}
