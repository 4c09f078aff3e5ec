import { describe, expect, test } from 'vitest';
import { parseTerm } from '../../../kernel/syntax/formula-reader';
import { minimal, solutionsBy, theoryWith } from '../testing/problems';
import { answersIn, workbench } from '../testing/workbench';

/** The papers write `(s,t)` for `f(s,t)`. */
const paired = (text) => text.replace(/(?<!g)\(/g, 'f(');
const bench = () => workbench('symbol f idempotent\nvariables r');

describe.each(['collapse', 'herold', 'variants'])('the minimal unifiers, by %s', (method) => {
  test.each([
    ['x = (x,a)', 'x', ['x:=a']],
    ['(x,y) = (a,b)', 'x y', ['x:=a, y:=b', 'x:=(a,b), y:=(a,b)']],
    ['c = ((c,d),x)', 'x', []],
    ['c = ((c,x),y)', 'x y', ['x:=c, y:=c']],
    ['x = (a,b)', 'x', ['x:=(a,b)']],
    ['x = (((a,b),x),x)', 'x', ['x:=(a,b)']],
    ['x = (((a,b),x),c)', 'x', []],
    ['(x,b) = ((a,y),b)', 'x y', ['x:=(a,y)']],
    ['((x,a),b) = ((y,a),z)', 'x y z', ['x:=y, z:=b']],
    ['((x,a),b) = (a,(x,b))', 'x', []],
    ['x = (((a,b),x),((a,y),x))', 'x y', ['x:=(a,b), y:=b']],
    ['x = ((a,x),z)', 'x z', ['x:=a, z:=a']],
    [
      '(x,y) = (u,(v,w))',
      'x y u v w',
      ['x:=u, y:=(v,w)', 'x:=(u,(v,w)), y:=(u,(v,w))', 'x:=v, y:=w, u:=(v,w)', 'u:=(x,y), v:=(x,y), w:=(x,y)'],
    ],
    ['((x,a),b) = ((y,b),(z,w))', 'x y z w', ['y:=(x,a), z:=(x,a), w:=b', 'y:=(x,a), z:=((x,a),b), w:=((x,a),b)']],
    ['((x,a),b) = (((y,b),a),y)', 'x y', ['x:=b, y:=b']],
    ['((a,x),(x,a)) = (u,a)', 'x u', ['x:=a, u:=a']],
    ['(((a,b),(a,x)),c) = ((a,b),c)', 'x', ['x:=b']],
  ])('%s', async (goal, variables, expected) => {
    await (
      await bench()
    ).expectAnswers(`unify ${paired(goal)} using ${method} minimal`, variables, expected.map(paired));
  });
});

describe('Raulefs and Siekmann', () => {
  test('the normal form, and the proper collapses', async () => {
    const { run } = await bench();
    expect(await run(paired('normalize (((a,a),b),(a,b))'))).toBe('f(a, b)');
    const collapses = [
      ...(await run(paired('narrow (a,((x,b),y)) normalized depth 3'))).matchAll(/^\d+ +(.*) with/gm),
    ].map((found) => found[1]);
    expect(collapses.sort()).toEqual(['f(a, b)', 'f(a, f(b, y))', 'f(a, f(x, b))']);
  });

  test('hot nodes save a redundant unifier, but not all, and lose needed ones', async () => {
    const { answers, run } = await bench();
    const by = (goal, options = '') => answers(`unify ${paired(goal)} using collapse ${options}`);
    expect(await by('(x,b) = ((a,y),b)')).toContain('x ↦ a, y ↦ a');
    expect(await by('(x,b) = ((a,y),b)', 'hot')).toEqual(['x ↦ f(a, y)']);
    expect(await by('((x,a),b) = ((y,a),z)', 'hot')).toHaveLength(2);
    expect(await by('x = (((a,b),x),((a,y),x))', 'hot')).toEqual([]);
    expect(await run(paired('unify x = ((a,x),z) using collapse hot'))).toMatch(/No unifier found.*incomplete/);
  });

  test('commutativity adds a third unifier', async () => {
    const { expectAnswers } = await workbench('symbol f CI');
    await expectAnswers('unify f(x,y) = f(a,b) minimal', 'x y', ['x:=a, y:=b', 'x:=b, y:=a', 'x:=f(a,b), y:=f(a,b)']);
  });

  test('free function symbols are refused', async () => {
    expect(await (await bench()).refused('unify f(g(x), y) = a using collapse')).toMatch(
      /only constants beside f, and here is g/,
    );
  });
});

describe('Herold', () => {
  const theory = theoryWith({ f: { idempotent: true } });
  const read = (text) => parseTerm(paired(text), undefined, { isVariable: (name) => /^[ru-z]/.test(name) });
  const searched = (left, right, off) =>
    solutionsBy('herold', theory, [{ left: read(left), right: read(right) }], { off });
  const CRITERIA = ['S1', 'S2', 'S3', 'NE1', 'NE2'];

  test('S2 and S3 leave five of eight nodes, and NE1 drops the redundant unifier', async () => {
    const by = (off) => searched('(x,y)', '(u,(v,w))', off);
    expect((await by(CRITERIA)).run.nodeCount).toBe(8);
    const [pruned, silenced] = [await by(['NE1']), await by([])];
    expect([pruned.run.nodeCount, pruned.tuples.length, silenced.tuples.length]).toEqual([5, 5, 4]);
  });

  test('his large example has ten minimal unifiers, and the strategy and the criteria lose none', async () => {
    const by = (off) => searched('((x,y),(((a,b),c),z))', '((u,(v,w)),(r,(a,b)))', off);
    const runs = [
      await by(['left-to-right', ...CRITERIA]),
      await by(CRITERIA),
      await by(['S1', 'NE1', 'NE2']),
      await by(['S1']),
    ];
    expect(runs.map(({ tuples }) => minimal(tuples, theory.laws).length)).toEqual([10, 10, 10, 10]);
    expect([runs[0].run.nodeCount, runs[1].run.nodeCount, runs[2].tuples.length, runs[3].tuples.length]).toEqual([
      1678, 120, 28, 16,
    ]);
  });

  test.each(['(((a,b),(a,x)),c) = ((a,b),c)', '((g(x),g(a)),b) = (g(x),b)'])(
    'S1 as printed loses the unifier of %s',
    async (goal) => {
      const { run, answers } = await bench();
      expect(await answers(`unify ${paired(goal)}`)).toHaveLength(1);
      const text = await run(`unify ${paired(goal)} with printed-S1`);
      expect([answersIn(text), /incomplete/.test(text)]).toEqual([[], true]);
    },
  );

  test('basic and left-to-right derivations', async () => {
    const { run } = await bench();
    const derivations = (strategy) => run(paired(`narrow ((x,y),(a,z)) ${strategy} depth 3 trace`));
    expect(await derivations('basic')).toMatch(/^\d+ +a with/m);
    const nodes = async (strategy) => Number(/made (\d+) nodes/.exec(await derivations(strategy))[1]);
    expect(await nodes('basic')).toBeLessThan(await nodes(''));
    expect(await nodes('left-to-right')).toBeLessThan(await nodes('basic'));
  });

  test('two idempotent symbols do not absorb each other', async () => {
    const { expectAnswers } = await workbench('symbol f, h I');
    await expectAnswers('unify f(x,y) = h(a,z) minimal', 'x y z', ['x:=h(a,z), y:=h(a,z)']);
  });
});
