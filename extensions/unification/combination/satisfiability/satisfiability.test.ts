import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseTerm } from '../../../../kernel/syntax/formula-reader';
import { workbench } from '../../testing/workbench';
import { infix, samples, termsOver, tuplesOf, unary } from '../testing/random';

async function decide(literals, method = 'propagation') {
  const { run } = await workbench();
  return (await run(`satisfiable ${literals} using ${method}`)).startsWith('Satisfiable');
}

const conjunctions = (terms, relations, count) =>
  samples(fc.array(fc.tuple(terms, fc.constantFrom(...relations), terms), { minLength: 3, maxLength: 6 }), count);
const written = (literals) => literals.map((literal) => literal.join(' ')).join(', ');

describe.each(['propagation', 'guessing'])('by %s', (method) => {
  test.each([
    ['x + f(x) - f(y) != z + y, y >= x, x >= y + z, z >= 0', false],
    ['f(x) - f(y) != z, y >= x, x >= y + z, z >= 0', false],
    ['f(x) - f(y) != z, y >= x, x >= y + z', true],
    ['select(store(v, i, e), j) = x, select(v, j) = y, x > e, x > y', false],
    ['select(store(v, i, e), j) = x, select(v, j) = y, x > e', true],
    ['select(store(a, i, 1), i + 0) != 1', false],
    ['select(store(a, 1, e), 2) != select(a, 2)', false],
    ['store(a, i, 1) = store(b, i, 2)', false],
    ['store(a, i, e) = store(b, i, e), j != i, select(a, j) != select(b, j)', false],
    ['store(a, i, select(a, i)) != a', true],
    ['f(f(f(a))) = a, f(f(f(f(f(a))))) = a, f(a) != a', false],
    ['0 < x, x < 1', true],
    ['3 * x = 1, x != 1 / 3', false],
    ['1 / 10 + 2 / 10 != 3 / 10', false],
    ['x / -2 > 1, x >= -2', false],
    ['x + 100000000000000000001 <= x + 100000000000000000000', false],
    ['~(x < y), ~(y < x), g(x, y) != g(y, x)', false],
  ])('%s: %s', async (literals, expected) => {
    expect(await decide(literals, method)).toBe(expected);
  });
});

test('the trace of example 4.15 splits on the two equations that arrays force', async () => {
  const { run } = await workbench();
  const text = await run('satisfiable select(store(v, i, e), j) = x, select(v, j) = y, x > e, x > y trace');
  expect(text.match(/Split \S+ = \S+ from arrays/g)).toEqual(['Split x = e from arrays', 'Split x = y from arrays']);
});

test('propagation and guessing agree on seeded problems', async () => {
  const store = (index, element, place) => `select(store(a, ${index}, ${element}), ${place})`;
  const terms = termsOver(['x', 'y', 'z', '1'], [infix('+'), unary('f'), (index) => `select(a, ${index})`, store], 1);
  const verdicts = [];
  for (const literals of conjunctions(terms, ['=', '=', '!=', '<=', '<'], 80).map(written)) {
    verdicts.push(await decide(literals));
    expect(await decide(literals, 'guessing'), literals).toBe(verdicts.at(-1));
  }
  expect(new Set(verdicts).size).toBe(2);
});

test('orderings with a free symbol agree with a search through all small models', async () => {
  // Four terms are compared, so four values are enough.
  const names = ['x', 'y', 'f(x)', 'f(y)'];
  const models = tuplesOf([0, 1, 2, 3], 4).filter(([x, y, fx, fy]) => x !== y || fx === fy);
  const tests = { '=': (a, b) => a === b, '!=': (a, b) => a !== b, '<=': (a, b) => a <= b, '<': (a, b) => a < b };
  for (const literals of conjunctions(fc.constantFrom(...names), ['=', '!=', '<=', '<=', '<'], 200)) {
    const holdsIn = (model) =>
      literals.every(([a, relation, b]) => tests[relation](model[names.indexOf(a)], model[names.indexOf(b)]));
    expect(await decide(written(literals)), written(literals)).toBe(models.some(holdsIn));
  }
});

test('arrays agree with a search through the models with two places and two elements', async () => {
  const arrays = ['a', 'b', 'store(a, i, e)', 'store(b, i, e)', 'store(b, j, d)'];
  const reads = arrays.flatMap((array) => [`select(${array}, i)`, `select(${array}, j)`]);
  const literal = (terms, relations) =>
    fc.tuple(fc.constantFrom(...terms), fc.constantFrom(...relations), fc.constantFrom(...terms));
  const problems = fc.tuple(
    literal(arrays, ['=']),
    literal(arrays, ['=']),
    literal([...reads, 'e', 'd'], ['!=']),
    literal(['i', 'j'], ['=', '!=']),
  );
  const models = tuplesOf([0, 1], 8).map(([a0, a1, b0, b1, i, j, e, d]) => ({ a: [a0, a1], b: [b0, b1], i, j, e, d }));
  const valueIn = (model, term) => {
    if (!term.args.length) return model[term.symbol];
    const [array, place, element] = term.args.map((arg) => valueIn(model, arg));
    return term.symbol === 'select' ? array[place] : array.with(place, element);
  };
  // With one disequation between elements, two of them are enough.
  for (const literals of samples(problems, 150)) {
    const parsed = literals.map(([left, relation, right]) => [parseTerm(left), relation, parseTerm(right)]);
    const holdsIn = (model) =>
      parsed.every(
        ([left, relation, right]) => (`${valueIn(model, left)}` === `${valueIn(model, right)}`) === (relation === '='),
      );
    expect(await decide(written(literals)), written(literals)).toBe(models.some(holdsIn));
  }
});

test.each([
  ['satisfiable x * y = 0', /not linear/],
  ['satisfiable f(x / 0) = 0', /not linear/],
  ['satisfiable x = 0 or x = 1', /has to be a comparison/],
  ['satisfiable x = 0 using simplex', /propagation, guessing/],
  ['axiom dense: forall x. x < f(x)\nsatisfiable f(y) <= y', /dense bears on these literals/],
  ['algebra boolean\nsatisfiable x != y', /not stably infinite/],
  ['symbol f commutative\nsatisfiable f(x, y) != f(y, x)', /f commutative bears on these literals/],
])('%j is refused', async (cell, message) => {
  expect(await (await workbench()).refused(cell)).toMatch(message);
});
