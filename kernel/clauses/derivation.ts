/** The one form in which every prover's proof reaches the transformation. */
import { dependencyOrder } from '../logic/collections';
import { substitute, type Substitution } from '../logic/substitution';
import { app, EQUALS, flipped, isEquation, replaceAt, subtermAt, variable, variablesOf } from '../logic/term';
import type { Application, Position, Term, Variable } from '../logic/term';
import { match, unify } from '../logic/unification';
import { clauseVariables, isReflexive, substituteLiteral, withoutRepeats, type Clause, type Literal } from './clause';
import type { ClauseForm } from './clause-form';

export interface Premise {
  /** The index of an earlier step. */
  readonly step: number;
  /** The index of the literal that the rule works on; the first one, where a factoring drops several. */
  readonly literal?: number;
  /** Takes each of the premise's variables to a term over the conclusion's, or over others that may be anything. */
  readonly substitution: Substitution;
}

export type Inference =
  /** A clause of the clause form, by its index. */
  | { readonly rule: 'input'; readonly input: number }
  | { readonly rule: 'resolution' | 'factoring' | 'equality resolution' | 'instance' | 'tautology' }
  /** Each further premise is a unit clause, which takes one of these literals from the first. */
  | { readonly rule: 'unit resolution'; readonly literals: readonly number[] }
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

function numberedVariables(nameOf: (index: number) => string): (index: number) => Variable {
  const known: Variable[] = [];
  return (index) => (known[index] ??= variable(nameOf(index)));
}

const plainVariable = numberedVariables((index) => `x${index + 1}`);
/** No clause has these. */
export const variableApart = numberedVariables((index) => `?${index}`);

/**
 * Builds a derivation. Each rule computes its most general conclusion itself and returns the new step's index, or
 * nothing if it does not apply; so a derivation is sound whoever directs it. A conclusion has what is left of the
 * first premise's literals, then of the second one's, in their order. Repeated literals stay until they are factored.
 */
export class DerivationBuilder {
  private readonly steps: Step[] = [];
  private readonly inputs = new Map<number, number>();
  private readonly variables: (readonly Variable[])[] = [];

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
      this.literalsOf(premises[0]).concat(this.literalsOf(premises[1])),
      premises,
    );
  }

  //  C ∨ A₁ ∨ … ∨ Aₙ    ¬B₁  …  ¬Bₙ
  //  ------------------------------  each Aᵢ is an instance of Bᵢ; one by one, a long clause would be copied n times
  //                C
  resolveUnits(step: number, units: ReadonlyMap<number, Place>): number | undefined {
    const clause = this.clause(step);
    const premises: Premise[] = [{ step, substitution: NO_BINDINGS }];
    for (const [literal, place] of units) {
      const { positive, atom } = this.at(place);
      const isOpposite = this.clause(place.step).length === 1 && positive !== clause[literal].positive;
      const substitution = isOpposite && match(atom, clause[literal].atom);
      if (!substitution) return undefined;
      premises.push({ step: place.step, literal: 0, substitution });
    }
    const rest = clause.filter((_, literal) => !units.has(literal));
    return this.conclude({ rule: 'unit resolution', literals: [...units.keys()] }, rest, premises);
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
    for (let literal = this.clause(step).length - 1; literal >= 0; literal--) {
      const { positive, atom } = this.clause(step)[literal];
      if (!positive && isReflexive(atom)) step = this.resolveEquality({ step, literal })!;
    }
    return this.dropRepeats(step);
  }

  /** Keeps the first of each literal. */
  dropRepeats(step: number): number {
    const clause = this.clause(step);
    const distinct = withoutRepeats(clause);
    if (distinct.length === clause.length) return step;
    const literal = clause.findIndex((each, i) => each !== distinct[i]);
    return this.conclude({ rule: 'factoring' }, distinct, [{ step, literal, substitution: NO_BINDINGS }]);
  }

  /** The derivation of the empty clause at this step, without the steps that it does not need. */
  finish(last: number): Derivation {
    if (this.clause(last).length) throw new Error('a derivation has to end in the empty clause');
    return { form: this.form, steps: this.stepsUpTo(last) };
  }

  /** The step, after those that it needs. */
  stepsUpTo(last: number): Step[] {
    const needed = dependencyOrder([last], (step) => this.steps[step].premises.map((premise) => premise.step)).sort(
      (a, b) => a - b,
    );
    const places = new Map(needed.map((step, place) => [step, place]));
    const renumbered = ({ premises, ...rest }: Step): Step => ({
      ...rest,
      premises: premises.map((premise) => ({ ...premise, step: places.get(premise.step)! })),
    });
    return needed.map((step) => renumbered(this.steps[step]));
  }

  private at({ step, literal, flipped: reversed }: Place): Literal {
    const { positive, atom } = this.clause(step)[literal];
    return { positive, atom: reversed ? flipped(atom) : atom };
  }

  private variablesAt(step: number): readonly Variable[] {
    return (this.variables[step] ??= clauseVariables(this.clause(step)));
  }

  private renamingApart(step: number): Substitution {
    return new Map(this.variablesAt(step).map((name, i) => [name, variableApart(i)]));
  }

  private premise({ step, literal }: Place, unifier: Substitution, apart = NO_BINDINGS): Premise {
    const substitution = new Map<Variable, Term>();
    for (const name of this.variablesAt(step)) substitution.set(name, substitute(apart.get(name) ?? name, unifier));
    return { step, literal, substitution };
  }

  /** The premise's instance, without the literal that the rule works on. */
  private literalsOf({ step, literal, substitution }: Premise): Literal[] {
    const rest = this.clause(step).filter((_, i) => i !== literal);
    return substitution.size ? rest.map((each) => substituteLiteral(each, substitution)) : rest;
  }

  private dropLiteral(rule: 'factoring' | 'equality resolution', place: Place, unifier: Substitution): number {
    const premise = this.premise(place, unifier);
    return this.conclude({ rule }, this.literalsOf(premise), [premise]);
  }

  /** Calls the conclusion's variables x1, x2, … */
  private conclude(inference: Inference, literals: Clause, premises: readonly Premise[]): number {
    const own = clauseVariables(literals);
    const variables = new Set(own);
    for (const { step, substitution } of premises)
      for (const name of this.variablesAt(step)) variablesOf(substitution.get(name) ?? name, variables);
    const renaming = new Map<Variable, Variable>();
    for (const name of variables) renaming.set(name, plainVariable(renaming.size));
    const renamed = ({ step, literal, substitution }: Premise): Premise => {
      const images = new Map<Variable, Term>();
      for (const name of this.variablesAt(step)) images.set(name, substitute(substitution.get(name) ?? name, renaming));
      return { step, literal, substitution: images.size ? images : NO_BINDINGS };
    };
    const isPlain = own.every((name) => renaming.get(name) === name);
    const clause = isPlain ? literals : literals.map((literal) => substituteLiteral(literal, renaming));
    this.variables[this.steps.length] = own.map((name) => renaming.get(name)!);
    return this.steps.push({ ...inference, clause, premises: premises.map(renamed) }) - 1;
  }
}

/** The indices of the clauses that the derivation starts from. */
export const inputsOf = ({ steps }: Derivation): number[] =>
  steps.flatMap((step) => (step.rule === 'input' ? [step.input] : []));
