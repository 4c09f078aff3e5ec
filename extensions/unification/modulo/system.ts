/** The states of unification modulo laws: equations between canonical terms, and the bindings made so far. */
import { compose, mapValues, type Substitution } from '../../../kernel/logic/substitution';
import { mapSides, type Equation, type Laws } from '../theory/theory';
import { canonical, instance } from './canonical';

/** The latest first. Each is made only when it is needed, so that an answer that is only counted costs no terms. */
interface Bindings {
  readonly make: () => Substitution;
  readonly earlier?: Bindings;
}

export interface System {
  readonly equations: readonly Equation[];
  readonly bindings?: Bindings;
}

export const systemOf = (equations: readonly Equation[], laws: Laws): System => ({
  equations: equations.map((equation) => mapSides(equation, (side) => canonical(side, laws))),
});

/** The new equations come first, as Fages' proof of termination has it. */
export const replacing = (system: System, old: Equation, added: readonly Equation[]): System => ({
  equations: [...added, ...system.equations.filter((equation) => equation !== old)],
  bindings: system.bindings,
});

export function binding(system: System, make: () => Substitution, laws: Laws): System {
  if (!system.equations.length) return { equations: system.equations, bindings: { make, earlier: system.bindings } };
  const made = make();
  return {
    equations: system.equations.map((equation) => mapSides(equation, (side) => instance(side, made, laws))),
    bindings: { make: () => made, earlier: system.bindings },
  };
}

export function substitutionOf({ bindings }: System, laws: Laws): Substitution {
  let substitution: Substitution = new Map();
  for (let each = bindings; each; each = each.earlier)
    substitution = substitution.size ? compose(each.make(), substitution) : each.make();
  return bindings?.earlier ? mapValues(substitution, (value) => canonical(value, laws)) : substitution;
}
