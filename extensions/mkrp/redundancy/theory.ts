/** Theory resolution with clauses of two literals (Socher-Ambrosius, lemmas 4.1 and 4.2). */
import type { Calculus } from '../calculus/calculus';
import { placesOf, termDepth, type At, type Deduced } from '../calculus/deduced';
import { subsumes } from '../calculus/subsumption';

export const areVariants = (calculus: Calculus, one: Deduced, other: Deduced): boolean =>
  subsumes(calculus, one, other) && subsumes(calculus, other, one);

export const resolventsOf = (calculus: Calculus, one: Deduced, other: Deduced): Deduced[] =>
  placesOf(one).flatMap((first) => placesOf(other).flatMap((second) => calculus.allResolvents(first, second)));

/** R(S), up to renaming. It is cut off at `limit` clauses. */
export function closureOf(calculus: Calculus, clauses: readonly Deduced[], limit: number) {
  const closure = [...clauses];
  for (const [i, clause] of closure.entries())
    for (const other of closure.slice(0, i + 1))
      for (const resolvent of resolventsOf(calculus, clause, other).map((each) => calculus.tidied(each))) {
        calculus.budget.tick();
        if (closure.some((known) => areVariants(calculus, known, resolvent))) continue;
        if (closure.length >= limit) return { closure, isFinite: false };
        closure.push(resolvent);
      }
  return { closure, isFinite: true };
}

export const isImplication = ({ literals }: Deduced): boolean =>
  literals.length === 2 && literals[0].positive !== literals[1].positive;

/** Without function symbols, the closure of such clauses is finite. */
export const suitsTheory = (clause: Deduced): boolean => isImplication(clause) && termDepth(clause.literals) === 0;

const MAX_CLOSURE = 200;
/** With function symbols a closure is small or, as a rule, infinite. */
const MAX_CLOSURE_WITH_FUNCTIONS = 24;

export class Theory {
  private constructor(
    private readonly calculus: Calculus,
    /** The clauses that have gone into the theory box. */
    readonly clauses: readonly Deduced[],
    private readonly closure: readonly Deduced[],
  ) {}

  /** Nothing if the closure is too large, as an infinite one is. */
  static of(calculus: Calculus, clauses: readonly Deduced[]): Theory | undefined {
    const { closure, isFinite } = closureOf(
      calculus,
      clauses,
      clauses.every(suitsTheory) ? MAX_CLOSURE : MAX_CLOSURE_WITH_FUNCTIONS,
    );
    const useful = closure.filter(({ literals }) => !calculus.tautologyIn(literals));
    return isFinite ? new Theory(calculus, clauses, useful) : undefined;
  }

  /** The clause with this literal exchanged for each one that it implies. To resolve on that is a theory step. */
  readings(place: At): At[] {
    return this.closure
      .flatMap(placesOf)
      .flatMap((other) => this.calculus.allResolvents(place, other))
      .map((clause) => ({ clause, literal: clause.literals.length - 1 }));
  }
}
