/** Theories that several tests use, and the comparison of two methods. */
import fc from 'fast-check';
import { expect } from 'vitest';
import { Budget } from '../../../../kernel/logic/budget';
import { generalises } from '../../modulo/matching';
import { answersIn } from '../../testing/workbench';
import { theoryOf } from '../../theory/from-session';
import { variable } from '../../../../kernel/logic/term';

const declaring =
  (word) =>
  (...lines) =>
    lines.map((line) => `${word} ${line}\n`).join('');
export const rules = declaring('rule');
export const equations = declaring('equation');

export const numeral = (n) => 's('.repeat(n) + '0' + ')'.repeat(n);

export const ADD = rules('0 + x -> x', 's(x) + y -> s(x + y)');
export const MUL = ADD + rules('0 * x -> 0', 's(x) * y -> y + x * y');
export const LEMMAS = 'inductive x + 0 -> x\ninductive x * 0 -> 0\n';
export const MUL2 = ADD + rules('0 * x -> 0', 'x * 0 -> 0', 's(x) * s(y) -> s(y + x * s(y))');
export const SQUARE = MUL2 + rules('sq(0) -> 0', 'sq(s(x)) -> s(sq(x) + s(s(0)) * x)');
export const APP = rules('app(nil, x) -> x', 'app(x :: y, z) -> x :: app(y, z)');
export const SORT = rules(
  'min(x, 0) -> 0',
  'min(0, x) -> 0',
  'min(s(x), s(y)) -> s(min(x, y))',
  'max(x, 0) -> x',
  'max(0, x) -> x',
  'max(s(x), s(y)) -> s(max(x, y))',
  'sort(nil) -> nil',
  'sort(x :: y) -> insert(x, sort(y))',
  'insert(x, nil) -> x :: nil',
  'insert(x, y :: z) -> min(x, y) :: insert(max(x, y), z)',
);
export const POST = rules(
  'eq(s(x), s(y)) -> eq(x, y)',
  'eq(p(x), p(y)) -> eq(x, y)',
  'firsts(nil) -> nil',
  'firsts(1 :: x) -> s(firsts(x))',
  'firsts(2 :: x) -> s(p(s(s(s(firsts(x))))))',
  'firsts(3 :: x) -> s(p(firsts(x)))',
  'snds(nil) -> nil',
  'snds(1 :: x) -> s(s(s(snds(x))))',
  'snds(2 :: x) -> s(p(snds(x)))',
  'snds(3 :: x) -> p(snds(x))',
);
export const TRANSITIVITY = equations('g(x, y) = g(y, x)', 'f(g(x, y), g(y, z)) = f(g(x, y), g(x, z))');

/** Complete with no proviso. */
export const COMPLETE = /is complete( and minimal)?\./;

/** Terms as text. `symbols` maps a name or an infix sign to its arity. */
export function termsOver(leaves, symbols, depth) {
  const leaf = fc.constantFrom(...leaves);
  if (!depth) return leaf;
  const below = termsOver(leaves, symbols, depth - 1);
  const applications = Object.entries(symbols).map(([name, arity]) =>
    fc
      .array(below, { minLength: arity, maxLength: arity })
      .map((args) => (/\w/.test(name) ? `${name}(${args.join(', ')})` : `(${args.join(` ${name} `)})`)),
  );
  return fc.oneof(leaf, ...applications, ...applications);
}

export const samples = (arbitrary, numRuns, seed = 1994) => fc.sample(arbitrary, { numRuns, seed });

/** Each answer in the second listing is an instance, modulo the laws, of one in the first. */
export function expectCovers(bench, covering, covered, variables) {
  const { laws } = theoryOf(bench.session.state);
  const tuples = (text) =>
    answersIn(text)
      .map(bench.bindings)
      .map((bound) => variables.map(variable).map((x) => bound.get(x) ?? x));
  const general = tuples(covering);
  const missed = tuples(covered).filter(
    (special) => !general.some((each) => generalises(each, special, laws, new Budget(20))),
  );
  expect(missed.length, `${covering}\ndoes not cover\n${covered}`).toBe(0);
}

/**
 * Asks each question by two methods. One that says that it is complete has to cover the other's answers. Returns how
 * often both said so and had an answer, so that a test can tell that it compared something.
 */
export async function holdAgainst(bench, questions, first, second) {
  let compared = 0;
  for (const question of questions) {
    const variables = [...new Set(question.match(/\b[u-z]\d*\b/g) ?? [])];
    const texts = [
      await bench.run(`${question} ${first} limit 400`),
      await bench.run(`${question} ${second} limit 400`),
    ];
    const complete = texts.map((text) => /is complete/.test(text));
    for (const i of [0, 1]) {
      expect(texts[i], question).not.toMatch(/could not be verified/);
      if (complete[i]) expectCovers(bench, `${question}\n${texts[i]}`, texts[1 - i], variables);
    }
    if (complete.every(Boolean) && answersIn(texts[0]).length) compared++;
  }
  return compared;
}
