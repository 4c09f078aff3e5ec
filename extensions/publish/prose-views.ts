/** Sets a passage in each output language. */
import type { Notation } from '../../kernel/syntax/notation';
import { HTML_CLASSES, joined, render, type Rich } from '../../kernel/views/rich-text';
import { tableAsHtml, tableAsLatex, tableAsText, type Table } from '../../kernel/views/table';
import { richAsMarkdown, tableAsMarkdown } from './markdown';
import type { Block } from './passage';
import { END_OF_PROOF } from './prose';

const MAX_INDENTATION = 8;
const TEXT_WIDTH = 100;
const MAX_UNBROKEN_LENGTH = 40;
/** `align*` cannot break a term, so a chain with a longer one is set as a table. */
const MAX_ALIGNED_LENGTH = 60;

type Chain = readonly (readonly [Rich, Rich])[];

const indentationOf = ({ depth }: Block): number => Math.min(depth, MAX_INDENTATION);
const chainTable = (chain: Chain): Table => ({
  columns: [{ wraps: 3 }, { wraps: 1 }],
  rows: chain.map((cells) => ({ cells })),
});

/** Lines break between sentences, so that formulas stay whole. */
function filled(sentences: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const sentence of sentences)
    if (lines.length && (lines.at(-1)!.length + sentence.length < width || sentence === END_OF_PROOF))
      lines[lines.length - 1] += ` ${sentence}`;
    else lines.push(sentence);
  return lines;
}

export function proseAsText(blocks: readonly Block[], notation: Notation): string {
  const paragraphs = blocks.map((block) => {
    const margin = '  '.repeat(indentationOf(block) + ('chain' in block ? 2 : 0));
    const lines =
      'chain' in block
        ? tableAsText(chainTable(block.chain), notation).split('\n')
        : filled(
            block.sentences.map((sentence) => render(sentence, 'text', notation)),
            TEXT_WIDTH - margin.length,
          );
    return lines.map((line) => margin + line).join('\n');
  });
  return paragraphs.join('\n\n');
}

/** A short formula is not broken across lines. */
function inlineHtml(rich: Rich, notation: Notation): string {
  if (Array.isArray(rich)) return rich.map((piece) => inlineHtml(piece, notation)).join('');
  const html = render(rich, 'html', notation);
  const isShortFormula = typeof rich === 'object' && 'math' in rich && html.length <= MAX_UNBROKEN_LENGTH;
  return isShortFormula && html.includes(' ') ? `<span style="white-space:nowrap">${html}</span>` : html;
}

export function proseAsHtml(blocks: readonly Block[], notation: Notation): string {
  const paragraphs = blocks.map((block) => {
    const margin = `margin:0.5em 0 0.5em ${1.5 * (indentationOf(block) + Number('chain' in block))}em`;
    return 'chain' in block
      ? `<div style="${margin}">${tableAsHtml(chainTable(block.chain), notation)}</div>`
      : `<p style="${margin}">${inlineHtml(joined(block.sentences, ' '), notation)}</p>`;
  });
  return `<div class="${HTML_CLASSES}" style="max-width:52em;line-height:1.5">\n${paragraphs.join('\n')}\n</div>`;
}

function chainAsLatex(chain: Chain, notation: Notation): string {
  if (chain.some(([term]) => render(term, 'text', notation).length > MAX_ALIGNED_LENGTH))
    return tableAsLatex(chainTable(chain), notation);
  const rows = chain.map(
    (cells) => `& ${cells.map((cell) => `\\text{${render(cell, 'latex', notation)}}`).join(' && ')}`,
  );
  return `\\begin{align*}\n${rows.join(' \\\\\n')}\n\\end{align*}`;
}

export function proseAsLatex(blocks: readonly Block[], notation: Notation): string {
  const paragraphs = blocks.map((block) => {
    if ('chain' in block) return chainAsLatex(block.chain, notation);
    const sentences = block.sentences.map((sentence) =>
      render(sentence, 'text', notation) === END_OF_PROOF
        ? '\\hspace*{\\fill}$\\square$'
        : render(sentence, 'latex', notation),
    );
    const text = `\\noindent ${sentences.join('\n')}`;
    return block.depth ? `{\\leftskip=${1.5 * indentationOf(block)}em ${text}\\par}` : text;
  });
  return paragraphs.map((text, i) => (i === 0 ? '' : 'chain' in blocks[i] ? '\n' : '\n\n') + text).join('');
}

/** Markdown can indent only by quoting. */
export function proseAsMarkdown(blocks: readonly Block[], notation: Notation): string {
  const paragraphs = blocks.map((block) => {
    const lines =
      'chain' in block
        ? tableAsMarkdown(chainTable(block.chain), notation)
        : [richAsMarkdown(joined(block.sentences, ' '), notation)];
    return lines.map((line) => '> '.repeat(indentationOf(block)) + line).join('\n');
  });
  return paragraphs.join('\n\n');
}
