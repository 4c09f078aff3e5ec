import type { Notation } from '../syntax/notation';
import type { Output } from './output';
import { HTML_CLASSES, render, type Rich } from './rich-text';

export interface Column {
  readonly title?: string;
  /** Its cells may run over several lines. In LaTeX such columns share the page by this weight. */
  readonly wraps?: number;
  readonly faint?: boolean;
}

/** What a row opens into. Only HTML shows it, with `details`, which needs no script. */
export interface Fold {
  /** The cell that opens. With none, the row has one cell, as wide as the table. */
  readonly column?: number;
  readonly caption?: Rich;
  readonly table: Table;
}

export interface Row {
  readonly cells: readonly Rich[];
  readonly fold?: Fold;
  /** New, or otherwise the point of the table. */
  readonly marked?: boolean;
  /** For the front-end extension: of all attributes, only classes survive in an untrusted notebook. */
  readonly classes?: readonly string[];
}

export interface Table {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
}

/** One long cell should not push the next column of every row off the screen. */
const MAX_PADDED_WIDTH = 72;
/** Translucent, so that it shows on light and dark backgrounds. */
const MARKED_BACKGROUND = 'rgba(255, 193, 7, 0.22)';

const hasTitles = ({ columns }: Table): boolean => columns.some(({ title }) => title);
const widthOf = (text: string): number => [...text].length;

export function tableAsText(table: Table, notation?: Notation): string {
  const anyMarked = table.rows.some(({ marked }) => marked);
  const head: Row[] = hasTitles(table) ? [{ cells: table.columns.map(({ title = '' }) => title) }] : [];
  const rows = [...head, ...table.rows].map(({ cells, marked }) => [
    ...(anyMarked ? [marked ? '*' : ''] : []),
    ...cells.map((cell) => render(cell, 'text', notation)),
  ]);
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, Math.min(MAX_PADDED_WIDTH, widthOf(cell)))));
  const padded = (cell: string, i: number): string => cell + ' '.repeat(Math.max(0, widths[i] - widthOf(cell)));
  return rows.map((row) => row.map(padded).join('  ').trimEnd()).join('\n');
}

function foldAsHtml(summary: string, { column, caption, table }: Fold, notation?: Notation): string {
  // In a column the marker stands behind the text, so that the cells stay aligned.
  const [display, marker] =
    column === undefined ? ['', ''] : [';display:block', '<span style="opacity:0.5">&ensp;▾</span>'];
  const content = (caption ? render(caption, 'html', notation) : '') + tableElement(table, '', notation);
  return `<details><summary style="cursor:pointer${display}">${summary}${marker}</summary><div style="border-left:2px solid #888;padding-left:8px;margin:4px 0">${content}</div></details>`;
}

/** Only inline styles and inherited colours, so that it survives the sanitizer and dark themes. */
export const tableAsHtml = (table: Table, notation?: Notation): string =>
  tableElement(table, ` class="${HTML_CLASSES}"`, notation);

/** The table in a fold has no class: to the front-end extension its rows belong to the outer one. */
function tableElement(table: Table, tableAttributes: string, notation?: Notation): string {
  const styles = table.columns.map(
    ({ wraps, faint }) =>
      `text-align:left;vertical-align:top;padding:2px 8px${wraps ? '' : ';white-space:nowrap'}${faint ? ';opacity:0.65' : ''}`,
  );
  const titles = table.columns.map(
    ({ title = '' }) => `<th style="text-align:left;padding:2px 8px">${render(title, 'html')}</th>`,
  );
  const rows = table.rows.map(({ cells, marked, classes, fold }) => {
    const attributes =
      (classes?.length ? ` class="${classes.join(' ')}"` : '') +
      (marked ? ` style="background-color:${MARKED_BACKGROUND}"` : '');
    const contents = cells.map((cell) => render(cell, 'html', notation));
    if (fold) contents[fold.column ?? 0] = foldAsHtml(contents[fold.column ?? 0], fold, notation);
    const data =
      fold && fold.column === undefined
        ? `<td colspan="${styles.length}" style="text-align:left;padding:2px 8px">${contents[0]}</td>`
        : contents.map((content, i) => `<td style="${styles[i]}">${content}</td>`).join('');
    return `<tr${attributes}>${data}</tr>`;
  });
  const head = hasTitles(table) ? `<thead><tr>${titles.join('')}</tr></thead>` : '';
  return `<table${tableAttributes} style="margin-left:0;font-size:1em;table-layout:auto">${head}<tbody>\n${rows.join('\n')}\n</tbody></table>`;
}

/** It needs the packages longtable, amsmath and amssymb, which nbconvert loads. */
export function tableAsLatex(table: Table, notation?: Notation): string {
  const { columns } = table;
  const weight = columns.reduce((sum, { wraps = 0 }) => sum + wraps, 0);
  const room = Math.max(0.3, 1 - 0.03 * columns.length - 0.05 * columns.filter(({ wraps }) => !wraps).length);
  const layout = columns.map(({ wraps }) => (wraps ? `p{${((room * wraps) / weight).toFixed(2)}\\linewidth}` : 'l'));
  const row = (cells: readonly Rich[]): string =>
    `${cells.map((cell, i) => (columns[i].wraps ? '\\raggedright ' : '') + render(cell, 'latex', notation)).join(' & ')} \\tabularnewline`;
  const head = hasTitles(table) ? [`${row(columns.map(({ title = '' }) => title))} \\hline`] : [];
  return [
    `\\begin{longtable}{${layout.join('')}}`,
    ...head,
    ...table.rows.map(({ cells }) => row(cells)),
    '\\end{longtable}',
  ].join('\n');
}

/** More rows than this are not shown at once: they would stall the browser, and nobody reads them. */
export const MAX_ROWS = 400;

/** `rest` says how to see the rows that do not fit. */
export function tableOutput(whole: Table, notation?: Notation, rest: Rich = ''): Output {
  const hidden = whole.rows.length - MAX_ROWS;
  const widest = Math.max(
    0,
    whole.columns.findIndex(({ wraps }) => wraps),
  );
  const notice = {
    cells: whole.columns.map((_, i): Rich =>
      i === widest ? [`… and ${hidden.toLocaleString('en')} more rows. `, rest] : '',
    ),
  };
  const table = hidden > 0 ? { ...whole, rows: [...whole.rows.slice(0, MAX_ROWS), notice] } : whole;
  return {
    'text/plain': tableAsText(table, notation),
    'text/html': tableAsHtml(table, notation),
    'text/latex': tableAsLatex(table, notation),
  };
}
