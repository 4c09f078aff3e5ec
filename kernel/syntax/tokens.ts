/** The tokens of formulas in the cell language. */
import { STANDARD_OPERATORS, type Notation } from './notation';
import type { Scanner } from './scanner';
import { didYouMean } from './source';
import { SPELLINGS } from './spellings';

export interface Token {
  /** A `quoted` name is never a keyword, an operator or a variable. */
  readonly type: 'name' | 'quoted' | 'sign' | 'end';
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const LETTER = String.raw`\p{Lu}\p{Ll}\p{Lo}\p{Nd}_`;
const IDENTIFIER_PATTERN = String.raw`[${LETTER}][${LETTER}\p{M}₀-₉'’]*|[∅∞]`;
const IDENTIFIER = new RegExp(IDENTIFIER_PATTERN, 'uy');
const WHOLE_IDENTIFIER = new RegExp(`^(?:${IDENTIFIER_PATTERN})$`, 'u');
const LATEX_COMMAND = /\\not\\[a-zA-Z]+|\\mathbb\{.\}|\\[a-zA-Z]+/y;
const LATEX_SPACING = /(?:\\[,;:! ]|\\(?:left|right|q?quad)(?![a-zA-Z])|\$(?!true|false))/y;

export const isIdentifier = (text: string): boolean => WHOLE_IDENTIFIER.test(text);

const signPatterns = new WeakMap<Notation, RegExp>();

/** The longest known sign, or else any one character. */
function signPattern(notation: Notation): RegExp {
  let pattern = signPatterns.get(notation);
  if (!pattern) {
    const signs = [...SPELLINGS.keys(), ...[...STANDARD_OPERATORS, ...notation.operators].map(({ symbol }) => symbol)]
      .filter((sign) => sign.length > 1 && !isIdentifier(sign))
      .sort((a, b) => b.length - a.length)
      .map((sign) => sign.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'));
    signPatterns.set(notation, (pattern = new RegExp(`${signs.join('|')}|[^]`, 'uy')));
  }
  return pattern;
}

function readLatex(scanner: Scanner): string | undefined {
  const start = scanner.start();
  const command = scanner.read(LATEX_COMMAND)?.[0];
  if (command === undefined || SPELLINGS.has(command)) return command;
  const hint = didYouMean(command, SPELLINGS.keys()) ?? 'Type the symbol itself, or a name.';
  return scanner.fail(`the LaTeX command ${command} is not known`, hint, start);
}

/** The next token, in its Unicode spelling. The scanner stays before it. */
export function peekToken(scanner: Scanner, notation: Notation): Token {
  while (scanner.read(LATEX_SPACING));
  const start = scanner.start();
  if (scanner.atEnd()) return { type: 'end', text: '', start, end: start };
  const quoted = scanner.optionalQuoted();
  const written =
    quoted ?? readLatex(scanner) ?? scanner.read(IDENTIFIER)?.[0] ?? scanner.read(signPattern(notation))?.[0] ?? '';
  const end = scanner.position;
  scanner.position = start;
  if (quoted !== undefined) return { type: 'quoted', text: quoted, start, end };
  const declared = notation.operators.some(({ symbol }) => symbol === written);
  const text = (!declared && SPELLINGS.get(written)) || plainLetters(written);
  return { type: isIdentifier(text) ? 'name' : 'sign', text, start, end };
}

/** Text copied from a PDF has ligatures, italic letters and curly primes where the author typed plain ones. */
function plainLetters(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[ﬀ-ﬆℎ\u{1d434}-\u{1d467}]/gu, (letter) => letter.normalize('NFKC'))
    .replaceAll('’', "'");
}
