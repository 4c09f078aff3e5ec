import { expect, it } from 'vitest';
import { stated } from '../../tests/support/proving';
import { Printer } from '../syntax/printer';
import { clauseFormula } from './clause';
import { clausify } from './clause-form';
import { DerivationBuilder } from './derivation';

const text = (clause) => new Printer().formula(clauseFormula(clause));
const clausesOf = (...texts) => clausify(stated(...texts)).clauses.map(({ literals }) => text(literals));

it.each([
  [
    ['∀x. P(x) ⇔ Q(x)', '⊥'],
    ['¬P(x) ∨ Q(x)', '¬Q(x) ∨ P(x)'],
  ],
  [['A ⇔ B'], ['A ∨ B', '¬B ∨ ¬A']],
  [['∀x z. P(z) ⇒ ∃y. R(x, y)', '⊥'], ['¬P(z) ∨ R(x, sk1(x))']],
  [['∀x. P(x) ∨ ∀x. Q(x)', '⊥'], ['P(x) ∨ Q(x1)']],
  [['A ∨ ⊤', 'A ∨ ¬A', '⊥'], []],
  [
    ['A ∧ ⊥', '⊤'],
    ['A', '⊥', '⊥'],
  ],
  [['∃x. P(x, sk1)', '⊥'], ['P(sk2, sk1)']],
])('the clauses of %s', (texts, expected) => expect(clausesOf(...texts)).toEqual(expected));

it('names subformulas where the clauses would multiply', () => {
  const products = Array.from({ length: 40 }, (_, i) => `(A${i} ∧ B${i})`).join(' ∨ ');
  const equivalences = Array.from({ length: 40 }, (_, i) => `A${i}`).join(' ⇔ ');
  expect(clausesOf(products, '⊥').length).toBeLessThan(120);
  expect(clausesOf(equivalences).length).toBeLessThan(800);
});

it('the builder computes conclusions itself, and refuses what does not follow', () => {
  const builder = new DerivationBuilder(clausify(stated('∀x. P(f(x)) ∨ Q(x)', '∀x. f(g(x)) = x', '∀x. ¬P(x)', '⊥')));
  const [first, equation, denial] = [0, 1, 2].map((index) => ({ step: builder.input(index), literal: 0 }));
  expect(text(builder.clause(builder.paramodulate(first, [0], equation)))).toBe('P(x1) ∨ Q(g(x1))');
  expect(text(builder.clause(builder.resolve(first, denial)))).toBe('Q(x1)');
  expect(builder.resolve(first, first)).toBeUndefined();
  expect(builder.paramodulate(first, [0], denial)).toBeUndefined();
  expect(() => builder.finish(first.step)).toThrow('empty clause');
});
