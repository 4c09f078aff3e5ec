/** Rewriting modulo the laws. Terms are canonical, except that `normalForm` takes any. */
import { LimitReached, type Budget } from '../../../kernel/logic/budget';
import { sidesOf } from '../../../kernel/logic/formula';
import type { Substitution } from '../../../kernel/logic/substitution';
import { app, variable, type Application, type Term } from '../../../kernel/logic/term';
import { canCollapse, canonical, canonicalProduct, flatArguments, instance, lawsAt } from '../modulo/canonical';
import { matchers } from '../modulo/matching';
import { mapSides, type Equation, type Laws, type RewriteRule } from '../theory/theory';

export interface RewriteStep {
  readonly rule: ExtendedRule;
  readonly matcher: Substitution;
  /** Indices into `flatArguments`, from the root down to the redex. */
  readonly path: readonly number[];
  readonly result: Term;
}

/** A rule in canonical form, or its extension to a part of a longer product. */
export interface ExtendedRule extends RewriteRule {
  /** The rule that it extends, if it is an extension. */
  readonly extends?: RewriteRule;
  /** Its sides with the grouping of the axiom. */
  readonly stated: Equation;
}

const MAX_STEPS = 100_000;
const MAX_SIZE = 5000;
const MAX_DEPTH = 900;

/** The rules in canonical form, each followed by its extensions `l + z → r + z` (Hullot, section 5). */
export function extended(rules: readonly RewriteRule[], laws: Laws): ExtendedRule[] {
  const [before, after] = [variable('·before'), variable('·after')];
  return rules.flatMap((rule) => {
    const own = lawsAt(rule.left, laws);
    const inForm = (each: RewriteRule): ExtendedRule => ({
      ...mapSides(each, (side) => canonical(side, laws)),
      stated: each,
    });
    if (!own?.associative) return [inForm(rule)];
    const f = (left: Term, right: Term): Term => app((rule.left as Application).symbol, [left, right]);
    const contexts = [(side: Term) => f(side, after)];
    if (!own.commutative)
      contexts.push(
        (side) => f(before, side),
        (side) => f(before, f(side, after)),
      );
    return [rule, ...contexts.map((context) => ({ ...mapSides(rule, context), extends: rule }))].map(inForm);
  });
}

/** The canonical term with this symbol and these flat arguments. */
export function rebuilt(term: Application, args: readonly Term[], laws: Laws): Term {
  const own = lawsAt(term, laws);
  return own ? canonicalProduct(term.symbol, args, own) : app(term.symbol, args);
}

export class Rewriter {
  private readonly rules: readonly ExtendedRule[];
  private readonly normalForms = new WeakMap<Term, Term>();
  private steps = 0;
  private depth = 0;

  constructor(
    rules: readonly RewriteRule[],
    readonly laws: Laws,
    private readonly budget: Budget,
  ) {
    this.rules = extended(rules, laws);
  }

  canonical(term: Term): Term {
    return canonical(term, this.laws);
  }

  /** Innermost. Throws `LimitReached` if the rules seem not to terminate. */
  normalForm(term: Term): Term {
    if (!this.depth) this.steps = 0;
    return this.normalise(canonical(term, this.laws));
  }

  isReducible(term: Term): boolean {
    if (term.kind === 'variable' || this.normalForms.get(term) === term) return false;
    if (flatArguments(term, this.laws).some((arg) => this.isReducible(arg))) return true;
    if (!this.stepsAtRoot(term).next().done) return true;
    this.normalForms.set(term, term);
    return false;
  }

  /** Every way to rewrite the term once, leftmost innermost first. */
  *stepsFrom(term: Term): Generator<RewriteStep> {
    if (term.kind === 'variable' || this.normalForms.get(term) === term) return;
    const args = flatArguments(term, this.laws);
    for (const [i, arg] of args.entries())
      for (const step of this.stepsFrom(arg))
        yield { ...step, path: [i, ...step.path], result: rebuilt(term, args.with(i, step.result), this.laws) };
    yield* this.stepsAtRoot(term);
  }

  *stepsAtRoot(term: Term): Generator<RewriteStep> {
    this.budget.tick();
    if (term.kind === 'variable') return;
    for (const rule of this.rules) {
      const { left, right } = rule;
      if (left.kind === 'application' && left.symbol !== term.symbol && !canCollapse(left, this.laws)) continue;
      for (const matcher of matchers([{ left, right: term }], this.laws, this.budget)) {
        if (!this.conditionsHold(rule, matcher)) continue;
        const result = instance(right, matcher, this.laws);
        if (result !== term) yield { rule, matcher, path: [], result };
      }
    }
  }

  private conditionsHold({ conditions = [] }: RewriteRule, matcher: Substitution): boolean {
    return conditions.every((condition) => {
      const sides = sidesOf(condition)?.map((side) => this.normalise(instance(side, matcher, this.laws)));
      return sides && sides[0] === sides[1];
    });
  }

  private normalise(term: Term): Term {
    let current = term;
    try {
      this.depth++;
      while (current.kind === 'application' && !this.normalForms.has(current)) {
        this.budget.tick();
        if (this.steps > MAX_STEPS || this.depth > MAX_DEPTH || current.size > MAX_SIZE)
          throw new LimitReached('size', 'rewriting goes on too long; the rules may not terminate');
        const args = flatArguments(current, this.laws).map((arg) => this.normalise(arg));
        const inner = rebuilt(current, args, this.laws);
        const [step] = inner === current ? this.stepsAtRoot(current) : [];
        if (step) this.steps++;
        else if (inner === current) this.normalForms.set(current, current);
        current = step?.result ?? inner;
      }
    } finally {
      this.depth--;
    }
    const form = this.normalForms.get(current) ?? current;
    this.normalForms.set(term, form);
    return form;
  }
}
