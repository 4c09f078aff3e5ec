/** Repeats the inferences behind the empty clause with the derivation builder, which finds their substitutions. */
import type { ClauseForm } from '../clauses/clause-form';
import { DerivationBuilder, type Derivation, type Place, type Step } from '../clauses/derivation';
import type { Budget } from '../logic/budget';
import { dependencyOrder } from '../logic/collections';
import { app, EQUALS, variable } from '../logic/term';
import { isEquational, type Clause, type Edit, type Inference, type Occurrence } from './clause';
import type { RewriteRule, Term } from './terms';

const MIN_UNITS_AT_ONCE = 12;

type Rewrite = (path: readonly number[], rule: RewriteRule) => void;

/** Follows what the terms remember of their rewriting. */
function retrace(from: Term, to: Term, path: readonly number[], visit: Rewrite): void {
  for (let term = from; term !== to; term = term.rewritten!)
    if (term.rewrittenBy) visit(path, term.rewrittenBy);
    else retraceArguments(term, term.rewritten!, path, visit);
}

function retraceArguments(from: Term, to: Term, path: readonly number[], visit: Rewrite): void {
  from.args.forEach((arg, i) => retrace(arg, to.args[i], [...path, i], visit));
}

function forRewrites(edit: Edit, visit: Rewrite): void {
  if (edit.edit === 'rewrite root') visit([], edit.rule);
  if (edit.edit === 'normalize') retrace(edit.from, edit.to, [], visit);
  if (edit.edit === 'normalize arguments') retraceArguments(edit.from, edit.to, [], visit);
}

function parentsOf({ inference, edits }: Clause, budget: Budget): Clause[] {
  const parents: Clause[] = inference.rule === 'copy' ? [inference.parent] : [];
  if ('first' in inference) parents.push(inference.first.clause);
  if ('second' in inference) parents.push(inference.second.clause);
  for (const edit of edits ?? []) {
    if (edit.edit === 'cut') parents.push(edit.by);
    forRewrites(edit, (_, rule) => (budget.tick(), parents.push(rule.clause)));
  }
  return parents;
}

function held(step: number | undefined): number {
  if (step === undefined) throw new Error('an inference of the prover cannot be replayed');
  return step;
}

class Replay {
  readonly steps = new Map<Clause, number>();

  constructor(readonly builder: DerivationBuilder) {}

  add(clause: Clause): void {
    const edits = clause.edits ?? [];
    let step = this.infer(clause.inference);
    for (let next = 0; next < edits.length;) {
      const units = this.unitCuts(edits, next);
      const isMany = units.size >= MIN_UNITS_AT_ONCE;
      step = isMany ? held(this.builder.resolveUnits(step, units)) : this.edit(step, edits[next]);
      next += isMany ? units.size : 1;
    }
    this.steps.set(clause, step);
  }

  /** The cuts by unit clauses that follow one another from left to right, by the literal's place before them all. */
  private unitCuts(edits: readonly Edit[], start: number): Map<number, Place> {
    const units = new Map<number, Place>();
    for (let i = start, last = 0; i < edits.length; i++) {
      const edit = edits[i];
      if (edit.edit !== 'cut' || edit.images.length > 1 || edit.literal < last) break;
      last = edit.literal;
      units.set(last + units.size, { step: this.steps.get(edit.by)!, literal: 0, flipped: edit.images[0].flipped });
    }
    return units;
  }

  private place({ clause, literal, side }: Occurrence): Place {
    return { step: this.steps.get(clause)!, literal, flipped: side === 1 };
  }

  private infer(inference: Inference): number {
    const { builder } = this;
    switch (inference.rule) {
      case 'input':
        return builder.input(inference.index);
      case 'copy':
        return this.steps.get(inference.parent)!;
      case 'equality resolution':
        return held(builder.resolveEquality(this.place(inference.first)));
      case 'resolution':
        return held(builder.resolve(this.place(inference.first), this.place(inference.second)));
      case 'factoring':
        return held(builder.factor(inference.first.literal, this.place(inference.second)));
      case 'equality factoring':
        return this.factorEquations(inference.first, inference.second);
      case 'superposition': {
        const { clause, literal, side, path } = inference.first;
        const position = isEquational(clause.literals[literal]) ? [side, ...path] : path;
        return held(builder.paramodulate(this.place(inference.first), position, this.place(inference.second)));
      }
    }
  }

  /** Rewrites `s = t` to `s = u` by the tautology `t ≠ u ∨ t = u`, and factors. */
  private factorEquations(kept: Occurrence, dropped: Occurrence): number {
    const { builder } = this;
    const tautology = builder.tautology(app(EQUALS, [variable('t'), variable('u')]));
    const step = held(builder.paramodulate(this.place(dropped), [1 - dropped.side], { step: tautology, literal: 1 }));
    return held(builder.factor(kept.literal, { step, literal: dropped.literal, flipped: kept.side !== dropped.side }));
  }

  private edit(start: number, edit: Edit): number {
    const { builder } = this;
    const { literal } = edit;
    if (edit.edit === 'resolve equality') return held(builder.resolveEquality({ step: start, literal }));
    if (edit.edit === 'merge')
      return held(builder.factor(edit.twin.literal, { step: start, literal, flipped: edit.twin.flipped }));
    if (edit.edit === 'cut') return this.cut(start, edit);
    let step = start;
    const prefix = builder.clause(step)[literal].atom.symbol === EQUALS ? [edit.side] : [];
    forRewrites(edit, (path, { clause, side }) => {
      step = held(
        builder.paramodulate({ step, literal }, [...prefix, ...path], {
          step: this.steps.get(clause)!,
          literal: 0,
          flipped: side === 1,
        }),
      );
    });
    return step;
  }

  /** Resolves, and merges the other clause's literals into those that they match. */
  private cut(start: number, { literal, by, images }: Edit & { edit: 'cut' }): number {
    const { builder } = this;
    const resolved = images.findIndex((image) => image.literal === literal);
    const remaining = builder.clause(start).length - 1;
    const resolvent = held(
      builder.resolve(
        { step: start, literal },
        { step: this.steps.get(by)!, literal: resolved, flipped: images[resolved].flipped },
      ),
    );
    return images.toSpliced(resolved, 1).reduce(
      (step, image) =>
        held(
          builder.factor(image.literal - Number(image.literal > literal), {
            step,
            literal: remaining,
            flipped: image.flipped,
          }),
        ),
      resolvent,
    );
  }
}

/** For each of the clauses, the steps that end in it. */
export function replayEach(form: ClauseForm, clauses: readonly Clause[], budget: Budget): Step[][] {
  const replayed = new Replay(new DerivationBuilder(form));
  for (const clause of dependencyOrder(clauses, (each) => parentsOf(each, budget))) {
    budget.check();
    replayed.add(clause);
  }
  return clauses.map((clause) => replayed.builder.stepsUpTo(replayed.steps.get(clause)!));
}

export function replay(form: ClauseForm, empty: Clause, budget: Budget): Derivation {
  const [steps] = replayEach(form, [empty], budget);
  if (steps.at(-1)!.clause.length) throw new Error('the replay does not end in the empty clause');
  return { form, steps };
}
