import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../../kernel/syntax/source';
import { fixture, fixturePath, imported, spanOf } from '../testing/importing';
import { readReports } from './read';
import { looksLikeProof } from './recognise';

const PROOFS = readdirSync(fixturePath('')).filter((name) => !name.endsWith('.p'));
const PIECES = [
  '',
  '(',
  ')',
  '[',
  ']',
  ',',
  '.',
  '|',
  '-',
  "'",
  '"',
  '\n',
  '\0',
  '7',
  'x',
  '=',
  'all ',
  '$false',
  '__proto__',
];

const mutations = (text) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom(...PIECES)), { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce((old, [at, length, piece]) => old.slice(0, at) + piece + old.slice(at + length), text),
    );

it.each(PROOFS)('recognises %s', (name) => expect(looksLikeProof(spanOf(fixture(name)))).toBe(true));

it.each([
  fixture('reflexive.p'),
  'fof(a, axiom, p, inference(rewrite, [], [b])).\ncnf(c, negated_conjecture, $false).',
  'problem p\n  # 1 [] p. inference(\n  theorem: p ⇒ p\nprove',
])('does not claim %j', (text) => expect(looksLikeProof(spanOf(text))).toBe(false));

it.each(PROOFS)(
  'a damaged %s gives an answer or an input error',
  (name) => {
    const text = fixture(name);
    const damaged = fc.oneof(
      { weight: 4, arbitrary: mutations(text) },
      fc.nat(text.length).map((length) => text.slice(0, length)),
    );
    const survives = (read) =>
      fc.asyncProperty(damaged, async (variant) => {
        try {
          await read(variant);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          expect(error.span ?? error.hint).toBeDefined();
        }
      });
    const parsed = (variant) => readReports(spanOf(variant), undefined);
    return Promise.all([
      fc.assert(survives(parsed), { seed: 1, numRuns: 200 }),
      fc.assert(survives(imported), { seed: 2, numRuns: 15 }),
    ]);
  },
  120_000,
);

it.each([
  `1[0:Inp] ||  -> p(${'f('.repeat(50_000)}).`,
  `1 ${'-('.repeat(50_000)}.  [assumption].`,
  `1 [] a${'+a'.repeat(50_000)}=a.`,
  `(1 (input) ${'(not '.repeat(50_000)}`,
])('refuses nesting past the limit (%#)', (text) => {
  expect(() => readReports(spanOf(text), undefined)).toThrow(/nested more than/);
});

it('reads inferences that are nested deeper than any formula may be', () => {
  const source = `${'inference(rw,[status(thm)],['.repeat(5000)}a${',b])'.repeat(5000)}`;
  const [{ steps }] = readReports(spanOf(`cnf(c,plain,$false,${source}).`), undefined);
  expect(steps[0].parents).toEqual(['a', ...Array(5000).fill('b')]);
});
