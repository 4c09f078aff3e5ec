/** The one form in which every prover's proof reaches the transformation. */
import { dependencyOrder } from '../logic/collections';
import { substitute, type Substitution } from '../logic/substitution';
import { app, EQUALS, flipped, isEquation, replaceAt, subtermAt, variable, variablesOf } from '../logic/term';
import type { Application, Position, Term, Variable } from '../logic/term';
import { unify } from '../logic/unification';
import { clauseVariables, isReflexive, substituteLiteral, type Clause, type Literal } from './clause';
import type { ClauseForm } from './clause-form';

export interface Premise {
  /** The index of an earlier step. */
  readonly step: number;
  /** The index of the literal that the rule works on. */
  readonly literal?: number;
  /** Takes each of the premise's variables to a term over the conclusion's, or over others that may be anything. */
  readonly substitution: Substitution;
}

export type Inference =
  /** A clause of the clause form, by its index. */
  | { readonly rule: 'input'; readonly input: number }
  | { readonly rule: 'resolution' | 'factoring' | 'equality resolution' | 'instance' | 'tautology' }
  /** The first premise is rewritten at `position` in its atom; there stands this `side` of the second one's equation. */
  | { readonly rule: 'paramodulation'; readonly position: Position; readonly side: number };

export type Step = Inference & { readonly clause: Clause; readonly premises: readonly Premise[] };

/** Each step is needed for the last one, which is the empty clause. */
export interface Derivation {
  readonly form: ClauseForm;
  readonly steps: readonly Step[];
}

/** A literal of a step. `flipped` reads an equation from right to left. */
export interface Place {
  readonly step: number;
  readonly literal: number;
  readonly flipped?: boolean;
}

const NO_BINDINGS: Substitution = new Map();

/**
 * Builds a derivation. Each rule computes its most general conclusion itself and returns the new step's index, or
 * nothing if it does not apply; so a derivation is sound whoever directs it. A conclusion has what is left of the
 * first premise's literals, then of the second one's, in their order. Repeated literals stay until they are factored.
 */
export class DerivationBuilder {
  private readonly steps: Step[] = [];
  private readonly inputs = new Map<number, number>();

  constructor(readonly form: ClauseForm) {}

  clause(step: number): Clause {
    return this.steps[step].clause;
  }

  input(input: number): number {
    if (!this.inputs.has(input))
      this.inputs.set(
        input,
        this.steps.push({ rule: 'input', input, clause: this.form.clauses[input].literals, premises: [] }) - 1,
      );
    return this.inputs.get(input)!;
  }

  /** `[¬A, A]` */
  tautology(atom: Application): number {
    return this.conclude(
      { rule: 'tautology' },
      [false, true].map((positive) => ({ positive, atom })),
      [],
    );
  }

  /** `[x = x]` */
  reflexivity(): number {
    return this.conclude(
      { rule: 'tautology' },
      [{ positive: true, atom: app(EQUALS, [variable('x'), variable('x')]) }],
      [],
    );
  }

  instance(step: number, substitution: Substitution): number {
    return this.conclude({ rule: 'instance' }, this.literalsOf({ step, substitution }), [{ step, substitution }]);
  }

  //  C ∨ A    D ∨ ¬B
  //  ---------------  σ unifies A and B
  //     (C ∨ D)σ
  resolve(first: Place, second: Place): number | undefined {
    const apart = this.renamingApart(second.step);
    const [left, right] = [this.at(first), substituteLiteral(this.at(second), apart)];
    const unifier = left.positive !== right.positive && unify(right.atom, left.atom);
    if (!unifier) return undefined;
    const premises = [this.premise(first, unifier), this.premise(second, unifier, apart)];
    return this.conclude(
      { rule: 'resolution' },
      premises.flatMap((premise) => this.literalsOf(premise)),
      premises,
    );
  }

  //  C ∨ A ∨ B
  //  ---------  σ unifies A and B; B is dropped
  //  (C ∨ A)σ
  factor(kept: number, dropped: Place): number | undefined {
    const [left, right] = [this.clause(dropped.step)[kept], this.at(dropped)];
    const unifier = kept !== dropped.literal && left.positive === right.positive && unify(right.atom, left.atom);
    return unifier ? this.dropLiteral('factoring', dropped, unifier) : undefined;
  }

  //  C ∨ s ≠ t
  //  ---------  σ unifies s and t
  //     Cσ
  resolveEquality(place: Place): number | undefined {
    const { positive, atom } = this.at(place);
    const unifier = !positive && isEquation(atom) && unify(atom.args[0], atom.args[1]);
    return unifier ? this.dropLiteral('equality resolution', place, unifier) : undefined;
  }

  //  C ∨ L[u]    D ∨ s = t
  //  ---------------------  σ unifies u and s; `position` is that of u in the atom of L as it stands
  //     (C ∨ L[t] ∨ D)σ
  paramodulate(into: Place, position: Position, from: Place): number | undefined {
    const apart = this.renamingApart(from.step);
    const target = this.clause(into.step)[into.literal];
    const { positive, atom: equation } = substituteLiteral(this.at(from), apart);
    const unifier =
      positive &&
      isEquation(equation) &&
      position.length > 0 &&
      unify(equation.args[0], subtermAt(target.atom, position));
    if (!unifier) return undefined;
    const rewritten = {
      positive: target.positive,
      atom: replaceAt(target.atom, position, equation.args[1]) as Application,
    };
    const premises = [this.premise(into, unifier), this.premise(from, unifier, apart)];
    const literals = this.clause(into.step)
      .with(into.literal, rewritten)
      .map((literal) => substituteLiteral(literal, unifier));
    const inference = { rule: 'paramodulation', position, side: Number(Boolean(from.flipped)) } as const;
    return this.conclude(inference, [...literals, ...this.literalsOf(premises[1])], premises);
  }

  /** Drops repeated literals and those of the form `t ≠ t`. */
  simplify(start: number): number {
    let step = start;
    for (let literal = 0; literal < this.clause(step).length; literal++) {
      const clause = this.clause(step);
      const { positive, atom } = clause[literal];
      const mirror = flipped(atom);
      const twin = clause.findIndex(
        (other) => other.positive === positive && (other.atom === atom || other.atom === mirror),
      );
      if (!positive && isReflexive(atom)) step = this.resolveEquality({ step, literal: literal-- })!;
      else if (twin < literal)
        step = this.factor(twin, { step, literal: literal--, flipped: clause[twin].atom !== atom })!;
    }
    return step;
  }

  /** The derivation of the empty clause at this step, without the steps that it does not need. */
  finish(last: number): Derivation {
    if (this.clause(last).length) throw new Error('a derivation has to end in the empty clause');
    const needed = dependencyOrder([last], (step) => this.steps[step].premises.map((premise) => premise.step)).sort(
      (a, b) => a - b,
    );
    const places = new Map(needed.map((step, place) => [step, place]));
    const renumbered = ({ premises, ...rest }: Step): Step => ({
      ...rest,
      premises: premises.map((premise) => ({ ...premise, step: places.get(premise.step)! })),
    });
    return { form: this.form, steps: needed.map((step) => renumbered(this.steps[step])) };
  }

  private at({ step, literal, flipped: reversed }: Place): Literal {
    const { positive, atom } = this.clause(step)[literal];
    return { positive, atom: reversed ? flipped(atom) : atom };
  }

  private renamingApart(step: number): Substitution {
    return new Map(clauseVariables(this.clause(step)).map((name, i) => [name, variable(`?${i}`)]));
  }

  private premise({ step, literal }: Place, unifier: Substitution, apart = NO_BINDINGS): Premise {
    const pairs = clauseVariables(this.clause(step)).map(
      (name) => [name, substitute(apart.get(name) ?? name, unifier)] as const,
    );
    return { step, literal, substitution: new Map(pairs) };
  }

  /** The premise's instance, without the literal that the rule works on. */
  private literalsOf({ step, literal, substitution }: Premise): Literal[] {
    return this.clause(step).flatMap((each, i) => (i === literal ? [] : [substituteLiteral(each, substitution)]));
  }

  private dropLiteral(rule: 'factoring' | 'equality resolution', place: Place, unifier: Substitution): number {
    const premise = this.premise(place, unifier);
    return this.conclude({ rule }, this.literalsOf(premise), [premise]);
  }

  /** Calls the conclusion's variables x1, x2, … */
  private conclude(inference: Inference, literals: Clause, premises: readonly Premise[]): number {
    const images = premises.map(({ step, substitution }) =>
      clauseVariables(this.clause(step)).map((name): [Variable, Term] => [name, substitution.get(name) ?? name]),
    );
    const variables = new Set(clauseVariables(literals));
    for (const [, term] of images.flat()) variablesOf(term, variables);
    const renaming = new Map([...variables].map((name, i) => [name, variable(`x${i + 1}`)]));
    return (
      this.steps.push({
        ...inference,
        clause: literals.map((literal) => substituteLiteral(literal, renaming)),
        premises: premises.map((premise, i) => ({
          ...premise,
          substitution: new Map(images[i].map(([name, term]) => [name, substitute(term, renaming)])),
        })),
      }) - 1
    );
  }
}

/** The indices of the clauses that the derivation starts from. */
export const inputsOf = ({ steps }: Derivation): number[] =>
  steps.flatMap((step) => (step.rule === 'input' ? [step.input] : []));
