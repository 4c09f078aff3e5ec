/** Divides a cell into statements. One begins with a word, and goes on over lines that are indented more deeply. */
import type { Span } from '../syntax/source';

const IGNORED = /"[^"\n]*"|(?<![\p{L}\p{N}'])'(?:\\.|[^'\\\n])*'|#.*/gu;

/** How many more brackets the text opens than it closes. */
export function openBrackets(text: string): number {
  const code = text.replace(IGNORED, '');
  return (code.match(/[([]/g)?.length ?? 0) - (code.match(/[)\]]/g)?.length ?? 0);
}

const widthOf = (indentation: string): number => indentation.replaceAll('\t', '    ').length;

/**
 * A line that begins with no letter, such as `∧ Q(x)` or `)`, also goes on with the statement before it. In a block
 * that is `labelled`, one may begin with a digit or a quote too.
 */
export function statementsOf({ source, start, end }: Span, labelled = false): Span[] {
  const beginning = labelled ? /^[\p{L}\p{N}']/u : /^\p{L}/u;
  const statements: Span[] = [];
  let indentation = 0;
  for (const line of source.text.slice(start, end).matchAll(/^([^\S\n]*)([^\s#].*)$/gm)) {
    const [from, to] = [start + line.index + line[1].length, start + line.index + line[0].length];
    const previous = statements.at(-1);
    if (previous && (widthOf(line[1]) > indentation || !beginning.test(line[2])))
      statements[statements.length - 1] = { ...previous, end: to };
    else {
      statements.push({ source, start: from, end: to });
      indentation = widthOf(line[1]);
    }
  }
  return statements;
}

/** The first line of a statement's arguments, and the lines under it. */
export function headAndBody(span: Span): { head: Span; body: Span } {
  const newline = span.source.text.indexOf('\n', span.start);
  const cut = newline < 0 ? span.end : Math.min(newline, span.end);
  return { head: { ...span, end: cut }, body: { ...span, start: cut } };
}
