/** The narrowing step (Hullot, section 2), with or without laws. */
import { substitute, type Substitution } from '../../../kernel/logic/substitution';
import type { Application, Position, Term } from '../../../kernel/logic/term';
import type { Run } from '../engine/run';
import { canCollapse, canonical, flatArguments } from '../modulo/canonical';
import { unifiers } from '../modulo/unification';
import { extended, rebuilt } from '../rewriting/rewriter';
import { axiomsFor, abbreviation, type Laws, type RewriteRule, type Theory } from '../theory/theory';

export interface Narrowing {
  /** Through `flatArguments`. */
  readonly position: Position;
  /** The copy that was used. */
  readonly rule: RewriteRule;
  readonly unifier: Substitution;
  readonly result: Term;
}

/** Those that hold no variable, each after those below it and to its left. */
export function positionsOf(term: Term, laws: Laws, above: Position = []): Position[] {
  if (term.kind === 'variable') return [];
  return [...flatArguments(term, laws).flatMap((arg, i) => positionsOf(arg, laws, [...above, i])), above];
}

export const flatSubtermAt = (term: Term, position: Position, laws: Laws): Term =>
  position.reduce((current, index) => flatArguments(current as Application, laws)[index], term);

function replacedAt(term: Term, [index, ...rest]: Position, replacement: Term, laws: Laws): Term {
  if (index === undefined) return replacement;
  const args = flatArguments(term as Application, laws);
  return rebuilt(term as Application, args.with(index, replacedAt(args[index], rest, replacement, laws)), laws);
}

/** Counted from 1, as in `2.1`. */
export const positionName = (position: Position): string => position.map((index) => index + 1).join('.') || 'the root';

export const isPrefix = (above: Position, below: Position): boolean => above.every((index, i) => index === below[i]);

/** Rules, ready for narrowing modulo laws without idempotence. Conditions are not looked at. */
export class Narrower {
  readonly rules: readonly RewriteRule[];

  constructor(
    rules: readonly RewriteRule[],
    readonly laws: Laws,
    private readonly run: Run,
  ) {
    this.rules = extended(rules, laws);
  }

  /** The narrowings of a canonical term at these positions. */
  *stepsFrom(term: Term, positions = positionsOf(term, this.laws), rules = this.rules): Generator<Narrowing> {
    const { laws, run } = this;
    for (const position of positions) {
      const subterm = flatSubtermAt(term, position, laws) as Application;
      for (const stored of rules) {
        const rigid =
          stored.left.kind === 'application' && !canCollapse(stored.left, laws) && !canCollapse(subterm, laws);
        if (rigid && (stored.left as Application).symbol !== subterm.symbol) continue;
        run.budget.tick();
        const rule = run.fresh.copy(stored);
        for (const unifier of unifiers([{ left: rule.left, right: subterm }], laws, run)) {
          const result = canonical(substitute(replacedAt(term, position, rule.right, laws), unifier), laws);
          yield { position, rule, unifier, result };
        }
      }
    }
  }
}

/** The same theory with `f(x, x) → x` as a rule in place of the law. */
export function withIdempotenceAsRules(theory: Theory): Theory {
  const idempotent = [...theory.laws].filter(([, laws]) => laws.idempotent).map(([symbol]) => symbol);
  if (!idempotent.length) return theory;
  const laws = [...theory.laws].map(([symbol, own]) => [symbol, { ...own, idempotent: false }] as const);
  const rules = idempotent.map((symbol) => ({
    name: `${symbol} idempotent`,
    ...axiomsFor(symbol, { idempotent: true })[0],
  }));
  return { ...theory, laws: new Map(laws.filter(([, own]) => abbreviation(own))), rules: [...rules, ...theory.rules] };
}
