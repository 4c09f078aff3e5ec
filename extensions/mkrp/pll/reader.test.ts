import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseFormula } from '../../../kernel/syntax/formula-reader';
import { Printer } from '../../../kernel/syntax/printer';
import { InputError, wholeOf } from '../../../kernel/syntax/source';
import { fixture, outputOf, pll, sessionWith } from '../testing/sessions';
import { readPll } from './reader';
import { isPll } from './recognise';

const span = (text, name = 'cell') => wholeOf({ name, text });
const read = (text) => readPll(span(text), 'test').problem;
const formulas = (text) => read(text).axioms.map(({ formula }) => new Printer().formula(formula));

describe('formulas', () => {
  test.each([
    ['P OR Q AND NOT R IMPL S IMPL U EQV V', '((P ∨ (Q ∧ ¬R)) ⇒ (S ⇒ U)) ⇔ V'],
    ['ALL X P(X) IMPL Q(X)', '∀X. P(X) ⇒ Q(X)'],
    ['ALL X (EX X P(X)) IMPL Q (X)', '∀X. (∃X. P(X)) ⇒ Q(X)'],
    ['all x,y f(x g(y)) := x', '∀X, Y. F(X, G(Y)) = X'],
    ['ALL X A := X', '∀X. A = X'],
    ['ALL X P :IMPL: Q(X)', '∀X. P ⇒ Q(X)'],
    ['P AND\n* a comment\n   Q', 'P ∧ Q'],
  ])('%j', (text, expected) => {
    expect(formulas(pll(text))).toEqual([new Printer().formula(parseFormula(expected))]);
  });

  test('declarations become axioms, and sorted quantifiers get guards', () => {
    expect(formulas(pll('SORT S:ORDER\nTYPE F(S):ORDER\nSYMMETRIC(R)\nALL X:S EX Y:ORDER R(X Y)'))).toEqual([
      '∀X. S(X) ⇒ ORDER(X)',
      '∀X. S(X) ⇒ ORDER(F(X))',
      '∀X, Y. R(X, Y) ⇒ R(Y, X)',
      '∃X. S(X)',
      '∀X. S(X) ⇒ ∃Y. ORDER(Y) ∧ R(X, Y)',
    ]);
  });

  test('an indented text, Windows line ends and headings as the protocol prints them are read', () => {
    const problem = read('  AXIOMS : P\r\n             OR Q\r\n  THEOREMS\r\n    Q\r\n    R\r\n');
    expect([problem.axioms.length, problem.conjectures.length]).toEqual([1, 2]);
  });
});

describe('errors', () => {
  test.each([
    ['TYPE A:S\nTYPE B:T\nSORT S:T', 1],
    ['SORT S:S', 2],
    ['P\nQ(P)', 11],
    ['TYPE A:S\nTYPE A:T', 14],
    ['P(A)\nP(A(B))', 21],
    ['P(F(A) F(A A))', 23],
    ['TYPE F(S):S\nTYPE F(T):S', 26],
    ['TYPE F(S S):T\nASSOCIATIVE(F)', 26],
    ['TYPE F(S):S\nTYPE F(S):T', 27],
    ['ALL X X(A)', 31],
    ['P(A)\nSYMMETRIC(P)', 34],
    ['TYPE R(S T)\nREFLEXIVE(R)', 36],
    ['TYPE X:S\nALL X P(X)', 51],
    ['P(A)\nALL X:A P(X)', 61],
    ['SORT S:T\nTYPE P(S)\nALL X:T P(X)', 81],
  ])('%j has the code %i', (text, code) => {
    expect(() => read(pll(text))).toThrow(`SEMANTIC ERROR ${code}:`);
  });

  test('a message has its class and its place', async () => {
    const { refused } = await sessionWith();
    expect(await refused(pll('P(A, B)'))).toMatch(/line 2, column 4: SYNTAX ERROR[^]*separated by blanks/);
    expect(await refused(pll('P(A) & Q'))).toMatch(/line 2, column 6: SYMBOL ERROR/);
    expect(await refused(pll('P(A * B)'))).toMatch(/SYMBOL ERROR/);
  });

  test.each(['(', 'NOT ', 'P IMPL ', 'ALL X ', 'F('])('deep nesting of %j is refused', (opening) => {
    expect(() => read(pll(`${opening.repeat(20_000)}P`))).toThrow(/nested more than/);
  });

  test('any text gives a problem or a located error', () => {
    const words =
      'ALL EX NOT AND :OR IMPL: EQV SORT TYPE SYMMETRIC ASSOCIATIVE TRUE ANY X A F P __proto__ ( ) , : = := * é \0 THEOREMS';
    const piece = fc.constantFrom(...words.split(' '), '\n', '\n  ');
    const soup = fc.array(piece, { maxLength: 25 }).map((pieces) => `AXIOMS\n${pieces.join(' ')}`);
    const source = fixture('monkey.pll');
    const damaged = fc
      .tuple(fc.nat(source.length), fc.nat(8), piece)
      .map(([at, length, inserted]) => source.slice(0, at) + inserted + source.slice(at + length));
    fc.assert(
      fc.property(fc.oneof(soup, damaged, fc.string()), (text) => {
        try {
          read(text);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          expect(error.report).toMatch(/line \d+, column \d+/);
        }
      }),
      { seed: 1984, numRuns: 1500 },
    );
  });
});

test('only PLL is claimed', () => {
  const cells = [
    '* title\n\naxioms\nP',
    'axiom: P',
    'theorem: AXIOMS',
    'fof(a, axiom, p).',
    '/*\n * x\n */\nAXIOMS',
    '',
  ];
  expect(cells.map((text) => isPll(span(text)))).toEqual([true, false, false, false, false, false]);
  expect(isPll(span('P', 'broken.PLL'))).toBe(true);
});

test('the built-in prover proves a sorted problem, and its proof shows the sorts', async () => {
  expect(await outputOf(fixture('monkey.pll'), 'prove')).toMatch(/^Proved[^]*∀A:BEAST, H:HIGH\./);
});

test('a cell takes its name from a comment of one word', async () => {
  expect(await outputOf(`* mine\n${pll('P', 'P')}`, 'problem other\n  theorem: Q', 'prove mine')).toMatch(/^Proved/);
});
