/** Writes a diagram in the flowchart syntax that Mermaid 10.7 and later read. */
import type { Box, Diagram, Look } from './diagram';
import { folded, STROKES } from './looks';

/** With Mermaid's own spacing, a graph of six clauses is twice as wide as a notebook, and is shrunk to fit. */
const FRAMES = { nodeSpacing: 10, rankSpacing: 22, padding: 7, wrappingWidth: 480 };
const PLAIN_NODES = { ...FRAMES, nodeSpacing: 24, rankSpacing: 34 };
/** Translucent, for light and dark themes. */
const FRAME_FILL = '#8888881a';

/** What Mermaid acts on even when it is quoted and escaped: KaTeX, line breaks, icons, its own codes and a keyword. */
const ACTIVE = /\$(?=\$)|\\(?=n)|:(?=fa-)|ﬂ(?=°)|¶(?=ß)|d(?=irection\s)/g;
const WORD_JOINER = '\u2060';

/** Mermaid reads labels as Markdown and HTML, so ASCII punctuation goes in as entity codes. */
function escaped(text: string): string {
  return text
    .replace(/(?!\n)[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')
    .replace(ACTIVE, `$&${WORD_JOINER}`)
    .replace(/[!-'*+\-./:-@[-`{-~]/g, (character) => `#${character.charCodeAt(0)};`)
    .replace(/^(\d+)\)/gm, '$1#41;')
    .replaceAll('\n', '<br>');
}

const label = (text: string): string => `"${escaped(text) || ' '}"`;

function strokeOf(look: Look): string {
  const { colour, width, dashes } = STROKES[look];
  return `stroke:${colour},stroke-width:${width}px${dashes ? `,stroke-dasharray:${dashes}` : ''}`;
}

export function diagramAsMermaid({ boxes, edges }: Diagram): string {
  // Our own identifiers, since a user's name may be a keyword such as `end`.
  const ids = new Map<string, string>();
  const idOf = (id: string): string => ids.get(id) ?? ids.set(id, `n${ids.size}`).get(id)!;
  const styles = ['classDef default font-size:14px'];
  const linked = new Set(edges.flatMap(({ from, to }) => [from, to]));
  const boxLines = ({ id, cells, title, note, look }: Box): string[] => {
    if (!cells.length && title === undefined) {
      styles.push(`style ${idOf(id)} fill:#888,${look ? strokeOf(look) : 'stroke:#888'}`);
      return [`${idOf(id)}((" "))`];
    }
    const nodes = cells.map((cell) => `${idOf(cell.id)}[${label(cell.text)}]`);
    for (const cell of cells) if (cell.look) styles.push(`style ${idOf(cell.id)} ${strokeOf(cell.look)}`);
    if (title === undefined) return nodes;
    styles.push(`style ${idOf(id)} fill:${FRAME_FILL},${look ? strokeOf(look) : 'stroke:#888'}`);
    // The caption is a node beside the row, since edges would cross the title of the frame.
    const caption = [title && `<b>${escaped(title)}</b>`, note && escaped(folded(note))].filter(Boolean).join('<br>');
    if (caption) {
      nodes.push(`${idOf(`${id} caption`)}["${caption}"]`);
      styles.push(`style ${idOf(`${id} caption`)} fill:none,stroke:none,font-size:12px`);
    }
    // Mermaid stands a frame that has no edges on end. Given a direction, one that has edges loses their end points.
    if (!cells.some((cell) => linked.has(cell.id))) nodes.unshift('direction TB');
    return [`subgraph ${idOf(id)}[" "]`, ...nodes.map((line) => `  ${line}`), 'end'];
  };
  const body = boxes.flatMap(boxLines);
  edges.forEach(({ from, to, label: text, arrow, look }, index) => {
    body.push(`${idOf(from)} ${arrow ? '-->' : '---'}${text ? `|${label(text)}|` : ''} ${idOf(to)}`);
    if (look) styles.push(`linkStyle ${index} ${strokeOf(look)}`);
  });
  const flowchart = boxes.some(({ title }) => title !== undefined) ? FRAMES : PLAIN_NODES;
  const config = `%%{init: ${JSON.stringify({ flowchart })}}%%`;
  return [config, 'flowchart TB', ...[...body, ...styles].map((line) => `  ${line}`)].join('\n');
}
