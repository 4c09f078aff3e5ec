import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../../kernel/logic/budget';
import { answerFrom } from '../../../kernel/session/answer';
import { wholeOf } from '../../../kernel/syntax/source';
import { readPll } from '../pll/reader';
import { sortedProblems } from '../testing/random-problems';
import { fixture, outputOf, pll, sessionWith } from '../testing/sessions';
import { DEFAULT, OPTIONS } from './options';
import { Run } from './run';

function runOf(text, options = {}) {
  const { problem, entries } = readPll(wholeOf({ name: 'test', text }), 'test');
  const sorts = entries.filter(({ kind }) => kind === 'sort').map(({ name }) => name);
  return new Run(problem, sorts, { ...DEFAULT, 'GEN:MAXIMUM.STEPS': 300, ...options }, new Budget());
}

const isChecked = async (run) =>
  Boolean((await answerFrom(run.task.split.form.problem, () => run.finish().result(), {}, new Budget())).proof);

const side = (p, q) => `((EX X ALL Y ${p}(X) EQV ${p}(Y)) EQV ((EX X ${q}(X)) EQV (ALL Y ${p}(Y))))`;
const ANDREWS = pll('', `${side('P', 'Q')} EQV ${side('Q', 'P')}`);
const COLLAPSE = pll('ALL X R(K X) OR R(X K)\nALL X NOT (R(K X) AND R(X K))');
const NO_SHORTCUTS = 'mkrp set RED:CLAUSE.REPL.RESOLUTION NIL, RED.I:CLAUSE.REWRITING NIL, TERM:ITERATIONS NIL';

describe('the examples of the report and the manual', () => {
  test('the thief is found by reductions alone', async () => {
    const run = runOf(fixture('ring.pll'));
    expect([await isChecked(run), run.steps]).toEqual([true, 0]);
  });

  test('the monkey starts from 8 clauses and 8 R-links, and wastes none of 7 resolvents', async () => {
    const { run } = await sessionWith(fixture('monkey.pll'));
    expect(await run('mkrp start')).toContain('8 clauses, 14 literals and 8 R-links');
    expect(await run('mkrp run')).toMatch(/^Proved.*checked/);
    expect(await run('mkrp statistics')).toMatch(/resolvents +7\n[^]*G-penetrance +1.00/);
  });

  test("Andrews's challenge splits into 8 parts of 8 short clauses", async () => {
    const run = runOf(ANDREWS);
    expect(run.task.parts.map(({ clauses }) => clauses.map(({ literals }) => literals.length))).toEqual(
      Array(8).fill(Array(8).fill(2)),
    );
    expect(await isChecked(run)).toBe(true);
    expect(runOf(ANDREWS, { 'GEN:SPLITTING': 1 }).task.parts).toHaveLength(2);
  });

  test.each(['(A OR B) AND (C OR D)', 'A IMPL (B AND C)'])('%s has two parts', (theorem) => {
    expect(runOf(pll('', theorem), { 'GEN:SPLITTING': 0 }).task.parts).toHaveLength(2);
  });

  test('a graph collapses without factoring, and that is no proof of anything', async () => {
    expect(await isChecked(runOf(COLLAPSE))).toBe(true);
    expect(await outputOf(COLLAPSE, 'mkrp set original', 'prove using mkrp')).toMatch(/^No answer. No proof found/);
  });
});

describe('proofs are checked', () => {
  test.each([
    ['a clause that resolves with itself', pll('ALL X P(X) IMPL P(S(X))\nP(O)', 'P(S(S(S(O))))')],
    [
      'an associative function',
      pll('ASSOCIATIVE(M)\nALL X M(X X) = E AND M(E X) = X AND M(X E) = X', 'M(A B) = M(B A)'),
    ],
    [
      'a symmetric predicate with sorts',
      pll('TYPE R(S S)\nTYPE A,B:S\nSYMMETRIC(R)\nR(A B) OR R(B A)', 'R(B A) AND R(A B)'),
    ],
    ['a reflexive predicate', pll('REFLEXIVE(R)', 'ALL X EX Y R(X Y)')],
    ['attributes that contradict each other', pll('REFLEXIVE(R)\nIRREFLEXIVE(R)')],
    ['a sort with no constant', pll('SORT C:A,B\nALL X:A P(X)', 'EX Y:B P(Y)')],
    [
      'a Skolem function whose sort has a condition',
      pll(
        'TYPE IN(E SET)\nALL U,V:SET (ALL X:E IN(X U) EQV IN(X V)) IMPL U = V\nTYPE A,B:SET\nALL X:E IN(X A) AND IN(X B)',
        'A = B',
      ),
    ],
    ['an equation between sorts', pll('SORT S:T\nTYPE A:S\nTYPE B:T\nA = B\nALL X:S P(X)', 'P(B)')],
    ['a rewrite rule that loops', pll('ALL X,Y F(X Y) := F(Y X)\nP(F(A B))', 'P(F(B A))')],
    [
      'a deduction rule that never ends',
      pll(
        'ALL X N(X) :IMPL M(X) \nALL X M(X) :IMPL N(S(X))\nN(O)\nALL X,Y N(X) AND N(Y) IMPL Q(X) OR Q(Y)',
        'EX X Q(X)',
      ),
    ],
  ])('%s', async (_, text) => {
    expect(await isChecked(runOf(text))).toBe(true);
  });

  test('or at least replayed, under every value of every option', async () => {
    for (const [name, { values, initial }] of OPTIONS)
      for (const value of values.filter((each) => each !== initial)) {
        const run = runOf(fixture('monkey.pll'), { [name]: value === 'n' ? 30 : value });
        expect(run.finish().result().outcome, `${name} ${value}`).toBe('refuted');
      }
  });

  test('for random sorted problems, whenever the empty clause is found', async () => {
    const runs = fc
      .sample(sortedProblems, { seed: 1988, numRuns: 80 })
      .map((text) => runOf(text, { 'GEN:MAXIMUM.STEPS': 8 }));
    const refuted = runs.filter((run) => run.finish().isProved);
    expect(refuted.length).toBeGreaterThan(10);
    for (const run of refuted) expect(await isChecked(run)).toBe(true);
  });

  test('with sorts from the cell language, even where they are no signature', async () => {
    const { run } = await sessionWith(
      'problem nat\n  axiom: Nat(o)\n  axiom: ∀x:Nat. Nat(s(x))\n  axiom: ∀x:Nat. P(x)\n  theorem: P(s(o))',
    );
    expect(await run('mkrp start')).toContain('2 clauses');
    expect(
      await run('problem member\n  axiom: Nat(o)\n  axiom: ∀x:Nat. Nat(s(x))\n  theorem: Nat(s(o))\nprove using mkrp'),
    ).toMatch(/^Proved/);
    expect(await run('problem empty\n  axiom: ∀x:Nat. P(x)\n  theorem: ∃x. P(x)\nprove using mkrp')).toMatch(
      /^No answer/,
    );
  });

  test('for contradictory axioms that the theorem has no link to', async () => {
    const text = pll('ALL X P(X) OR Q(X)\nNOT P(A) AND NOT Q(A)', 'R');
    expect(await outputOf(text, 'prove using mkrp')).toMatch(/^Proved.*cautious options/);
  });
});

describe('the trace names each block and reason', () => {
  test.each([
    [pll('P(C1) OR Q(C1) OR Q(C2)\nC1 = C2', 'P(C2) OR Q(C2)'), /term elimination[^]*it defines C1/],
    [pll('P(F(F(A))) OR Q(F(F(B)))\nALL X F(F(X)) := X', 'P(A) OR Q(B)'), /term rewriting[^]*P\(A\) ∨ Q\(B\)/],
    [pll('P(F(A)) OR P(F(B))\nALL X P(F(X)) :IMPL P(X)', 'P(A) OR P(B)'), /literal rewriting/],
    [pll('ALL X P(X) AND Q(X) :IMPL R(X)\nP(A) AND Q(A) AND P(B) AND Q(B)', 'R(A) OR R(B)'), /deduction rule/],
    [
      pll('ALL X P(X) :IMPL G(X) := C\nP(A) AND P(B)\nR(G(A) G(B))', 'R(C C)'),
      /conditional term rewriting[^]*G\(A\) = C/,
    ],
    [pll('P(A)\nALL X NOT P(X) OR Q(X)\nS OR U\nNOT S OR NOT U', 'Q(A)'), /no path leads to a theorem clause/],
    [fixture('monkey.pll'), /removed: incompatible[^]*graph reduction[^]*is pure/],
    [COLLAPSE, /factoring takes F-link/],
  ])('%j', async (text, expected) => {
    expect(await outputOf(text, NO_SHORTCUTS, 'mkrp trace')).toMatch(expected);
  });

  test('bounds inhibit links', async () => {
    const { run } = await sessionWith(pll('ALL X P(X) IMPL P(F(X))\nP(A)', 'P(F(F(F(F(A)))))'), NO_SHORTCUTS);
    expect(await run('mkrp set STR:TERM.DEPTH 1\nmkrp trace')).toMatch(
      /inhibited: its result would be too deep[^]*No proof found/,
    );
    expect(await run('mkrp set STR:TERM.DEPTH NIL STR:LINK.DEPTH 0\nmkrp trace')).toMatch(/deeper than STR:LINK.DEPTH/);
  });
});
