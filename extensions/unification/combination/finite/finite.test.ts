import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../../../kernel/logic/budget';
import { substitute } from '../../../../kernel/logic/substitution';
import { app, variable } from '../../../../kernel/logic/term';
import { parseTerm } from '../../../../kernel/syntax/formula-reader';
import { Run } from '../../engine/run';
import { workbench } from '../../testing/workbench';
import { theoryOf } from '../../theory/from-session';
import { variablesIn } from '../../theory/theory';
import { frozen } from '../../theory/variables';
import { asConstraint } from '../constraint';
import { binary, equationsOver, infix, samples, termsOver, tuplesOf, unary } from '../testing/random';
import { compile, tabulate } from './algebra';
import { mixedAlgebraOf } from './methods';
import { hasSolution } from './mixed';
import { NormalForms } from './normal-form';
import { termFor } from './synthesis';

const budget = new Budget();
const read = (text) => parseTerm(text, undefined, { isVariable: (name) => /^[u-z]\d*$/.test(name) });

async function algebra(declarations) {
  const bench = await workbench(declarations);
  const mixed = mixedAlgebraOf(theoryOf(bench.session.state));
  const values = (answer, names) =>
    names.split(' ').map((name) => bench.bindings(answer).get(variable(name)) ?? variable(name));
  const covers = (general, special) => {
    const constraints = general.map((left, i) => asConstraint({ left, right: frozen(special[i]) }));
    return hasSolution({ ...mixed, constraints }, new Run(budget, [...general, ...special]));
  };

  /** The tuples of values that an answer takes, after those of the constants; it uses only the tables. */
  function range(answer, names, constants = []) {
    const terms = [...constants.map((name) => app(name)), ...values(answer, names)];
    const inputs = [...terms.slice(0, constants.length), ...variablesIn(terms)];
    const columns = terms.map((term) => compile(mixed.algebra, term, inputs));
    return [
      ...new Set(tabulate(mixed.algebra.size, inputs.length, (row) => columns.map((column) => column(row)).join(''))),
    ].sort();
  }

  async function expectAnswers(question, names, expected) {
    const text = await bench.run(question);
    const found = (await bench.answers(question)).map((answer) => values(answer, names));
    expect(found, text).toHaveLength(expected.length);
    for (const wanted of expected.map((answer) => values(answer, names)))
      expect(
        found.some((each) => covers(each, wanted) && covers(wanted, each)),
        text,
      ).toBe(true);
    expect(text).toMatch(/is complete/);
  }

  const only = async (question) => {
    const answers = await bench.answers(question);
    expect(answers).toHaveLength(1);
    return answers[0];
  };
  return { ...bench, mixed, values, covers, range, only, expectAnswers };
}

const BOOLEAN = 'algebra boolean';
const THREE = 'algebra 3\noperation ×: 0 0 0, 0 1 2, 0 2 1';

describe("Ringeissen's chapter 5", () => {
  test.each([
    ['5.1', BOOLEAN, '(x1 ⊕ x2) * x1 = 0 using boole', 'x1 x2', 'x1 := z * x2'],
    ['5.2', BOOLEAN, 'x1 * x2 = 0 using lowenheim', 'x1 x2', 'x1 := u ⊕ (u * v), x2 := v ⊕ (u * v)'],
    ['5.6', THREE, 'x1 × x2 = 0 using lowenheim', 'x1 x2', 'x1 := C0(u × v) * u, x2 := C0(u × v) * v'],
    ['5.9', BOOLEAN, 'x + y * z = x * y * z', 'x y z', 'x := y1 * y2, y := y1, z := y2'],
    ['5.11', BOOLEAN, 'x * (y + z) != x * -y', 'x y z', 'x := 1, y := -y1 * y2 + y1, z := y1'],
  ])('example %s has the printed answer, up to the names of new variables', async (_, theory, goal, names, printed) => {
    const { only, values, mixed } = await algebra(theory);
    const tables = (answer) => {
      const terms = values(answer, names);
      const inputs = variablesIn(terms);
      return tuplesOf(inputs, inputs.length)
        .filter((order) => new Set(order).size === order.length)
        .map((order) =>
          terms.map((term) => tabulate(mixed.algebra.size, order.length, compile(mixed.algebra, term, order))).join(),
        );
    };
    expect(tables(await only(`unify ${goal}`))).toContain(tables(printed)[0]);
  });

  test.each(['finite', 'boole', 'lowenheim'])('example 5.5 has five solutions by %s', async (method) => {
    const { only, range } = await algebra(THREE);
    expect(range(await only(`unify x1 × x2 = 0 using ${method}`), 'x1 x2')).toEqual(['00', '01', '02', '10', '20']);
  });

  test('example 5.10: the circuit CROSS swaps its inputs', async () => {
    const { only } = await algebra(`${BOOLEAN}\nvariables A B E F G H I J K L M N O P X Y`);
    const gates = 'G = -X, E = -Y, F = X * Y, I = G + F, H = E + F, K = -I, J = -H, M = K + F, L = J + F, O = L + M';
    expect(await only(`unify ${gates}, P = -K, N = -J, A = P * O, B = N * O for X, Y, A, B`)).toBe('A ↦ Y, B ↦ X');
  });

  test('example 5.12 is misprinted: its answer belongs to the opposite inequality', async () => {
    const { only, range } = await algebra(BOOLEAN);
    expect(range(await only('unify x + y <= -x'), 'x y')).toEqual(['00', '01']);
    expect(range(await only('unify x + y > -x'), 'x y')).toEqual(['10', '11']);
  });
});

describe('integer-valued terms', () => {
  test('example 5.13: the polynomial has the table', async () => {
    const { only, answers } = await algebra(BOOLEAN);
    const cases = '2 * C0(x) * C0(y) + 3 * C0(x) * y + 4 * x * C0(y) + x * y';
    expect(await only(`unify ${cases} = 2 + 2 * x + y - 4 * x * y integers`)).toBe('');
    const points = [];
    for (const value of [2, 3, 4, 1, 5])
      points.push(await answers(`unify 2 + 2 * x + y - 4 * x * y = ${value} integers`));
    expect(points).toEqual([['x ↦ 0, y ↦ 0'], ['x ↦ 0, y ↦ 1'], ['x ↦ 1, y ↦ 0'], ['x ↦ 1, y ↦ 1'], []]);
  });

  test('an inequality has all its solutions', async () => {
    const { only, range } = await algebra(BOOLEAN);
    expect(range(await only('unify 2 * x + 3 * y + 4 * z >= 5 integers'), 'x y z')).toEqual([
      '011',
      '101',
      '110',
      '111',
    ]);
  });

  test('example 5.15: SEND + MORE = MONEY', async () => {
    const letters = [...'DEYNROSM'];
    const { only } = await algebra(`algebra 10\nvariables ${letters.join(' ')}`);
    const columns = 'D + E = Y + 10 * x, N + R + x = E + 10 * y, E + O + y = N + 10 * z, S + M + z = O + 10 * M';
    const distinct = letters.flatMap((first, i) => letters.slice(0, i).map((second) => `${first} != ${second}`));
    expect(await only(`unify M > 0, ${columns}, ${distinct.join(', ')} integers for S, E, N, D, M, O, R, Y`)).toBe(
      'S ↦ 9, E ↦ 5, N ↦ 6, D ↦ 7, M ↦ 1, O ↦ 0, R ↦ 8, Y ↦ 2',
    );
  });
});

describe("Ringeissen's chapter 6", () => {
  const e = '(-a * -v + a * v)';
  test.each([
    ['4.11', 'match x + f(x) = 1', 'x', ['x := 1']],
    [
      '4.11 with g',
      'match x + g(y, z) = g(a, b) + g(b, a)',
      'x y z',
      ['x := g(a, b) * v, y := a, z := b', 'x := g(a, b) * v, y := b, z := a'],
    ],
    ['6.3', 'unify a + y * z = a * y * z', 'y z', ['y := -a * y1 + a, z := -a * -y1 * y2 + a']],
    [
      '6.6',
      'unify v = -a * (-y + y * -z) + a * y * z restrict v < a',
      'v y z',
      [`y := ${e} + -${e} * y1, z := ${e} + -${e} * -y1 * y2`],
    ],
    ['6.8', 'unify x = f(x) + -f(y) + f(0)', 'x y', ['x := 1, y := 1', 'x := 1, y := 0']],
    ['6.9', 'unify x != f(y)', 'x y', ['x := -f(y)']],
    ['6.10', 'unify f(y) * y != -f(y) * y + f(y) * -y', 'y', ['y := 1']],
    ['6.11', 'unify f(f(f(x))) = f(x)', 'x', []],
    ['6.12, the Boolean half', 'unify x + a = a', 'x', ['x := a * y1']],
  ])('example %s', async (_, question, names, expected) => {
    await (await algebra(`${BOOLEAN}\nsymbol g commutative`)).expectAnswers(question, names, expected);
  });

  test('examples 6.7 and 6.12, with three values', async () => {
    const { expectAnswers } = await algebra('algebra 3\nsymbol f commutative');
    await expectAnswers('unify y = v * w, x = z * (z + 1), f(v, x) = f(a, f(x, y))', 'v w x y z', [
      'x := a, z := a, y := 0, v := f(a, 0), w := C0(f(a, 0)) * z1',
    ]);
    await expectAnswers('unify a = y * (C1(a) + C2(a))', 'y', [
      'y := (C0(a) * C1(y2) + C1(a)) * 1 + C0(a) * C2(y2) + C2(a)',
    ]);
  });

  test('example 6.2 is decided by normal forms', async () => {
    const { run } = await algebra(`${BOOLEAN}\nsymbol h AC`);
    expect(await run('equal f(x) + -f(x) = 1')).toMatch(/^Equal/m);
    expect(await run('equal h(h(a, b) * 1, c) = h(a, h(c, b + b))')).toMatch(/^Equal/m);
    expect(await run('equal f(f(f(x))) = f(x)')).toMatch(/^Not equal/m);
  });

  test('minimal drops an answer that is an instance only by the tables', async () => {
    const { answers, expectAnswers } = await algebra(`${BOOLEAN}\nsymbol g commutative`);
    const question = 'unify g(x, y) = g(0, z + u), x = y * x for x, y';
    expect(await answers(question)).toHaveLength(2);
    await expectAnswers(`${question} minimal`, 'x y', ['x := 0']);
  });
});

describe('seeded comparisons', () => {
  test.each([2, 3, 4])('a table over %i values is the table of its term', (size) => {
    const inputs = ['x', 'y', 'z'].map(variable);
    const entries = fc.array(fc.nat(size - 1), { minLength: size ** 3, maxLength: size ** 3 });
    for (const table of samples(entries, 60))
      expect(
        tabulate(size, 3, compile({ size, operations: [] }, termFor(table, size, inputs, budget), inputs)),
      ).toEqual(table);
  });

  test.each([
    [2, BOOLEAN],
    [3, THREE],
  ])(
    'with %i values the three methods reach exactly the solutions, for each value of a constant',
    async (size, theory) => {
      const { answers, range, mixed } = await algebra(theory);
      const terms = termsOver(['x', 'y', 'z', 'a', '1'], [infix('+'), infix('*'), infix('⊕'), unary('C0')], 2);
      const inputs = ['a', 'x', 'y', 'z'].map(read);
      let solvable = 0;
      for (const goal of equationsOver(terms, 40)) {
        const [left, right] = goal.split(' = ').map((side) => compile(mixed.algebra, read(side), inputs));
        const solutions = tabulate(size, 4, (row) => (left(row) === right(row) ? [row.join('')] : [])).flat();
        const always = new Set(solutions.map((row) => row[0])).size === size;
        solvable += Number(always);
        for (const method of ['finite', 'boole', 'lowenheim']) {
          const found = await answers(`unify ${goal} using ${method}`);
          expect(
            found.map((answer) => range(answer, 'x y z', ['a'])),
            `${goal} by ${method}`,
          ).toEqual(always ? [solutions] : []);
        }
      }
      expect(solvable).toBeGreaterThan(20);
    },
  );

  test('a linear restriction is solvable exactly when its quantifier prefix is true', async () => {
    const { answers, mixed } = await algebra(BOOLEAN);
    const terms = termsOver(['x', 'y', 'a', 'b'], [infix('+'), infix('*'), infix('⊕')], 2);
    for (const goal of equationsOver(terms, 80)) {
      const [left, right] = goal
        .split(' = ')
        .map((side) => compile(mixed.algebra, read(side), ['a', 'x', 'b', 'y'].map(read)));
      const bits = [0, 1];
      const truth = bits.every((a) =>
        bits.some((x) => bits.every((b) => bits.some((y) => left([a, x, b, y]) === right([a, x, b, y])))),
      );
      const found = await answers(`unify ${goal}, x = x, y = y restrict a < x < b < y`);
      expect(found.length, goal).toBe(Number(truth));
      expect(found.join()).not.toMatch(/x ↦ [^,]*b/);
    }
  });

  test('with free, C and AC symbols, every small ground solution is an instance of an answer', async () => {
    const { run, answers, mixed, values, covers } = await algebra(`${BOOLEAN}\nsymbol g C\nsymbol h AC`);
    const forms = new NormalForms(mixed, budget);
    const terms = termsOver(
      ['x', 'y', 'x', 'y', 'a', '0'],
      [infix('+'), infix('*'), unary('-'), unary('f'), binary('g'), binary('h')],
      2,
    );
    const ground = ['0', '1', 'a', '-a', 'f(0)', 'f(a)', '-f(1)', 'h(a, 0)', 'g(a, 0)', 'a * f(0)'].map(read);
    let checked = 0;
    for (const goal of equationsOver(terms, 120)) {
      expect(await run(`unify ${goal}`)).toMatch(/is complete\./);
      const found = (await answers(`unify ${goal} limit 400`)).map((answer) => values(answer, 'x y'));
      const solutions = tuplesOf(ground, 2).filter(([x, y]) => {
        const [left, right] = goal.split(' = ').map((side) =>
          substitute(
            read(side),
            new Map([
              [variable('x'), x],
              [variable('y'), y],
            ]),
          ),
        );
        return forms.of(left) === forms.of(right);
      });
      for (const solution of solutions)
        expect(
          found.some((answer) => covers(answer, solution)),
          goal,
        ).toBe(true);
      checked += solutions.length;
    }
    expect(checked).toBeGreaterThan(200);
  });
});

describe('constrained narrowing', () => {
  const GCD = 'algebra 4\nsymbol g C\nrule g(x, 0) -> x\nrule g(x ⊕ y, y) -> g(x, y) if x < x ⊕ y';

  test("chapter 7's greatest common divisor, forwards and backwards", async () => {
    const { only, answers, range } = await algebra(GCD);
    expect(await only('solve g(g(2, 1) ⊕ 1, g(0, 1)) = z')).toBe('z ↦ 1');
    const gcd = (x, y) => (y ? gcd(y, x % y) : x);
    const found = (await answers('solve g(x, y) = z limit 400')).flatMap((answer) => range(answer, 'x y z'));
    expect([...new Set(found)].sort()).toEqual(tuplesOf([0, 1, 2, 3], 2).map(([x, y]) => `${x}${y}${gcd(x, y)}`));
  });

  test('example 7.4 has the printed answer, and more', async () => {
    const { answers, range } = await algebra(`${BOOLEAN}\nsymbol xor AC\nrule xor(x, x) -> 0\nrule xor(x, 1) -> -x`);
    const found = await answers('solve xor(xor(u, w), 0) != xor(1, v) minimal');
    expect(found).toContain('w ↦ u, v ↦ 0');
    expect([...new Set(found.flatMap((answer) => range(answer, 'u w v')))].sort()).toEqual([
      '000',
      '011',
      '101',
      '110',
    ]);
  });

  test('rules that are not confluent are reported', async () => {
    const { run } = await algebra('algebra 3\nrule g(x, y) -> x if x <= y\nrule g(x, y) -> 0 if y <= x');
    expect(await run('solve g(x, y) = 2')).toMatch(/incomplete here: the rules are not confluent, as g\(1, 1\)/);
  });
});

describe('bad input and bounds', () => {
  test.each([
    ['algebra 1', /from 2 to 64/],
    ['algebra bool', /expected boolean or a number/],
    ['operation f: 0 1', /no algebra yet/],
    ['algebra 3\noperation f: 0 1', /cannot have 2 entries/],
    ['algebra 2\noperation f: 0 2', /not a value of the algebra/],
    ['algebra 2\noperation +: 0 1 1 0', /fixed meaning/],
    ['algebra 2\nunify x = 2', /2 is no value of the algebra/],
    ['algebra 2\nsymbol + AC\nunify x + y = 1', /about an operation of the algebra/],
    ['algebra 2\nsymbol f A\nunify f(x, y) = a', /f is A, and only free, C and AC/],
    ['algebra 2\nunify P(x)', /has to compare two terms/],
    ['algebra 2\nunify x + y = 1 using syntactic', /the theory has a finite algebra/],
    ['algebra 2\nunify x = b, y = a restrict x < a, y < b', /not linear/],
    ['algebra 2\noperation f: 1 0\nalgebra 3\nunify f(x) = 1', /mixes algebras of 3 and 2 values/],
    ['algebra 2\nrule f(x) -> x\nunify f(x) = 1', /only solve uses/],
  ])('%j is refused', async (cell, message) => {
    expect(await (await workbench()).refused(cell)).toMatch(message);
  });

  test('an operation may have any name', async () => {
    const { only } = await algebra("algebra 2\noperation __proto__: 1 0\noperation '<b>': 0 1, 1 1");
    expect(await only("unify __proto__('<b>'(x, y)) = 1")).toBe('x ↦ 0, y ↦ 0');
  });

  test('a table that is too large cuts the search', async () => {
    const { run } = await algebra('algebra 64');
    expect(await run('unify x = a + b + c + d')).toMatch(/The search was cut.*too large/);
  });

  test('any words after the commands give a result or an input error', async () => {
    const { attempt } = await algebra('algebra 3');
    const words = fc.constantFrom(
      ...'0 1 2 7 1.5 x f : , ( ) + * = != <= boolean trace using guessing select / 1e9'.split(' '),
    );
    const cells = fc.tuple(
      fc.constantFrom('operation', 'operation f:', 'equal', 'unify', 'theory t\nalgebra', 'theory u\nsatisfiable'),
      fc.array(words, { maxLength: 7 }),
    );
    for (const [command, rest] of samples(cells, 400))
      expect((await attempt(`${command} ${rest.join(' ')}`)).failure?.kind ?? 'InputError').toBe('InputError');
  });
});
