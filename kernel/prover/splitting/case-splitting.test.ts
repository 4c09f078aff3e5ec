import fc from 'fast-check';
import { expect, it } from 'vitest';
import { saturate, stated } from '../../../tests/support/proving';
import { problems, seeded } from '../../../tests/support/random';
import { clausify } from '../../clauses/clause-form';
import { certify } from '../../deduction/checker';
import { Budget } from '../../logic/budget';
import { transform } from '../../transform/best-draft';
import { ModelFinder } from '../model-finder';
import { COMPLETE, FIRST_TRIED } from '../strategies';
import { CaseSplitting } from './case-splitting';

function split(problem, work) {
  const form = clausify(problem);
  return new CaseSplitting(form, [...form.clauses.keys()], FIRST_TRIED[0], new Budget()).run(work);
}

const checked = (derivation) =>
  certify(derivation.form.problem, transform([derivation], {}, new Budget()).lines, new Budget()).lines;

const range = (count) => [...Array(count).keys()];

it('refutes what saturation refutes, with a proof that is accepted, and nothing else', () => {
  let refuted = 0;
  const property = fc.property(problems, (problem) => {
    const [expected, found] = [saturate(problem, COMPLETE, 5000), split(problem, 100_000)];
    if (expected === 'paused') return;
    expect(typeof found === 'string').toBe(expected === 'saturated');
    if (typeof found !== 'string') refuted += Math.sign(checked(found).length);
  });
  fc.assert(property, seeded(120));
  expect(refuted).toBeGreaterThan(30);
});

it('refutes ground clauses with equations unless they have a model', () => {
  const term = fc.constantFrom('a', 'b', 'c', 'f(a)', 'f(b)', 'f(f(a))', 'g(a, b)', 'g(c, f(b))');
  const literal = fc.oneof(
    fc.tuple(term, fc.constantFrom('=', '=', '≠'), term).map((parts) => parts.join(' ')),
    fc.tuple(fc.constantFrom('', '¬'), term).map(([sign, arg]) => `${sign}P(${arg})`),
  );
  const clause = fc.array(literal, { minLength: 2, maxLength: 3 }).map((literals) => literals.join(' ∨ '));
  const seen = { refuted: 0, satisfied: 0 };
  const property = fc.property(fc.array(clause, { minLength: 25, maxLength: 45 }), (clauses) => {
    const problem = stated(...clauses, '⊥');
    const found = split(problem, 2_000_000);
    if (found === 'exhausted')
      seen.satisfied += Math.sign(new ModelFinder(clausify(problem), new Budget()).run(1e8).size);
    else seen.refuted += Math.sign(checked(found).length);
  });
  fc.assert(property, seeded(60));
  expect(Math.min(seen.refuted, seen.satisfied)).toBeGreaterThan(5);
});

it('takes the parts of a clause one by one, also where two are the same', () => {
  const problem = stated(
    '∀x y z. (P(x) ∧ R(x, x)) ∨ Q(y) ∨ Q(z)',
    '¬P(a) ∨ ¬P(f(b))',
    '∀x. Q(x) ∧ Q(f(x)) ⇒ x = a',
    'a ≠ b',
    '⊥',
  );
  expect(checked(split(problem, 100_000)).at(-1).formula.kind).toBe('false');
});

it('decides a finite table, for which saturation needs far more work', () => {
  const elements = range(4).map((i) => `e${i}`);
  const pairs = elements.flatMap((x, i) => elements.slice(i + 1).map((y) => [x, y]));
  const problem = stated(
    ...elements.map((x) => elements.map((y) => `f(${x}) = ${y}`).join(' ∨ ')),
    ...pairs.flatMap(([x, y]) => [`${x} ≠ ${y}`, `f(${x}) ≠ f(${y})`]),
    elements.map((x) => `(f(f(f(f(${x})))) = ${x} ∨ f(f(f(${x}))) = ${x})`).join(' ∧ '),
  );
  expect(checked(split(problem, 200_000)).length).toBeGreaterThan(10);
  expect(saturate(problem, FIRST_TRIED[0], 200_000)).toBe('paused');
});

it('splits clauses that only a case has derived', () => {
  const [pigeons, holes] = [6, 5].map(range);
  const problem = stated(
    `∀x. Pigeon(x) ⇒ ${holes.map((hole) => `In(x, h${hole})`).join(' ∨ ')}`,
    '∀x y z. In(x, z) ∧ In(y, z) ⇒ ¬Apart(x, y)',
    ...pigeons.map((one) => `Pigeon(p${one})`),
    ...pigeons.flatMap((one) => pigeons.slice(one + 1).map((other) => `Apart(p${one}, p${other})`)),
    '⊥',
  );
  expect(split(problem, 5_000_000).steps.at(-1).clause).toEqual([]);
});
