/**
 * Rebuilds a step as provers make them: take the first parent, and apply the others to it one after another. No rule
 * name is read. Where there is a choice, the clause that looks most like the reported one is taken first.
 */
import type { Clause } from '../../../kernel/clauses/clause';
import { DerivationBuilder } from '../../../kernel/clauses/derivation';
import type { Budget } from '../../../kernel/logic/budget';
import { groupBy } from '../../../kernel/logic/collections';
import {
  app,
  EQUALS,
  isEquation,
  variable,
  occurrences,
  subterms,
  type Application,
  type Position,
  type Term,
} from '../../../kernel/logic/term';
import { match, sameHead } from '../../../kernel/logic/unification';
import { scratchForm } from './scratch';
import { specialised, subsumes } from './subsumption';

/** One inference on the clause in hand. It is tried on a scratch builder, and repeated if it leads to the target. */
type Move = (builder: DerivationBuilder, step: number, parent: number) => number | undefined;

interface State {
  readonly step: number;
  /** How many parents are used up. */
  readonly used: number;
  /** For departing from the plain order. */
  readonly penalty: number;
  readonly origin?: { readonly state: State; readonly move: Move; readonly parent: number };
}

const PENALTY = 6;
const COST_PER_PARENT = 4;
/** A rewrite may make a clause this much larger than the parents and the target. */
const MAX_GROWTH = 6;
/** A longer clause is factored only at the end, since it has too many factors. */
const SHORT_CLAUSE = 8;

const directionsOf = (atom: Application): boolean[] => (isEquation(atom) ? [false, true] : [false]);

interface Site {
  readonly literal: number;
  readonly position: Position;
  readonly term: Term;
}

function sitesOf(clause: Clause): Site[] {
  return clause.flatMap(({ atom }, literal) =>
    [...occurrences(atom)].slice(1).map(([term, position]) => ({ literal, position, term })),
  );
}

function equationsOf(clause: Clause): { literal: number; flipped: boolean; from: Term }[] {
  return clause.flatMap(({ positive, atom }, literal) =>
    positive && isEquation(atom) ? atom.args.map((from, side) => ({ literal, flipped: side === 1, from })) : [],
  );
}

/** Into one occurrence of a term, or into all at once. `fits` says which terms a side of an equation may replace. */
function* paramodulations(into: Clause, from: Clause, fits: (side: Term, term: Term) => boolean): Generator<Move> {
  const equations = equationsOf(from);
  if (!equations.length) return;
  for (const [term, sites] of groupBy(sitesOf(into), ({ term }) => term))
    for (const { literal, flipped, from: side } of equations) {
      if (!fits(side, term)) continue;
      for (const chosen of [...(sites.length > 1 ? [sites] : []), ...sites.map((site) => [site])])
        yield (builder, step, parent) =>
          chosen.reduce<number | undefined>(
            (current, site) =>
              current === undefined
                ? undefined
                : builder.paramodulate({ step: current, literal: site.literal }, site.position, {
                    step: parent,
                    literal,
                    flipped,
                  }),
            step,
          );
    }
}

const rewrites = (side: Term, term: Term): boolean => side.kind !== 'variable' && Boolean(match(side, term));

/** No ordering lets a prover rewrite from these: the other side contains them, or has a variable more. */
function growingSides(clause: Clause): Term[] {
  return equationsOf(clause).flatMap(({ literal, flipped, from }) => {
    const [own, others] = [from, clause[literal].atom.args[Number(!flipped)]].map((side) => subterms(side));
    return others.has(from) || [...others].some((term) => term.kind === 'variable' && !own.has(term)) ? [from] : [];
  });
}

function mayUnify(left: Term, right: Term): boolean {
  if (left.kind === 'variable' || right.kind === 'variable' || left === right) return true;
  return sameHead(left, right) && left.args.every((arg, i) => mayUnify(arg, right.args[i]));
}

const overlaps = (side: Term, term: Term): boolean => term.kind !== 'variable' && mayUnify(side, term);

function* resolutions(first: Clause, second: Clause, offset = 0): Generator<Move> {
  for (const [i, left] of first.entries())
    for (const [j, right] of second.entries())
      if (left.positive !== right.positive && sameHead(left.atom, right.atom))
        for (const flipped of directionsOf(left.atom))
          if (left.atom.args.every((arg, k) => mayUnify(arg, right.atom.args[flipped ? 1 - k : k])))
            yield (builder, step, parent) =>
              builder.resolve({ step, literal: offset + i }, { step: parent, literal: j, flipped });
}

/** Subsumption resolution: the other literals of the second clause merge into those of the first. */
function* cuts(first: Clause, second: Clause): Generator<Move> {
  if (second.length < 2) return;
  for (const [i, { positive, atom }] of first.entries()) {
    const resolving = [...resolutions([first[i]], second, i)];
    if (!resolving.length || !subsumes(second, first.with(i, { positive: !positive, atom }))) continue;
    for (const move of resolving)
      yield (builder, step, parent) => {
        const resolvent = move(builder, step, parent);
        return resolvent === undefined ? undefined : specialised(builder, resolvent, first.toSpliced(i, 1));
      };
  }
}

function* unaryMoves(clause: Clause, mayFactor: boolean): Generator<Move> {
  for (const [literal, { positive, atom }] of clause.entries()) {
    if (!positive && isEquation(atom) && mayUnify(atom.args[0], atom.args[1]))
      yield (builder, step) => builder.resolveEquality({ step, literal });
    for (const [kept, other] of clause.slice(0, mayFactor ? literal : 0).entries())
      if (other.positive === positive && sameHead(other.atom, atom) && !(atom.ground && other.atom.ground))
        for (const flipped of directionsOf(atom))
          yield (builder, step) => builder.factor(kept, { step, literal, flipped });
  }
}

/** From `s = t ∨ s = u` to `s = u ∨ t ≠ u`: rewrites the first by the tautology `t ≠ u ∨ t = u`, and factors. */
function* equalityFactorings(clause: Clause): Generator<Move> {
  const equations = equationsOf(clause);
  for (const dropped of equations)
    for (const kept of equations)
      if (kept.literal !== dropped.literal && mayUnify(kept.from, dropped.from))
        yield (builder, start) => {
          const { literal } = dropped;
          const from = { step: builder.tautology(app(EQUALS, [variable('t'), variable('u')])), literal: 1 };
          const step = builder.paramodulate({ step: start, literal }, [Number(!dropped.flipped)], from)!;
          return builder.factor(kept.literal, { step, literal, flipped: kept.flipped !== dropped.flipped });
        };
}

/** Counts each symbol under each symbol, and literals by their sign. */
function countFeatures(clause: Clause, counts: Map<string, number>, amount: number): Map<string, number> {
  const add = (context: string, term: Term): void => {
    const feature = term.kind === 'variable' ? context : context + term.symbol;
    counts.set(feature, (counts.get(feature) ?? 0) + amount);
    if (term.kind === 'application')
      term.args.forEach((arg, i) => add(isEquation(term) ? '=' : `${term.symbol} ${i}`, arg));
  };
  for (const { positive, atom } of clause) add(positive ? '+' : '-', atom);
  return counts;
}

const sizeOf = (clause: Clause): number => clause.reduce((sum, { atom }) => sum + atom.size, 0);

class GuidedSearch {
  private readonly scratch: DerivationBuilder;
  private readonly wanted: ReadonlyMap<string, number>;
  private readonly maxSize: number;
  private readonly seen = new Set<string>();
  /** By priority. */
  private readonly waiting: State[][] = [];
  private lowest = Infinity;
  private tried = 0;
  private found: State | undefined;

  constructor(
    private readonly parents: readonly Clause[],
    private readonly target: Clause,
    private readonly budget: Budget,
    private readonly strict: boolean,
  ) {
    this.scratch = new DerivationBuilder(scratchForm(parents));
    this.wanted = countFeatures(target, new Map(), 1);
    this.maxSize = 50 + MAX_GROWTH * Math.max(sizeOf(target), ...parents.map(sizeOf));
    this.offer({ step: this.scratch.input(0), used: 1, penalty: 0 });
  }

  run(maxMoves: number): State | undefined {
    while (!this.found && this.tried < maxMoves && this.lowest < this.waiting.length) {
      const state = this.waiting[this.lowest]?.pop();
      if (state) this.expand(state);
      else this.lowest++;
    }
    return this.found;
  }

  private expand(state: State): void {
    const { used } = state;
    const clause = this.scratch.clause(state.step);
    const next = this.parents[used];
    if (next) {
      this.apply(state, [...cuts(clause, next), ...resolutions(clause, next)], used, 0);
      const unusable = this.strict && used > 1 ? growingSides(next) : [];
      const fits = (side: Term, term: Term): boolean => !unusable.includes(side) && rewrites(side, term);
      this.apply(state, paramodulations(clause, next, fits), used, 0);
      if (used === 1) {
        const reversed = [...paramodulations(next, clause, overlaps)].map(
          (move): Move =>
            (builder, step, parent) =>
              move(builder, parent, step),
        );
        const narrows = (side: Term, term: Term): boolean => overlaps(side, term) && !rewrites(side, term);
        this.apply(state, [...reversed, ...paramodulations(clause, next, narrows)], used, 0);
      }
      this.apply(state, [(_, step) => step], used, PENALTY);
    }
    if (used > 1) {
      const last = this.parents[used - 1];
      this.apply(state, [...resolutions(clause, last), ...paramodulations(clause, last, rewrites)], used - 1, PENALTY);
    }
    this.apply(state, unaryMoves(clause, !next || clause.length <= SHORT_CLAUSE), used - 1, PENALTY / 2);
    if (!state.origin && this.parents.length === 1) this.apply(state, equalityFactorings(clause), 0, 0);
  }

  private apply(state: State, moves: Iterable<Move>, parent: number, penalty: number): void {
    if (this.strict && penalty === PENALTY) return;
    for (const move of moves) {
      if (this.found) return;
      this.tried++;
      this.budget.tick();
      const step = move(this.scratch, state.step, this.scratch.input(parent));
      if (step !== undefined)
        this.offer({
          step: this.scratch.simplify(step),
          used: parent + 1,
          penalty: state.penalty + penalty,
          origin: { state, move, parent },
        });
    }
  }

  private offer(state: State): void {
    const clause = this.scratch.clause(state.step);
    const key = `${state.used} ${clause.map(({ positive, atom }) => (positive ? atom.id : ~atom.id))}`;
    if (this.seen.has(key) || sizeOf(clause) > this.maxSize) return;
    this.seen.add(key);
    if (subsumes(clause, this.target)) this.found = state;
    let priority = state.penalty + COST_PER_PARENT * (this.parents.length - state.used);
    for (const count of countFeatures(clause, new Map(this.wanted), -1).values()) priority += Math.abs(count);
    (this.waiting[priority] ??= []).push(state);
    this.lowest = Math.min(this.lowest, priority);
  }
}

/** A `strict` search uses each parent exactly once, and only to simplify, so it drops a wrong start as soon as one does not apply. */
export function rebuildGuided(
  builder: DerivationBuilder,
  parents: readonly number[],
  target: Clause,
  maxMoves: number,
  budget: Budget,
  strict = false,
): number | undefined {
  if (!parents.length) return undefined;
  const clauses = parents.map((parent) => builder.clause(parent));
  const found = new GuidedSearch(clauses, target, budget, strict).run(maxMoves);
  if (!found) return undefined;
  const path = [];
  for (let { origin } = found; origin; { origin } = origin.state) path.push(origin);
  const last = path.reduceRight(
    (step, { move, parent }) => builder.simplify(move(builder, step, parents[parent])!),
    parents[0],
  );
  return specialised(builder, last, target);
}
