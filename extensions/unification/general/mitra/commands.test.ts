import { describe, expect, test } from 'vitest';
import { workbench } from '../../testing/workbench';
import { APP, MUL, MUL2, POST, rules, SORT, SQUARE } from '../testing/theories';

const POSITIVE_SUM = rules('1 + x -> s(x)', 's(x) + y -> s(x + y)');
const EXAMPLE_19 = `${POSITIVE_SUM}${rules('1 * x -> x', 's(x) * 1 -> s(x)', 's(x) * s(y) -> s(y + x * s(y))')}nondecreasing +\n`;

async function theoremsFor(theory, pattern = '') {
  const text = await (await workbench(theory)).run(`decidability ${pattern}`);
  return [...text.matchAll(/^\* +(\d+) /gm)].map(([, number]) => Number(number));
}

describe('decidability', () => {
  test.each([
    ['2', rules('f(x, a) -> 0', 'g(b) -> 0'), [26]],
    ['7', rules('f(x, 0) -> x', 'g(0) -> 0', 'c(0, g(y), 0) -> 0', 'c(0, 0, 0) -> 0'), [26]],
    ['19', EXAMPLE_19, [22]],
    ['20', MUL2, [25]],
    ['22', APP, [22, 23, 25, 28]],
    ['31', SQUARE, [25]],
    ['34', rules('0 + x -> x', 's(x) + y -> s(x + y)'), [28]],
    ['35', APP + rules('mix(nil, x) -> x', 'mix(x, nil) -> x', 'mix(x :: y, z) -> x :: mix(z, y)'), [28]],
    ['with a repeated call', rules('f(f(x)) -> c(f(x))'), [27]],
  ])('Example %s meets its theorems', async (_, theory, theorems) => {
    expect(await theoremsFor(theory)).toEqual(expect.arrayContaining(theorems));
  });

  test.each([
    ['19 with nothing declared', EXAMPLE_19.replace('nondecreasing +', ''), [22]],
    [
      '23',
      EXAMPLE_19 +
        rules('half(s(1)) -> 1', 'half(s(s(x))) -> s(half(x))', 'f(1, 1) -> s(1)', 'f(s(x), s(y)) -> s(half(f(x, y)))'),
      [22],
    ],
    [
      '24',
      POSITIVE_SUM + rules('fib(1) -> 1', 'fib(s(1)) -> 1', 'fib(s(s(x))) -> fib(s(x)) + fib(x)'),
      [22, 23, 24, 25],
    ],
    ['25', EXAMPLE_19 + rules('eq(x, x) -> yes'), [22, 23]],
    ['26', EXAMPLE_19 + rules('f(s(x), 0) -> 0', 'eq(x, x) -> x'), [22, 23]],
    ['27', EXAMPLE_19 + rules('eq(x, x, y) -> s(g(x, y))', 'g(x, 0) -> yes'), [22, 23]],
    ['29', SORT, [22, 23, 24, 25]],
    ['32', rules('f(1) -> 1', 'f(s(1)) -> 1', 'g(1, 1) -> s(1)', 'g(s(x), s(y)) -> s(f(g(x, y)))'), [25]],
    [
      '33',
      rules(
        'F(s(x)) -> s(1)',
        'G(s(s(1)), s(s(x))) -> s(s(s(x)))',
        'g(1, 1) -> s(s(1))',
        'g(s(x), s(y)) -> s(F(G(g(x, y), s(s(1)))))',
      ),
      [25],
    ],
    ['36', POST, [28]],
    ['multiplication', MUL, [22, 23, 24, 25, 26, 27, 28]],
  ])('Example %s fails its theorems', async (_, theory, theorems) => {
    expect((await theoremsFor(theory)).filter((each) => theorems.includes(each))).toEqual([]);
  });

  test('Theorem 24 looks at the pattern', async () => {
    const theory = EXAMPLE_19 + rules('eq(x, x) -> yes');
    expect(await theoremsFor(theory, 'eq(x, y) + z')).toEqual([24]);
    expect(await theoremsFor(theory, 'eq(x + y, z)')).toEqual([]);
  });

  test('nothing is claimed of rules that are not confluent', async () => {
    expect(await (await workbench(rules('f(x) -> a', 'f(x) -> b'))).run('decidability')).toMatch(
      /No theorem applies: .*not confluent/,
    );
  });

  test.each([
    [rules('f(s(s(x)), y) -> c(x, s(s(y)))', 'f(0, y) -> c(y, y)'), 'f'],
    [rules('half(s(1)) -> 1'), 'half'],
  ])("the thesis's quick tests pass %s, which shrinks an argument", async (theory, symbol) => {
    const { refused } = await workbench(`${theory}nondecreasing ${symbol}`);
    expect(await refused('decidability')).toContain(`${symbol} is declared nondecreasing, but`);
  });
});

describe('the binary path condition', () => {
  const RING = rules(
    '0 + x -> x',
    '-x + x -> 0',
    '-0 -> 0',
    '-(-x) -> x',
    '-(x + y) -> -x + -y',
    '0 * x -> 0',
    '-x * y -> -(x * y)',
    'x * (y + z) -> x * y + x * z',
  );

  test.each([
    ['17', MUL + rules('(x + y) * z -> x * z + y * z'), '* > + > s > 0'],
    ['18', RING, '* > - > + > 0'],
  ])('orients Example %s, and finds a precedence itself', async (_, theory, precedence) => {
    const { run } = await workbench(`symbol +, * AC\n${theory}`);
    expect(await run(`pathcondition ${precedence}`)).toContain('The rules terminate modulo AC');
    expect(await run('pathcondition')).toContain('The rules terminate modulo AC');
    expect(await run('pathcondition 0 > + > *')).toContain('Termination is not shown');
  });

  test('is not transitive', async () => {
    const verdict = async (rule) =>
      (await workbench(`symbol f AC\n${rules(rule, 'g(h(x, x)) -> x')}`)).run('pathcondition g > f > h');
    expect(await verdict('f(g(x), g(y)) -> f(f(x, x), f(y, y))')).toContain('terminate modulo');
    expect(await verdict('f(f(x, x), f(y, y)) -> f(h(x, y), h(x, y))')).toContain('terminate modulo');
    expect(await verdict('f(g(x), g(y)) -> f(h(x, y), h(x, y))')).toContain('not shown');
  });

  test.each(['f(f(x, a), z) -> f(x, f(a, z))', 'f(a, b) -> f(b, a)', 'f(a, f(b, b)) -> f(f(a, b), f(a, b))'])(
    'does not orient %s, which loops modulo AC',
    async (rule) => {
      expect(await (await workbench(`symbol f AC\n${rules(rule)}`)).run('pathcondition')).toContain(
        'Termination is not shown',
      );
    },
  );

  test('takes a status', async () => {
    const { run } = await workbench(rules('f(s(x), y) -> f(y, x)'));
    expect(await run('pathcondition f > s')).toContain('not shown');
    expect(await run('pathcondition f > s multiset f')).toContain('The rules terminate');
  });
});

test.each([
  ['', 'decidability', 'no rewrite rules'],
  [`symbol + AC\n${MUL}`, 'decidability', 'has the law'],
  [MUL, 'pathcondition * > q', 'q occurs in no rule'],
  [MUL, 'pathcondition * > + > *', 'listed twice'],
  [MUL, 'pathcondition * +', 'Write the precedence as in'],
  [`symbol + A\n${MUL}`, 'pathcondition', 'only AC'],
])('bad input is refused: %s %s', async (theory, command, message) => {
  expect(await (await workbench(theory)).refused(command)).toContain(message);
});
