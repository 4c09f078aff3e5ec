/** Smullyan's uniform notation (Meier, section 2.1), with any number of parts: `⊤` is an α and `⊥` a β of none. */
import { and, implies, isQuantified, opposite, or, type Formula, type Quantified } from './formula';

export type Uniform =
  | { readonly type: 'literal'; readonly positive: boolean; readonly atom: Formula }
  | { readonly type: 'alpha' | 'beta'; readonly parts: readonly Formula[] }
  | { readonly type: 'gamma' | 'delta'; readonly quantified: Quantified };

/** The formula under its leading negations, and whether their number is even. */
export function signOf(formula: Formula): { positive: boolean; core: Formula } {
  let positive = true;
  let core = formula;
  for (; core.kind === 'not'; core = core.body) positive = !positive;
  return { positive, core };
}

export function classify(formula: Formula): Uniform {
  const { positive, core } = signOf(formula);
  if (core.kind === 'atom') return { type: 'literal', positive, atom: core };
  if (isQuantified(core)) {
    const universal = (core.kind === 'forall') === positive;
    const body = positive ? core.body : opposite(core.body);
    return {
      type: universal ? 'gamma' : 'delta',
      quantified: { kind: universal ? 'forall' : 'exists', variable: core.variable, body },
    };
  }
  let parts: readonly Formula[] = 'parts' in core ? core.parts : [];
  if (core.kind === 'implies') parts = [opposite(core.left), core.right];
  if (core.kind === 'iff') parts = [implies(core.left, core.right), implies(core.right, core.left)];
  const conjunctive = core.kind === 'and' || core.kind === 'iff' || core.kind === 'true';
  return { type: conjunctive === positive ? 'alpha' : 'beta', parts: positive ? parts : parts.map(opposite) };
}

/** The formula with `∧`, `∨` or a quantifier on top, as its type says. The rule Taut leads from one to the other. */
export function exposed(formula: Formula): Formula {
  const uniform = classify(formula);
  if (uniform.type === 'literal') return uniform.positive ? uniform.atom : opposite(uniform.atom);
  if ('quantified' in uniform) return uniform.quantified;
  return uniform.type === 'alpha' ? and(uniform.parts) : or(uniform.parts);
}

/** The parts, where a part of the same type is replaced by its own parts. */
export function flatParts(type: 'alpha' | 'beta', formula: Formula): Formula[] {
  const uniform = classify(formula);
  return uniform.type === type && uniform.parts.length
    ? uniform.parts.flatMap((part) => flatParts(type, part))
    : [formula];
}
