/** From some steps of a derivation to one whose clause is part of a reported clause. The cheapest ways come first. */
import { sameAtom, type Clause } from '../../../kernel/clauses/clause';
import type { DerivationBuilder } from '../../../kernel/clauses/derivation';
import type { Budget } from '../../../kernel/logic/budget';
import { rebuildModuloAc } from './ac-steps';
import { rebuildGuided } from './guided';
import { rebuildPropositional } from './propositional';
import { rebuildByRefuting } from './refuting';
import { specialised } from './subsumption';

/** Moves of the guided search for each parent, work of the built-in prover, and splits of AC unification. */
const ROUNDS = [
  { moves: 60, work: 20_000, splits: 0 },
  { moves: 1000, work: 300_000, splits: 1 },
  { moves: 4000, work: 3_000_000, splits: 2 },
];

type Round = (typeof ROUNDS)[number];

/** More are the clauses of a whole formula, whose order guides nothing. */
const MAX_ORDERED_PARENTS = 60;

function subsumedBy(builder: DerivationBuilder, steps: Iterable<number>, target: Clause): number | undefined {
  for (const step of steps) {
    const found = specialised(builder, step, target);
    if (found !== undefined) return found;
  }
  return undefined;
}

function asTautology(builder: DerivationBuilder, target: Clause): number | undefined {
  const twice = target.find(
    ({ positive, atom }) => positive && target.some((other) => !other.positive && sameAtom(other.atom, atom)),
  );
  return twice && builder.tautology(twice.atom);
}

export function rebuild(
  builder: DerivationBuilder,
  parents: readonly number[],
  target: Clause,
  budget: Budget,
  rounds = ROUNDS.length,
): number | undefined {
  budget.tick();
  const isGround = parents.every((parent) => builder.clause(parent).every(({ atom }) => atom.ground));
  const guided = ({ moves }: Round, strict = false): number | undefined =>
    new Set(parents).size > MAX_ORDERED_PARENTS
      ? undefined
      : rebuildGuided(builder, parents, target, moves * Math.min(20, parents.length), budget, strict);
  let found =
    subsumedBy(builder, new Set(parents), target) ??
    asTautology(builder, target) ??
    (isGround ? rebuildPropositional(builder, parents, target, budget) : undefined) ??
    guided(ROUNDS[0]) ??
    (parents.length > 2 ? guided(ROUNDS[1], true) : undefined);
  for (const round of ROUNDS.slice(0, rounds))
    found ??=
      rebuildModuloAc(builder, parents, target, round.splits, budget) ??
      rebuildByRefuting(builder, parents, target, round.work, budget) ??
      (round === ROUNDS[0] ? undefined : guided(round));
  return found;
}
