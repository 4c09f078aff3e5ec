import fc from 'fast-check';
import { expect, it } from 'vitest';
import { saturate, stated } from '../../tests/support/proving';
import { problems, seeded } from '../../tests/support/random';
import { clausify } from '../clauses/clause-form';
import { Budget } from '../logic/budget';
import { Evaluator } from './model';
import { ModelFinder } from './model-finder';
import { relevantClauses } from './relevance';
import { SatSolver } from './sat';
import { Saturation } from './saturation';
import { search } from './search';
import { kindOf, SCHEDULE } from './schedule';
import { COMPLETE } from './strategies';

const GROUP = ['∀x y z. (x*y)*z = x*(y*z)', '∀x. e*x = x', '∀x. x⁻¹*x = e'];
const outcomeOf = (...texts) => search(clausify(stated(...texts)), new Budget(100));

it('no strategy refutes what another saturates or what has a model', () => {
  const seen = { refuted: 0, saturated: 0, model: 0 };
  const property = fc.property(problems, (problem) => {
    const outcomes = SCHEDULE.map((strategy) => saturate(problem, strategy, 10_000));
    const refuted = outcomes.some((outcome) => typeof outcome !== 'string');
    const model = new ModelFinder(clausify(problem), new Budget()).run(20_000);
    expect(refuted && (outcomes.includes('saturated') || model !== undefined)).toBe(false);
    seen.refuted += Number(refuted);
    seen.saturated += Number(outcomes.includes('saturated'));
    seen.model += Number(model !== undefined);
  });
  fc.assert(property, seeded(250));
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(30);
});

it('needs factoring of equations', () => {
  expect(saturate(stated('b = c', 'a = b ∨ a = c', 'a ≠ b ∨ a ≠ c', '⊥'), COMPLETE)).toHaveProperty('steps');
  expect(saturate(stated('∀x y. x = a ∨ y = a', 'b ≠ a', '⊥'), COMPLETE)).toHaveProperty('steps');
});

it('does not take x = y for an instance of an atom', () => {
  expect(outcomeOf('∀x y. x = y', 'P(a)', 'Q(b)').outcome).toBe('satisfiable');
  expect(outcomeOf('∀x y. x = y', 'P(a)', 'P(b)').outcome).toBe('refuted');
});

it('finds the smallest group that is not abelian', () => {
  const problem = stated(...GROUP, '∀x y. x*y = y*x');
  const { model } = search(clausify(problem), new Budget(100));
  expect(model.size).toBe(6);
  expect(new Evaluator(model, new Budget()).refutes(problem)).toBe(true);
});

it('shows by saturation that a claim does not follow where every model is infinite', () => {
  expect(outcomeOf('∀x y. s(x) = s(y) ⇒ x = y', '∀x. s(x) ≠ 0', 'A')).toEqual({
    outcome: 'satisfiable',
    model: undefined,
  });
});

it('never claims saturation from some of the axioms, or from incomplete simplification', () => {
  const problem = stated('a = b', 'P(c)');
  expect(saturate(problem, { ...COMPLETE, cautious: false })).toBe('exhausted');
  expect(saturate(problem, COMPLETE)).toBe('saturated');
});

it('gets further with the same work by leaving heavy clauses out, and then claims no saturation', () => {
  const form = clausify(stated('P(a)', '∀x y. P(x) ∧ P(y) ⇒ P(g(x, y))', 'Q'));
  const takenUpWith = (capacity) => {
    const strategy = { ...COMPLETE, selection: 'smallest', capacity };
    const saturation = new Saturation(form, [...form.clauses.keys()], strategy, new Budget());
    saturation.run(300_000);
    return saturation.activeClauses.length;
  };
  expect(takenUpWith(20)).toBeGreaterThan(1.5 * takenUpWith(undefined));
  expect(saturate(stated('P(a)', 'P(b)'), { ...COMPLETE, capacity: 20 })).toBe('exhausted');
});

it.each([
  ['propositional', ['A ∨ B', 'A']],
  ['equational', [...GROUP, 'a * e = a ∧ b * e = b']],
  ['general', [...GROUP, '∀x y. x * x = y * y ⇒ x = y', 'a = e']],
])('tells a problem that is %s', (kind, texts) => expect(kindOf(clausify(stated(...texts)))).toBe(kind));

it('finds the few relevant axioms among many', () => {
  const noise = Array.from({ length: 300 }, (_, i) => `∀x. N${i}(x) ⇒ N${i + 1}(g(x))`);
  const form = clausify(stated(...noise, '∀x. P(x) ⇒ Q(x)', 'P(a)', 'Q(a)'));
  expect(relevantClauses(form, { tolerance: 1.5, depth: 3 })).toHaveLength(3);
});

it('cuts a long clause by many units in one step', () => {
  const facts = Array.from({ length: 200 }, (_, i) => `P${i}`);
  const { steps } = outcomeOf(...facts, facts.join(' ∧ ')).derivations[0];
  expect(steps.flatMap(({ clause }) => clause)).toHaveLength(400);
});

it('ends at its time limit, and when it is stopped', () => {
  const endless = clausify(
    stated(
      '∀x. ¬(x < x)',
      '∀x y z. x < y ∧ y < z ⇒ x < z',
      '∀x. x < s(x)',
      '∀x y. x < y ⇒ f(x, y) < y ∧ x < f(x, y)',
      'A',
    ),
  );
  expect(() => search(endless, new Budget(0.05))).toThrow('the time limit of 0.05 s');
  expect(() => search(endless, new Budget(100, { interrupted: () => true }))).toThrow('stopped');
});

it('the SAT solver agrees with trying every assignment', () => {
  const clauses = fc.array(fc.array(fc.nat(15), { minLength: 1, maxLength: 3 }), { minLength: 10, maxLength: 40 });
  const property = fc.property(clauses, (all) => {
    const solver = new SatSolver(8, new Budget());
    for (const clause of all) solver.add(clause);
    const satisfies = (isTrue) =>
      all.every((clause) => clause.some((literal) => isTrue(literal >> 1) === (literal % 2 === 0)));
    const expected = [...Array(256).keys()].some((bits) => satisfies((variable) => Boolean((bits >> variable) & 1)));
    expect(solver.solve(Infinity)).toBe(expected);
    if (expected) expect(satisfies((variable) => solver.isTrue(variable))).toBe(true);
  });
  fc.assert(property, seeded(300));
});

it.each([
  '∀A B C. (A ∩ B) ∪ (A ∩ C) ⊆ A ∩ (B ∪ C)',
  '∀A B C. A ∩ (B ∪ C) = (A ∩ B) ∪ (A ∩ C)',
  '∀A B C. A ∖ (B ∪ C) = (A ∖ B) ∩ (A ∖ C)',
])('one strategy proves %s from the definitions with little work', (law) => {
  const problem = stated(
    '∀A B. A ⊆ B ⇔ ∀x. x ∈ A ⇒ x ∈ B',
    '∀A B x. x ∈ A ∪ B ⇔ x ∈ A ∨ x ∈ B',
    '∀A B x. x ∈ A ∩ B ⇔ x ∈ A ∧ x ∈ B',
    '∀A B x. x ∈ A ∖ B ⇔ x ∈ A ∧ x ∉ B',
    '∀A B. A ⊆ B ∧ B ⊆ A ⇒ A = B',
    law,
  );
  expect(SCHEDULE.some((strategy) => typeof saturate(problem, strategy, 100_000) !== 'string')).toBe(true);
});

it('refutes six pigeons in five holes by resolving one hole away after another', () => {
  const [pigeons, holes] = [6, 5].map((count) => [...Array(count).keys()]);
  const placed = pigeons.map((p) => holes.map((h) => `in${p}_${h}`).join(' ∨ '));
  const apart = holes.flatMap((h) =>
    pigeons.flatMap((p) => pigeons.slice(p + 1).map((q) => `¬(in${p}_${h} ∧ in${q}_${h})`)),
  );
  const problem = stated(...placed, ...apart, '⊥');
  const eliminating = SCHEDULE.find(({ eliminates }) => eliminates);
  expect(saturate(problem, eliminating, 300_000)).toHaveProperty('steps');
  expect(saturate(problem, { ...eliminating, eliminates: false }, 300_000)).toBe('paused');
});
