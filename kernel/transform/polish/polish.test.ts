import { expect, it } from 'vitest';
import { stated } from '../../../tests/support/proving';
import { certify } from '../../deduction/checker';
import { Budget } from '../../logic/budget';
import { TypedProof } from '../../session/typed-proof';
import { STANDARD_NOTATION } from '../../syntax/notation';
import { wholeOf } from '../../syntax/source';
import { withConjunctsStated } from './conjuncts';
import { withoutRoundTrips } from './round-trips';

/** The rules of the steps that are left. The pass has to keep the proof a proof of its last line. */
function rulesAfter(pass, axioms, steps) {
  const text = [...axioms.map((axiom, i) => `A${i + 1} ${axiom} by Hyp`), ...steps].join('\n');
  const { lines } = new TypedProof(wholeOf({ name: 'proof', text }), [], STANDARD_NOTATION);
  const problem = stated(...axioms, /^\S+ (.*) by /.exec(steps.at(-1))[1]);
  certify(problem, lines);
  return certify(problem, pass(lines, new Budget()))
    .lines.map(({ rule }) => rule)
    .filter((rule) => rule !== 'Hyp');
}

const roundTrip = ['1 P(g(a)) by Rewrite A3, A1', '2 Q(g(a)) by A2 on 1', '3 Q(f(a)) by Rewrite 2, A1'];

it('drops a rewrite that is undone after an assertion step', () => {
  expect(rulesAfter(withoutRoundTrips, ['∀x. f(x) = g(x)', '∀x. P(x) ⇒ Q(x)', 'P(f(a))'], roundTrip)).toEqual([
    'Assertion',
  ]);
});

it('keeps one that the step needs', () => {
  expect(rulesAfter(withoutRoundTrips, ['∀x. f(x) = g(x)', '∀x. P(g(x)) ⇒ Q(g(x))', 'P(f(a))'], roundTrip)).toEqual([
    'Rewrite',
    'Assertion',
    'Rewrite',
  ]);
});

it('states the conjunct of a long conjunction that steps apply, once', () => {
  const steps = ['1 P(f(a)) by A1 on A2', '2 P(f(f(a))) by A1 on 1'];
  const step = '∀x. P(x) ⇒ P(f(x))';
  expect(rulesAfter(withConjunctsStated, [`A ∧ B ∧ C ∧ D ∧ ${step}`, 'P(a)'], steps)).toEqual([
    'AndE',
    'Assertion',
    'Assertion',
  ]);
  expect(rulesAfter(withConjunctsStated, [`A ∧ ${step}`, 'P(a)'], steps)).toEqual(['Assertion', 'Assertion']);
});
