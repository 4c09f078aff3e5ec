/** The limits of docs/limits.md: below them the work is done, and past them comes a clear refusal, in little memory. */
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { MAX_FILE_BYTES } from '../kernel/syntax/decode';
import { MAX_NESTING } from '../kernel/syntax/source';
import { MAX_INCLUDE_DEPTH } from '../kernel/syntax/tptp-file';
import { proofbook } from './support/programs';
import { scratchFolder } from './support/session';

const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));

function answerTo(files, prepare = () => {}, ...flags) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  prepare(cwd);
  const { stdout } = proofbook(['prove', 'x.p', '--format', 'json', '--timeout', '100', '--memory', '500', ...flags], {
    cwd,
  });
  return JSON.parse(stdout);
}

const DEEP = MAX_NESTING - 10;
const nested = (depth) => `${'f('.repeat(depth)}a${')'.repeat(depth)}`;

it.each([
  ['terms', `fof(a, axiom, ![X]: p(X)). fof(g, conjecture, p(${nested(DEEP)})).`],
  ['negations', `fof(a, axiom, ${'~~'.repeat(DEEP / 2)}p). fof(g, conjecture, p).`],
  [
    'quantifiers',
    `fof(a, axiom, ${range(DEEP, (i) => `![X${i}]:`).join('')} p(X0, X${DEEP - 1})). fof(g, conjecture, p(a, b)).`,
  ],
  [
    'conjunctions',
    `fof(a, axiom, ${range(DEEP, (i) => `(p${i} & `).join('')}q${')'.repeat(DEEP)}). fof(g, conjecture, q).`,
  ],
])('%s nested almost to the limit are proved and expanded', (_, text) => {
  expect(answerTo({ 'x.p': text }, undefined, '--level', 'basic').status).toBe('Theorem');
});

it('a problem with 10,000 axioms is proved', () => {
  const axioms = range(10_000, (i) => `fof(a${i}, axiom, ![X]: (p${i}(X) => p${i + 1}(f(X)))).`).join('\n');
  expect(answerTo({ 'x.p': `${axioms}\nfof(g, conjecture, p5000(a) => ?[X]: p5003(X)).` }).status).toBe('Theorem');
});

it('a proof of 3,000 steps is written out', () => {
  const axioms = range(3000, (i) => `fof(a${i}, axiom, p${i} => p${i + 1}).`).join('\n');
  expect(answerTo({ 'x.p': `${axioms}\nfof(g, conjecture, p0 => p3000).` }).lines.length).toBeGreaterThan(6000);
});

const chainOfIncludes = Object.fromEntries(
  range(MAX_INCLUDE_DEPTH + 2, (i) => [i ? `${i}.ax` : 'x.p', `include('${i + 1}.ax').`]),
);
const doublingIncludes = {
  ...Object.fromEntries(range(25, (i) => [i ? `${i}.ax` : 'x.p', `include('${i + 1}.ax').`.repeat(2)])),
  '25.ax': '',
};

it.each([
  ['nesting', { 'x.p': `fof(g, conjecture, p(${nested(100_000)})).` }, /more than 1000 levels deep/],
  ['include depth', chainOfIncludes, /nested more than 32 deep/],
  ['include cycles', { 'x.p': "include('y.ax').", 'y.ax': "include('x.p')." }, /includes itself/],
  ['includes that multiply', doublingIncludes, /files are included/],
])('past the limit on %s comes a refusal', (_, files, message) => {
  expect(answerTo(files)).toMatchObject({ status: 'InputError', message: expect.stringMatching(message) });
});

it('past the limit on file size comes a refusal', () => {
  expect(answerTo({ 'x.p': '' }, (cwd) => truncateSync(join(cwd, 'x.p'), MAX_FILE_BYTES + 1)).message).toContain(
    'larger than 64 MB',
  );
});

it('past the limit on the clause form comes a refusal', () => {
  const product = range(4, (i) => `(a${i} & b${i})`).join(' | ');
  const answer = answerTo({ 'x.p': range(16_000, (i) => `fof(a${i}, axiom, ${product}).`).join('\n') });
  expect(answer).toMatchObject({
    status: 'ResourceOut',
    message: expect.stringContaining('the clause form has more than'),
  });
});
