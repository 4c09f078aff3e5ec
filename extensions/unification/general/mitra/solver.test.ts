import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { answersIn, workbench } from '../../testing/workbench';
import {
  ADD,
  APP,
  COMPLETE,
  holdAgainst,
  LEMMAS,
  MUL,
  MUL2,
  numeral as n,
  POST,
  rules,
  samples,
  SORT,
  SQUARE,
  termsOver,
} from '../testing/theories';

const REV = APP + rules('rev(nil) -> nil', 'rev(u :: x) -> app(rev(x), u :: nil)');
const EXAMPLE_7 = rules('f(x, 0) -> x', 'g(0) -> 0', 'c(0, g(y), 0) -> 0', 'c(0, 0, 0) -> 0');
const EXAMPLE_9 = rules('b(0, 0) -> c', 'b(s(x), y) -> g(x, y)', 'g(s(x), y) -> g(x, y)');
const EXAMPLE_10 = rules('f(g(x)) -> f(x)', 'g(f(x)) -> g(x)', 'f(f(x)) -> f(x)', 'g(g(x)) -> g(x)');
const AC_ARITHMETIC = `symbol +, * AC\n${MUL}${rules('(x + y) * z -> x * z + y * z')}`;
const pairs = (...list) => list.map(([x, y]) => `x := ${n(x)}, y := ${n(y)}`);

describe("Mitra's examples", () => {
  test.each([
    ['palindrome', REV, 'unify app(x, u :: rev(x)) = 1 :: 2 :: 1 :: nil', 'x u', ['x := 1 :: nil, u := 2']],
    ['1', APP, 'unify app(app(x, y), z) = nil', 'x y z', ['x := nil, y := nil, z := nil']],
    ['2', rules('f(x, a) -> 0', 'g(b) -> 0'), 'unify f(g(u), u) = 0', 'u', ['u := a']],
    ['3', rules('f(a(x), b(x)) -> a(x)', 'a(s(x)) -> a(x)', 'b(s(x)) -> b(x)'), 'unify f(y, y) = y', 'y', []],
    ['6', rules('g(0, 0) -> 0', 'f(g(0, x)) -> g(x, 0)', 'f(0) -> 0'), 'unify f(g(y, y)) = 0', 'y', ['y := 0']],
    ['7', EXAMPLE_7, 'unify c(f(x1, x2), x1, x2) = 0', 'x1 x2', ['x1 := 0, x2 := 0']],
    [
      '8',
      rules('g(a(x, y), a(x, y)) -> f(h(x), h(y))', 'f(x, x) -> x', 'h(h(x)) -> x'),
      'unify g(a(y, y), z) = 0',
      'y z',
      ['y := h(0), z := a(h(0), h(0))'],
    ],
    ['9', EXAMPLE_9, 'unify b(y, 1) = c', 'y', []],
    ['10', EXAMPLE_10, 'unify f(x) = g(x)', 'x', []],
    ['11', MUL + LEMMAS, 'solve x * y = s(0)', 'x y', pairs([1, 1])],
    ['11, the sum', MUL + LEMMAS, 'solve x + y = 0', 'x y', pairs([0, 0])],
    [
      '14',
      `symbol f AC\n${rules('a(c) -> f(c, d)', 'b(c) -> f(c, d)', 'f(c, c) -> e')}`,
      'unify f(a(x), b(y)) = f(e, f(d, d))',
      'x y',
      ['x := c, y := c'],
    ],
    [
      '15',
      `symbol f AC\n${rules('a(c) -> f(c, d)')}`,
      'unify f(a(z), f(g(f(c, c)), c)) = f(x, f(g(x), y))',
      'x y z',
      ['x := f(c, c), y := d, z := c'],
    ],
    ['30', MUL2 + rules('eq(x, x) -> x'), 'match eq(x + z, z * y) = 0', 'x y z', ['x := 0, z := 0']],
    ['31', SQUARE, `match sq(x) = ${n(4)}`, 'x', [`x := ${n(2)}`]],
    ['31, no square', SQUARE, `match sq(x) = ${n(3)}`, 'x', []],
    ['A.2', MUL + LEMMAS, `solve x * y = ${n(4)}`, 'x y', pairs([1, 4], [2, 2], [4, 1])],
  ])('%s: the tree is finite', async (_, theory, question, variables, expected) => {
    const { expectAnswers } = await workbench(theory);
    expect(await expectAnswers(`${question} using directed`, variables, expected)).toMatch(COMPLETE);
  });

  test('endless streams', async () => {
    const { expectAnswers } = await workbench(ADD);
    await expectAnswers(`unify x + x = y + ${n(2)} using directed limit 2`, 'x y', pairs([1, 0], [2, 2]));
    await expectAnswers(
      'unify x + (x + y) = y + y using directed limit 4',
      'x y',
      pairs([0, 0], [1, 2], [2, 4], [3, 6]),
    );
  });

  test('16: the frozen goal cuts an endless branch, and the rules are found not to be confluent', async () => {
    const theory = rules(
      'a(c) -> c * d',
      'b(h, h) -> c',
      'b(x, s(y)) -> g(x, y)',
      'g(x, s(y)) -> g(x, y)',
      'x * x -> e',
      'e * d -> h',
    );
    const { expectAnswers, run } = await workbench(`symbol * AC\n${theory}`);
    const text = await expectAnswers('unify a(b(x, y)) * c = h using directed', 'x y', ['x := h, y := h']);
    expect(text).toContain('not confluent');
    expect(text).not.toContain('was cut');
    expect(await run('unify a(b(x, y)) * c = h using directed without Frozen depth 8')).toContain('was cut');
  });

  test.each(['result', 'arguments'])('21: a word of two grammars, with the %s first', async (order) => {
    const { answers } = await workbench(
      rules(
        'f(S1 :: x, B2 :: y, a :: z) -> f(B1 :: C1 :: x, y, z)',
        'f(S1 :: x, S2 :: y, a :: z) -> f(B1 :: C1 :: x, B2 :: y, z)',
        'f(B1 :: x, B2 :: y, b :: z) -> f(x, C2 :: y, z)',
        'f(C1 :: x, C2 :: y, c :: z) -> f(x, y, z)',
      ),
    );
    expect(await answers(`unify f(S1 :: e, S2 :: e, x) = f(e, e, e) using directed order ${order}`)).toEqual([
      'x ↦ a :: b :: c :: e',
    ]);
  });

  test("36: Post's problem", async () => {
    const { answers } = await workbench(POST);
    const question = 'solve eq(firsts(x :: y), snds(x :: y)) = eq(nil, nil) using directed order arguments limit 1';
    expect(await answers(question)).toEqual(['x ↦ 2, y ↦ 1 :: 1 :: 3 :: nil']);
  });

  test('A.1: factorials, with a conditional rule', async () => {
    const { expectAnswers } = await workbench(
      MUL +
        rules(
          'lt(0, s(x)) -> yes',
          'lt(x, 0) -> no',
          'lt(s(x), s(y)) -> lt(x, y)',
          'x - 0 -> x',
          's(x) - s(y) -> x - y',
          'fact(0) -> s(0)',
          'fact(x) -> x * fact(x - s(0)) if lt(0, x) = yes',
        ),
    );
    expect(await expectAnswers('solve fact(x) = s(0) using directed depth 10', 'x', ['x := 0', 'x := s(0)'])).toContain(
      'was cut',
    );
    await expectAnswers(`solve fact(x + y) = ${n(2)} using directed depth 14`, 'x y', pairs([0, 2], [1, 1], [2, 0]));
  });

  test('A.3: completely defined AC symbols', async () => {
    const { expectAnswers } = await workbench(AC_ARITHMETIC);
    const ones = ['x', 'y', 'z'].map((one) => ['x', 'y', 'z'].map((x) => `${x} := ${n(Number(x === one))}`).join(', '));
    expect(await expectAnswers('solve x + y + z = s(0) using defined', 'x y z', ones)).toContain(
      'is complete, provided that no ground normal form',
    );
    await expectAnswers('solve x * y = s(0) using defined', 'x y', pairs([1, 1]));
  });

  test('A.4: six lists sort to 0, 1, 2', async () => {
    const { expectAnswers } = await workbench(SORT);
    const list = (digits) => `${[...digits].map((digit) => n(Number(digit))).join(' :: ')} :: nil`;
    const permutations = ['012', '021', '102', '120', '201', '210'].map((digits) => `x := ${list(digits)}`);
    expect(await expectAnswers(`solve sort(x) = ${list('012')} using directed`, 'x', permutations)).toContain(
      'is complete',
    );
  });
});

describe('each pruning can be switched off', () => {
  test.each([
    ['Reachable', EXAMPLE_9, 'unify b(y, 1) = c'],
    ['Reducible', EXAMPLE_10, 'unify f(x) = g(x)'],
    ['Normalize', MUL + LEMMAS, 'solve x * y = s(0)'],
    ['Drop', MUL2, 'match x * (y + z) = 0 depth 6'],
  ])('without %s a finite tree becomes endless', async (rule, theory, question) => {
    const { run } = await workbench(theory);
    expect(await run(`${question} using directed nodes 200`)).toContain('is complete');
    expect(await run(`${question} using directed nodes 200 without ${rule} count`)).toContain('was cut');
  });

  test('Depth cuts arguments that a non-decreasing symbol cannot have, and loses no answer', async () => {
    const { run } = await workbench(`${SORT}nondecreasing insert, max`);
    const question = 'solve sort(x) = 0 :: s(0) :: nil using directed order arguments depth 12 trace';
    const [pruned, whole] = [await run(question), await run(`${question} without Depth`)];
    expect([pruned, whole].map((text) => text.includes('✗ Depth'))).toEqual([true, false]);
    expect(answersIn(pruned)).toEqual(answersIn(whole));
    expect(pruned).toContain('2 solutions');
  });

  test('without Reducible, Example 7 reaches a reducible answer', async () => {
    const { run } = await workbench(EXAMPLE_7);
    const question = 'unify c(f(x1, x2), x1, x2) = 0 using directed tree';
    expect(await run(question)).not.toContain('x1 ↦ g(0)');
    expect(await run(`${question} without Reducible`)).toContain('x1 ↦ g(0)');
  });
});

test.each([
  ['equation f(x) = g(x)', 'unify f(x) = a using directed', 'neither a law nor a rule'],
  ['symbol f A', 'unify f(x, y) = a using directed', 'only AC and C'],
  ['rule f(x) -> a if p(x)', 'unify f(x) = a using directed', 'is no equation'],
  ['rule f(x) -> y if g(y) = x', 'unify f(x) = a using directed', 'that the left side lacks'],
  [`symbol + AC\n${ADD}`, 'unify x + y = 0 using defined', 'a method for solve'],
  ['symbol + AC\nrule 0 + s(x) -> s(x)', 'solve x + y = 0 using defined', '0 + 0 has the normal form 0 + 0'],
  [
    'rule half(0) -> 0\nrule half(s(s(x))) -> s(half(x))\nnondecreasing half',
    'match half(x) = 0 using directed',
    'declared nondecreasing, but',
  ],
])('with %s, %s is refused', async (theory, question, message) => {
  expect(await (await workbench(theory)).refused(question)).toContain(message);
});

describe('against other methods', () => {
  const arithmetic = termsOver(['x', 'y', 'x', 'y', '0', 's(0)'], { '+': 2, s: 1 }, 2);
  const equalling = (terms, count) =>
    samples(fc.tuple(terms, fc.nat(3)), count).map(([term, value]) => `${term} = ${n(value)}`);

  test('it agrees with the calculus of Nutt, Réty and Smolka on lists', async () => {
    const bench = await workbench(APP);
    const lists = termsOver(['x', 'y', 'nil', '(a :: nil)', '(u :: x)'], { app: 2 }, 2);
    const targets = fc.constantFrom('nil', 'a :: nil', 'a :: b :: nil', 'a :: a :: z');
    const questions = samples(fc.tuple(lists, targets), 40).map(([s, t]) => `unify ${s} = ${t}`);
    expect(await holdAgainst(bench, questions, 'using directed depth 8', 'using nrs nodes 300')).toBeGreaterThan(8);
  });

  test('frozen goals agree with narrowing modulo AC', async () => {
    const bench = await workbench(`symbol + AC\n${rules('x + x -> 0', 'x + 0 -> x')}`);
    const terms = termsOver(['x', 'y', 'a', 'b'], { '+': 2, h: 1 }, 1);
    const questions = samples(fc.tuple(terms, terms), 25).map(([s, t]) => `unify ${s} = ${t}`);
    for (const question of questions) {
      const [own, other] = [
        await bench.run(`${question} using directed nodes 60 minimal`),
        await bench.run(`${question} minimal`),
      ];
      expect(answersIn(own).length > 0, question).toBe(answersIn(other).length > 0);
    }
  });

  test('AC-Mutate agrees with the plain rules', async () => {
    const [plain, modulo] = [await workbench(ADD), await workbench(`symbol + AC\n${ADD}`)];
    for (const goal of equalling(arithmetic, 30))
      expect((await modulo.answers(`solve ${goal} using defined`)).sort(), goal).toEqual(
        (await plain.answers(`solve ${goal} using directed`)).sort(),
      );
  });

  test('where Theorem 25 applies, the search ends and agrees with arithmetic', async () => {
    const { run, bindings } = await workbench(SQUARE);
    const terms = termsOver(['x', 'y', 's(0)'], { '+': 2, '*': 2, sq: 1, s: 1 }, 2);
    for (const [term, value] of samples(fc.tuple(terms, fc.nat(4)), 60)) {
      const text = await run(`match ${term} = ${n(value)} using directed limit 400`);
      expect(text).toMatch(/is complete\. By Theorem 2\d/);
      const evaluate = new Function('x', 'y', 's', 'sq', `return ${term}`);
      const fits = (pattern, number) =>
        !pattern ? true : pattern.ground ? pattern.size === number + 1 : pattern.size <= number + 1;
      const answers = answersIn(text).map(
        (answer) => new Map([...bindings(answer)].map(([{ name }, bound]) => [name, bound])),
      );
      for (let x = 0; x <= 5; x++)
        for (let y = 0; y <= 5; y++)
          expect(
            answers.some((answer) => fits(answer.get('x'), x) && fits(answer.get('y'), y)),
            `${term} at ${x}, ${y}`,
          ).toBe(
            evaluate(
              x,
              y,
              (k) => k + 1,
              (k) => k * k,
            ) === value,
          );
    }
  });
});
