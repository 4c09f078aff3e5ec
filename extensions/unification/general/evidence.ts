/** In an arbitrary theory no normal form can verify an answer, so each comes with the instances of axioms it used. */
import { substitute, type Substitution } from '../../../kernel/logic/substitution';
import { app } from '../../../kernel/logic/term';
import { match } from '../../../kernel/logic/unification';
import type { Answer, Query } from '../engine/method';
import type { Run } from '../engine/run';
import { instantiatedGoals } from '../engine/verification';
import { allAxioms, mapSides, type Equation } from '../theory/theory';
import { Congruence } from './congruence';

/** What a branch has used, the latest first. Nothing is instantiated until an answer is verified. */
export interface Used {
  readonly instances: readonly Equation[];
  readonly renaming?: Substitution;
  readonly earlier?: Used;
}

export interface DerivedAnswer extends Answer {
  readonly used: Used | undefined;
}

export const substituteSides = <E extends Equation>(equation: E, substitution: Substitution): E =>
  mapSides(equation, (side) => substitute(side, substitution));

export const pairTerm = ({ left, right }: Equation) => app('', [left, right]);
export const turned = <E extends Equation>(equation: E): E => ({
  ...equation,
  left: equation.right,
  right: equation.left,
});

export function instancesOf({ used, substitution }: DerivedAnswer): Equation[] {
  const all: Equation[][] = [];
  for (let step = used; step; step = step.earlier) {
    const { instances, renaming = new Map() } = step;
    all.push(instances.map((instance) => substituteSides(substituteSides(instance, renaming), substitution)));
  }
  return all.reverse().flat();
}

/** The goals follow by congruence from equations that are checked to be instances of the axioms. */
export function verifyDerived(answer: Answer, query: Query, run: Run): boolean {
  const axioms = allAxioms(query.theory).flatMap((axiom) => [pairTerm(axiom), pairTerm(turned(axiom))]);
  const instances = instancesOf(answer as DerivedAnswer);
  if (!instances.every((instance) => axioms.some((axiom) => match(axiom, pairTerm(instance))))) return false;
  const congruence = new Congruence(
    instances.map((instance) => ({ ...instance, source: instance })),
    run.budget,
  );
  return instantiatedGoals(query, answer).every(({ left, right }) => congruence.equal(left, right));
}
