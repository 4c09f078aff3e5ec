/** Critical pairs, and what can be shown of a rewrite system's termination and confluence. */
import { unlessLimited, type Budget } from '../../../kernel/logic/budget';
import { substitute } from '../../../kernel/logic/substitution';
import { symbolsOf, type Term } from '../../../kernel/logic/term';
import { render, richTerm } from '../../../kernel/views/rich-text';
import type { Query } from '../engine/method';
import { Run } from '../engine/run';
import { canonical, instance } from '../modulo/canonical';
import { Narrower, withIdempotenceAsRules } from '../narrowing/steps';
import { sidesOfAll, variablesIn, type Equation, type Laws, type RewriteRule, type Theory } from '../theory/theory';
import { FreshVariables } from '../theory/variables';
import { countingOrder, hasPathOrder, knuthBendixOrder } from './orders';
import { extended, Rewriter } from './rewriter';

export interface CriticalPair extends Equation {
  /** The term that rewrites to both sides. */
  readonly peak: Term;
  readonly rules: readonly [string, string];
}

/** The overlaps of the inner rules into the left sides of the outer ones, extensions included. */
export function* criticalPairs(
  outer: readonly RewriteRule[],
  inner: readonly RewriteRule[],
  laws: Laws,
  run: Run,
): Generator<CriticalPair> {
  const narrower = new Narrower(inner, laws, run);
  for (const stored of extended(outer, laws)) {
    const { left, right, name } = run.fresh.copy(stored);
    for (const { unifier, result, rule } of narrower.stepsFrom(canonical(left, laws))) {
      const other = instance(right, unifier, laws);
      if (other !== result)
        yield { left: result, right: other, peak: substitute(left, unifier), rules: [name, rule.name] };
    }
  }
}

/** The order that shows that the rules terminate, if one is found. */
export function terminationProof({ rules, laws }: Pick<Theory, 'rules' | 'laws'>, budget: Budget): string | undefined {
  if (rules.some(({ conditions }) => conditions?.length) || [...laws.values()].some(({ unit }) => unit))
    return undefined;
  const symbols = [...symbolsOf(sidesOfAll(rules))];
  const precedences = symbols.map((first) => [first, ...symbols.filter((other) => other !== first)]);
  const orients = (order: typeof countingOrder): boolean =>
    precedences.some((precedence) => rules.every(({ left, right }) => order(precedence)(left, right)));
  if (!rules.length || orients(countingOrder)) return 'counting symbols';
  if (laws.size) return undefined;
  if (hasPathOrder(rules, budget)) return 'a lexicographic path order';
  return orients(knuthBendixOrder) ? 'a Knuth-Bendix order' : undefined;
}

const MAX_PAIRS = 1500;

/** Whether all critical pairs join; if one does not, that pair in normal form. */
export function localConfluence(
  { rules, laws }: Pick<Theory, 'rules' | 'laws'>,
  budget: Budget,
): true | CriticalPair | 'unknown' {
  if (rules.some(({ conditions }) => conditions?.length)) return 'unknown';
  const run = new Run(budget, sidesOfAll(rules));
  const rewriter = new Rewriter(rules, laws, budget);
  let count = 0;
  const test = () => {
    for (const pair of criticalPairs(rules, rules, laws, run)) {
      if (++count > MAX_PAIRS) return undefined;
      const terms = [pair.peak, rewriter.normalForm(pair.left), rewriter.normalForm(pair.right)];
      if (terms[1] === terms[2]) continue;
      const renaming = new FreshVariables(sidesOfAll(rules), 'z').renaming(variablesIn(terms));
      const [peak, left, right] = terms.map((term) => instance(term, renaming, laws));
      return { ...pair, peak, left, right };
    }
    return run.cuts.size ? undefined : true;
  };
  return unlessLimited(budget, test) ?? 'unknown';
}

export function describePair({ peak, left, right }: CriticalPair): string {
  const [top, first, second] = [peak, left, right].map((term) => render(richTerm(term), 'text'));
  return `${top} has the normal forms ${first} and ${second}`;
}

/** Tells the run what is not shown of the convergence that narrowing needs. Ground solutions need it on ground terms only. */
export function requireConvergence({ theory: given, task }: Pick<Query, 'theory' | 'task'>, run: Run): void {
  const theory = withIdempotenceAsRules(given);
  const rules = task === 'solve' ? [...theory.rules, ...theory.inductiveRules] : theory.rules;
  if (!terminationProof({ rules, laws: theory.laws }, run.budget)) run.assume('the rules terminate');
  const confluence = localConfluence(theory, run.budget);
  if (confluence === true) return;
  if (confluence === 'unknown') run.assume('the rules are confluent');
  else if (task === 'solve' && !confluence.peak.ground) run.assume('the rules are confluent on ground terms');
  else run.incomplete(`the rules are not confluent, as ${describePair(confluence)}`);
}
