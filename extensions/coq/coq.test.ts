import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { RULE_NAMES } from '../../kernel/deduction/line';
import { Budget } from '../../kernel/logic/budget';
import { describeWith } from '../../tests/support/programs';
import { openSession, scratchFolder } from '../../tests/support/session';
import { proofAfter, randomProofs, SAMPLES, STANDARD, TYPED } from '../publish/testing/proofs';
import { coqFile } from './file';
import { extension } from './index';

async function exported(cell) {
  const { run } = openSession(extension);
  await run(cell);
  return run('export coq');
}

/** Starting Coq takes longer than a small proof does, so several go into one file. */
function coqc(texts) {
  const file = join(scratchFolder(), 'proofs.v');
  const modules = texts.map((text, i) => `Module M${i}.\n${text}End M${i}.`);
  writeFileSync(file, modules.join('\n'));
  return spawnSync('coqc', ['-w', '-require-in-module', file], { encoding: 'utf8' });
}

const axiomsIn = (report) => new Set(report.match(/^[\w.]+(?=\s+:)/gm));

test('the typed samples use every rule', async () => {
  const proofs = await Promise.all(Object.values(TYPED).map(proofAfter));
  const used = new Set(proofs.flatMap(({ lines }) => lines.map(({ rule }) => rule)));
  expect([...used].sort()).toEqual(Object.keys(RULE_NAMES).sort());
});

test('the axioms are the hypotheses, and the theorem is stated as it was given', async () => {
  const text = await exported(STANDARD);
  expect(text.match(/^Hypothesis \w+/gm)).toEqual(['neutral', 'inverse', 'criterion'].map((n) => `Hypothesis ${n}`));
  expect(text).toContain('Theorem subgroup : forall v : U, member v S -> member (inv v) S.');
});

test('no tactic searches, and nothing is admitted', async () => {
  for (const cell of Object.values(SAMPLES)) {
    const code = (await exported(cell)).replace(/\(\* .*? \*\)/g, '');
    for (const [, tactic] of code.matchAll(/^ {2}([a-z]+)/gm))
      expect(['exact', 'pose', 'transitivity', 'match']).toContain(tactic);
    expect(code).not.toMatch(/\b(admit|Admitted|Axiom|Parameter)\b/);
  }
});

describeWith('coqc', 'Coq', () => {
  test('accepts every sample, and assumes only classical logic and choice', async () => {
    const clauses = 'cnf(a, axiom, p(X,Y) | q(Y)).\ncnf(b, axiom, ~p(a,Z)).\ncnf(c, negated_conjecture, ~q(b)).';
    const { run } = openSession(extension);
    await run(clauses);
    await run('proof\n  1 ∀y x. p(x, y) ∨ q(y) by Hyp\n  2 ¬p(a, b) by ∀E b\n  3 ⊥ by 1 on 2, c');
    const { stderr, stdout, status } = coqc([
      ...(await Promise.all(Object.values(SAMPLES).map(exported))),
      await run('export coq'),
    ]);
    expect([stderr, status]).toEqual(['', 0]);
    expect(axiomsIn(stdout)).toEqual(new Set(['classic', 'constructive_indefinite_description']));
  });

  test('accepts the proofs of random theorems', async () => {
    const texts = (await randomProofs(60)).map((proof) => coqFile(proof, new Budget()));
    expect(texts.length).toBeGreaterThan(20);
    const { stderr, status } = coqc(texts);
    expect([stderr, status]).toEqual(['', 0]);
  });

  test('refuses a file whose theorem was changed', async () => {
    const text = await exported(STANDARD);
    expect(coqc([text.replace(/(Theorem.*)\(inv v\)/, '$1e')]).status).toBe(1);
  });
});
