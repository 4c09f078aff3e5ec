import { StringStream } from '@codemirror/language';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CORE } from '../../../kernel/session/core';
import { vocabularyOf } from '../vocabulary';
import { cellLanguage } from './cell-language';
import { TPTP } from './tptp-language';

const CELL = cellLanguage(vocabularyOf(CORE.commands));

/** The tokens of each style, joined by spaces. */
function styles(language, text) {
  const [state, found] = [language.startState(2), {}];
  for (const line of text.split('\n'))
    for (const stream = new StringStream(line, 4, 2); !stream.eol(); stream.start = stream.pos) {
      const style = language.token(stream, state);
      if (stream.pos === stream.start) throw new Error(`stuck in ${line}`);
      if (style) found[style] = [found[style] ?? [], stream.current()].flat().join(' ');
    }
  return found;
}

describe('highlighting of cells', () => {
  it('tells commands, names, bound variables, options, strings and comments', () => {
    expect(
      styles(CELL, `problem p-1 uses t # why\n  axiom one: ∀x, y. x' ∈ '#S' ⇒ ⊥\nprove timeout 5\nload "a # b.p"`),
    ).toEqual({
      keyword: 'problem axiom prove load',
      def: 'p-1 one',
      builtin: 'uses timeout',
      comment: '# why',
      operator: '∀ ∈ ⇒',
      'variableName.special': 'x y',
      string: `'#S' "a # b.p"`,
      atom: '⊥',
      number: '5',
    });
  });

  it('knows the ASCII and LaTeX spellings, and takes Greek letters for names', () => {
    expect(styles(CELL, 'axiom forall x. \\exists \\alpha. x in \\alpha and $true')).toEqual({
      keyword: 'axiom',
      operator: 'forall \\exists in and',
      'variableName.special': 'x \\alpha',
      atom: '$true',
    });
  });

  it('takes a word for a command only where a statement begins', () => {
    expect(styles(CELL, 'problem p\n  axiom a:\n    set(x) ∧ step\n  theorem: show\nproove\nprove').keyword).toBe(
      'problem axiom theorem prove',
    );
  });

  it('highlights a cell of TPTP as that', () => {
    for (const text of ['fof(a, axiom, p(X)).', '% first\nfof(a, axiom, p(X)).'])
      expect(styles(CELL, text)).toEqual(styles(TPTP, text));
  });
});

describe('highlighting of TPTP', () => {
  it('tells entries, names, roles, variables and both kinds of comment', () => {
    expect(styles(TPTP, "/* a\nb */ fof(one,\n axiom, ![X]: (fof(X, 'a%') => $false)). % c")).toEqual({
      comment: '/* a b */ % c',
      keyword: 'fof axiom',
      def: 'one',
      operator: '! =>',
      'variableName.special': 'X X',
      string: "'a%'",
      atom: '$false',
    });
  });

  it('recovers after an entry that is not closed', () => {
    expect(styles(TPTP, 'fof(a, axiom, p(\nfof(b, conjecture, q).').def).toBe('a b');
  });
});

it('moves on through any text', () => {
  const pieces = [...`\n \t'"\\#%().,:∀𝐚$`, '/*', '*/', 'fof(', 'problem', 'axiom', 'x', '\ud835', '\r', '\u00a0'];
  const texts = fc.array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'binary', maxLength: 2 })), {
    size: 'medium',
  });
  fc.assert(
    fc.property(texts, (text) =>
      [CELL, TPTP].forEach((language) => expect(() => styles(language, text.join(''))).not.toThrow()),
    ),
    { seed: 1, numRuns: 500 },
  );
});
