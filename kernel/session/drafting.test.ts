import { expect, it } from 'vitest';
import { stated } from '../../tests/support/proving';
import { Budget } from '../logic/budget';
import { draftFromStatement } from './drafting';

it('spends nothing on a plan for deeply nested equivalences, but plans a shallow one', () => {
  const stopped = new Budget(Infinity, { interrupted: () => true });
  const deep = stated('(A ⇔ (B ⇔ (C ⇔ (D ⇔ E)))) ⇔ (E ⇔ (D ⇔ (C ⇔ (B ⇔ A))))');
  expect(draftFromStatement(deep, {}, stopped)).toBeUndefined();
  expect(draftFromStatement(stated('(A ⇔ B) ⇔ (B ⇔ A)'), {}, new Budget())).toBeDefined();
});

it('spends nothing on a plan for a formula that no person has written', () => {
  const stopped = new Budget(Infinity, { interrupted: () => true });
  const facts = (count) => Array.from({ length: count }, (_, i) => `P${i}`).join(' ∧ ');
  expect(draftFromStatement(stated(facts(300), 'P7 ∨ Q'), {}, stopped)).toBeUndefined();
  expect(draftFromStatement(stated(facts(30), 'P7 ∨ Q'), {}, new Budget())).toBeDefined();
});
