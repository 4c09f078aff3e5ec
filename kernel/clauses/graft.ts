/**
 * Repeats a derivation inside another one, from clauses that have further literals. Those ride along, and are
 * what is left at the end. This turns a refutation of the denied conclusion into a derivation of the conclusion.
 */
import type { Budget } from '../logic/budget';
import { sameLiteral, substituteLiteral, type Literal } from './clause';
import type { DerivationBuilder, Place, Premise, Step } from './derivation';

export interface Carrier {
  readonly step: number;
  /** For each literal: nothing if the repeated derivation has it too, and else a number that all its copies share. */
  readonly riders: readonly (number | undefined)[];
}

export const withoutRiders = (builder: DerivationBuilder, step: number): Carrier => ({
  step,
  riders: builder.clause(step).map(() => undefined),
});

const ownLiterals = ({ riders }: Carrier): number[] => [...riders.keys()].filter((i) => riders[i] === undefined);

/** Factors the copies of each rider, or their number would double with each step. */
export function withRidersOnce(builder: DerivationBuilder, carrier: Carrier): Carrier {
  const riders = [...carrier.riders];
  let { step } = carrier;
  for (let literal = riders.length - 1; literal > 0; literal--) {
    const kept = riders.indexOf(riders[literal]);
    if (riders[literal] === undefined || kept === literal) continue;
    step = builder.factor(kept, { step, literal }) ?? builder.factor(kept, { step, literal, flipped: true })!;
    riders.splice(literal, 1);
  }
  return { step, riders };
}

class Graft {
  readonly carriers: Carrier[] = [];

  constructor(
    private readonly builder: DerivationBuilder,
    private readonly steps: readonly Step[],
  ) {}

  repeat(step: Exclude<Step, { rule: 'input' }>): Carrier {
    const { builder } = this;
    const [first, second] = step.premises;
    switch (step.rule) {
      case 'tautology':
        return withoutRiders(
          builder,
          step.clause.length === 1 ? builder.reflexivity() : builder.tautology(step.clause[0].atom),
        );
      case 'instance':
        return this.carriers[first.step];
      case 'equality resolution':
        return { step: builder.resolveEquality(this.place(first))!, riders: this.rest(first) };
      case 'factoring': {
        const dropped = this.instance(first);
        const literal = this.steps[first.step].clause.findIndex(
          (_, i) => i !== first.literal && sameLiteral(this.instance({ ...first, literal: i }), dropped),
        );
        const kept = { ...first, literal };
        const flipped = this.instance(kept).atom !== dropped.atom;
        return {
          step: builder.factor(this.place(kept).literal, { ...this.place(first), flipped })!,
          riders: this.rest(first),
        };
      }
      case 'resolution': {
        const flipped = this.instance(first).atom !== this.instance(second).atom;
        return this.merged(builder.resolve(this.place(first), { ...this.place(second), flipped })!, [
          ...this.rest(first),
          ...this.rest(second),
        ]);
      }
      case 'unit resolution':
        // From the last literal, so that the others keep their places.
        return step.literals.reduceRight((carrier, literal, i) => {
          const [own, unit] = [{ ...first, literal }, step.premises[i + 1]];
          const place = { step: carrier.step, literal: ownLiterals(carrier)[literal] };
          const flipped = this.instance(own).atom !== this.instance(unit).atom;
          const riders = [...carrier.riders.toSpliced(place.literal, 1), ...this.rest(unit)];
          return this.merged(builder.resolve(place, { ...this.place(unit), flipped })!, riders);
        }, this.carriers[first.step]);
      case 'paramodulation':
        return this.merged(
          builder.paramodulate(this.place(first), step.position, { ...this.place(second), flipped: step.side === 1 })!,
          [...this.carriers[first.step].riders, ...this.rest(second)],
        );
    }
  }

  private instance({ step, literal, substitution }: Premise): Literal {
    return substituteLiteral(this.steps[step].clause[literal!], substitution);
  }

  private place({ step, literal }: Premise): Place {
    return { step: this.carriers[step].step, literal: ownLiterals(this.carriers[step])[literal!] };
  }

  private rest(premise: Premise): Carrier['riders'] {
    return this.carriers[premise.step].riders.toSpliced(this.place(premise).literal, 1);
  }

  private merged(step: number, riders: Carrier['riders']): Carrier {
    return withRidersOnce(this.builder, { step, riders });
  }
}

export function graft(
  builder: DerivationBuilder,
  steps: readonly Step[],
  carrierOf: (input: number) => Carrier,
  budget: Budget,
): Carrier {
  const work = new Graft(builder, steps);
  for (const step of steps) {
    budget.tick();
    work.carriers.push(step.rule === 'input' ? carrierOf(step.input) : work.repeat(step));
  }
  return work.carriers.at(-1)!;
}
