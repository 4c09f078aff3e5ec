import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { universalClosure } from '../../kernel/logic/formula';
import { sameFormula } from '../../kernel/logic/shape';
import { parseTptpFormula } from '../../kernel/syntax/tptp-formula';
import { describeWith } from '../../tests/support/programs';
import { openSession } from '../../tests/support/session';
import { extension } from './index';
import { fixture, fixturePath, imported } from './testing/importing';

const [E_PROOF, REFLEXIVE] = [fixture('e.s'), fixture('reflexive.p')];

async function expectTranslated(text, problem = undefined) {
  const answer = await imported(text, problem);
  expect(answer.proof, answer.message).toBeDefined();
  expect(answer.route, answer.message).toBe('translated');
  return answer;
}

describe("with no problem file, the assumptions and the goal are the file's", () => {
  it.each([
    ['e.s', ['r(X,Y) => r(Y,X)', '(r(X,Y) & r(Y,Z)) => r(X,Z)', '?[Y]: r(X,Y)'], ['r(X,X)']],
    ['vampire.s', ['![X]: p(X) | ?[Z]: ![Y]: q(Z,Y)'], ['p(a) | ?[X]: q(X,a)']],
    ['metis.s', ['p(X)'], ['p(a) & p(b)']],
    ['waldmeister.s', ['f(f(X)) = X'], ['f(f(f(a))) = f(a)']],
    ['spass.out', ['a = b | p(X)', '~p(c)', 'f(a) != f(b)'], []],
    ['prover9.out', ["?[Y]: '@@'(X,'′'(Y)) = e"], ["?[Z]: '@@'(e,Z) = e"]],
    ['prover9.ivy', ["~p(X) | '^'(X,c) = X", 'p(a)', "a != '^'(a,c)"], []],
    ['otter.out', ["('P'(X) & 'P'(Y)) => 'P'('*'(X,Y))", "?[X]: ('P'(X) & '*'(X,X) = e)", "~'P'(e)"], []],
    [
      'eqp.out',
      [
        "'+'(X,Y) = '+'(Y,X)",
        "'+'('+'(X,Y),Z) = '+'(X,'+'(Y,Z))",
        "'+'(n(X),X) = o",
        "'+'(o,X) = X",
        "n(n('A')) != 'A'",
      ],
      [],
    ],
  ])('%s', async (name, axioms, conjectures) => {
    const { problem } = await expectTranslated(fixture(name));
    for (const [found, expected] of [
      [problem.axioms, axioms],
      [problem.conjectures, conjectures],
    ]) {
      const isThere = (text) =>
        found.some(({ formula }) => sameFormula(formula, universalClosure(parseTptpFormula(text))));
      expect(expected.filter((text) => !isThere(text))).toEqual([]);
      expect(found).toHaveLength(expected.length);
    }
  });
});

describe('files as provers print them', () => {
  it.each([
    ['a log round the proof', `Starting (1 of 2)\n#cnf(i_0_1, plain, p).\n${E_PROOF}\nTime: 0.1 s`],
    ['the raw log repeated in comments', E_PROOF + E_PROOF.replace(/^/gm, '% 0.20/0.47 ')],
    [
      'the contradiction first',
      E_PROOF.match(/^(?:fof|cnf).*/gm)
        .reverse()
        .join('\n'),
    ],
    ['numeric names', E_PROOF.replaceAll('c_0_', '')],
    ['CRLF', E_PROOF.replaceAll('\n', '\r\n')],
  ])('%s', (_, text) => expectTranslated(text, REFLEXIVE));

  it('says that it follows the first of several proofs', async () => {
    const { message } = await expectTranslated(E_PROOF + fixture('vampire.s'), REFLEXIVE);
    expect(message).toContain('first of the 2 proofs');
  });

  it('reads equal(a,b) as equality unless the problem has that predicate', async () => {
    const proof = `cnf(1,axiom,equal(a,b)). cnf(2,axiom,~equal(b,a)).\ncnf(3,plain,$false,inference(r,[],[1,2])).`;
    await expectTranslated(proof, 'cnf(a,axiom,a=b). cnf(b,axiom,b!=a).');
    expect((await imported(proof, 'cnf(a,axiom,equal(a,b)). cnf(b,axiom,~equal(b,a)).')).proof).toBeUndefined();
  });

  it('reproves what is cut short', async () => {
    const { route, message } = await imported(E_PROOF.slice(0, E_PROOF.indexOf('$false')), REFLEXIVE);
    expect([route, message]).toEqual(['reproved', 'the proof breaks off before it reaches a contradiction']);
  });

  it.each([
    'fof(a,axiom,p).\nfof(f1,plain,[p] --> [p],inference(hyp,[],[])).',
    '0.0.4 : tes-eqn : u(x,y) = u(y,x) : initial',
    '',
  ])('refuses %j, and lists what is read', (text) => {
    expect(() => imported(text)).toThrow(expect.objectContaining({ hint: expect.stringContaining('Otter, EQP') }));
  });

  it('refuses higher order by name', () =>
    expect(() => imported('thf(a,axiom,p @ x).\nthf(b,plain,$false,inference(r,[],[a])).')).toThrow(/higher-order/));
});

describe('a doctored proof is not translated, and the step is named', () => {
  const DRINKERS = `
    fof(a, axiom, ?[X]: p(X)).
    fof(b, axiom, ?[X]: ~p(X)).
    fof(sa, plain, p(k), inference(skolemize, [], [a])).
    fof(sb, plain, ~p(k), inference(skolemize, [], [b])).
    cnf(end, plain, $false, inference(sr, [], [sa, sb])).`;

  it.each([
    ['a false step', '(r(esk1_1(X1),X1))', '(r(esk1_1(X1),X2))', 'step c_0_11 does not follow from c_0_7 and c_0_8'],
    [
      'one whose parent is too weak',
      '(r(esk1_1(X1),X1))',
      '(r(esk1_1(X1),X1)|~r(X1,X1))',
      'step c_0_13 does not follow from c_0_10 and c_0_11',
    ],
  ])('%s', async (_, old, doctored, expected) => {
    const { route, message } = await imported(E_PROOF.replace(old, doctored), REFLEXIVE);
    expect([route, message]).toEqual(['reproved', expected]);
  });

  it('a wrongly negated conjecture, even where the later steps are right', async () => {
    const { route, message } = await imported(fixture('vampire.s').replace('(~(p(a) | ?', '((p(a) & ?'));
    expect([route, message]).toEqual(['reproved', 'step f3 does not follow from f2']);
  });

  it('a reused Skolem symbol', async () => {
    const { status, message } = await imported(DRINKERS);
    expect(status).toBe('GaveUp');
    expect(message).toContain('steps sa and sb take the same Skolem symbol k');
  });

  it('a Skolem term without its argument', async () => {
    const { status, message } = await imported(`
      fof(a, axiom, ![X]: ?[Y]: r(X,Y)).
      fof(b, axiom, ![X]: ~r(X,X)).
      fof(s, plain, ![X]: r(X,k), inference(skolemize, [], [a])).
      cnf(end, plain, $false, inference(sr, [], [s, b])).`);
    expect([status, message]).toEqual(['GaveUp', expect.stringContaining('step s could not be rebuilt from a')]);
  });

  it.each([
    ['lacks', REFLEXIVE.replace(/fof\(serial.*/, '')],
    ['has in a weaker form', REFLEXIVE.replace('![X]: ?[Y]', '?[X]: ?[Y]')],
  ])('an axiom that the problem %s', async (_, problem) => {
    const { status, message } = await imported(E_PROOF, problem);
    expect([status, message]).toEqual(['GaveUp', expect.stringContaining('the input serial is not')]);
  });

  it('a step that depends on itself', async () => {
    const { message } = await imported(fixture('spass.out').replace('Rew:6.0,3.0', 'Rew:6.0,7.0'));
    expect(message).toContain('step 7 cites 7, which depends on it');
  });
});

it('follows a split whose case speaks of a Skolem function', () =>
  expectTranslated(`
    fof(a, axiom, ![X]: ?[Y]: ![Z]: (r(X,Y) & (p(Y) | q(Z)))).
    fof(b, axiom, ![Y]: (~r(a,Y) | ~p(Y))).
    fof(c, axiom, ~q(a)).
    cnf(r, plain, r(X,k(X)), inference(cnf, [], [a])).
    cnf(pq, plain, p(k(X)) | q(Z), inference(cnf, [], [a])).
    fof(d, plain, spl <=> ![X]: p(k(X)), introduced(avatar_definition, [])).
    cnf(case, plain, p(k(X)) | ~spl, inference(component, [], [d])).
    cnf(split, plain, spl | q(Z), inference(split, [], [pq, d])).
    cnf(closed, plain, ~spl, inference(resolution, [], [b, r, case])).
    cnf(end, plain, $false, inference(resolution, [], [split, closed, c])).`));

it('takes apart a named conjunction that the prover groups in its own way', () =>
  expectTranslated(
    `fof(g, conjecture, ![X]: (((a(X) & (?[Y]: r(X,Y))) & ![Z]: (r(X,Z) => q(X))) => q(X))).
     fof(d, plain, ![X]: (n(X) <=> ((a(X) & ?[Y]: r(X,Y)) & ![Z]: (r(X,Z) => q(X)))), introduced(definition)).
     fof(h, negated_conjecture, n(k) & ~q(k), inference(skolemize, [], [g, d])).
     fof(e, plain, ![X,Z]: ((~n(X) | r(X,w(X))) & (~n(X) | ~r(X,Z) | q(X))), inference(skolemize, [], [d])).
     cnf(c1, plain, n(k), inference(split, [], [h])).
     cnf(c2, plain, ~q(k), inference(split, [], [h])).
     cnf(c3, plain, ~n(X) | r(X,w(X)), inference(split, [], [e])).
     cnf(c4, plain, ~n(X) | ~r(X,Z) | q(X), inference(split, [], [e])).
     cnf(end, plain, $false, inference(sr, [], [c4, c3, c1, c2])).`,
    'fof(g, conjecture, ![X]: ((a(X) & ((?[Y]: r(X,Y)) & ![Z]: (r(X,Z) => q(X)))) => q(X))).',
  ));

describe('in a notebook', () => {
  it('a pasted proof becomes a proof, whose derivation can be drawn', async () => {
    const { run } = openSession(extension);
    expect(await run(fixture('prover9.out'))).toContain('Proved.');
    expect(await run('derivation')).toContain('inverse');
  });

  it('transform takes a problem file, and marks a new search', async () => {
    const { run } = openSession(extension);
    expect(await run(`transform "${fixturePath('e.s')}" problem "${fixturePath('reflexive.p')}"`)).toContain('serial');
    expect(await run(fixture('spass.out').replace('Rew:6.0', 'Rew:2.0'))).toContain('Reproved:');
  });
});

describeWith('eprover', "a prover's own clausification", () => {
  const BOTH =
    '![X,Y]:(?[Y]:((r(Y,Y)&p(X)&t)=>?[Y]:s)|(((r(Y,a)|$false|Y=f(b))=>(p(b)&X=a))&![Y]:~r(X,f(a))&(~p(f(X))|~r(a,f(X))|r(X,f(X))))|(((Y=Y<=>t)|(f(Y)=f(X)<=>s)|?[Y]:t)<=>(?[X]:p(b)&~t&(p(Y)|r(Y,X)|p(X)))))';
  const PROBLEMS = {
    'a goal that is opened with two sets of witnesses': `fof(a,axiom,${BOTH}). fof(g,conjecture,${BOTH}).`,
    'moved quantifiers': 'fof(a,axiom,![X]:?[Y]:(p(X)|q(Y))). fof(g,conjecture,(![X]:p(X))|?[Y]:q(Y)).',
    'nested witnesses': 'fof(a,axiom,![X,Y]:?[Z]:![U]:?[V]:r(Y,X,Z,U,V)). fof(g,conjecture,?[Z,V]:r(a,b,Z,Z,V)).',
    'a valid part dropped, and a witness in a clause that is not used':
      'fof(a,axiom,![X]:p(X)). fof(g,conjecture,![X]:((q(X)<=>q(X))&(p(X)|r(X)))).',
    'valid parts dropped from a formula with thousands of clauses':
      'fof(a,axiom,![X,Y]:(a<=>((r(X,Y)<=>r(X,Y))<=>((r(Y,X)<=>r(Y,X))<=>((r(X,X)<=>r(X,X))<=>((r(Y,Y)<=>r(Y,Y))<=>(b<=>p(X)))))))). fof(b,axiom,a&b). fof(g,conjecture,p(c)).',
    'named subformulas':
      'fof(a,axiom,![X]:((a(X)&b&c)|(d&e&f)|(g&h&i)|(j&k&?[Y]:l(X,Y)))). fof(g,conjecture,a(o)|d|h|?[Y]:l(o,Y)).',
  };
  it.each(Object.entries(PROBLEMS))('E: %s', (_, problem) => {
    const { stdout } = spawnSync('eprover', ['--auto', '--definitional-cnf=2', '-s', '--proof-object'], {
      input: problem,
      encoding: 'utf8',
    });
    return expectTranslated(stdout, problem);
  });

  it('clauses alone, with names and Skolem symbols that nothing explains', () =>
    expectTranslated(
      `1[0:Inp] ||  -> SkP0(u)* s(u).
       2[0:Inp] SkP0(u) ||  -> r(skf1(u),u)*.
       3[0:Inp] || s(skc2)* -> .
       4[0:Inp] || r(u,skc2)* -> .
       5[0:Res:2.1,4.0] SkP0(skc2) ||  -> .
       6[0:MRR:5.0,1.0,3.0] ||  -> .`,
      'fof(a,axiom,![X]:(s(X)|?[Y]:(t(Y)&r(Y,X)))). fof(g,conjecture,![X]:(s(X)|?[Y]:r(Y,X))).',
    ));
});
