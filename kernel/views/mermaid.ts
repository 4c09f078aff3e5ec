/** Writes a diagram in the flowchart syntax that Mermaid 10.7 and later read. */
import type { Box, Diagram, Look } from './diagram';
import { STROKES } from './looks';

/** Mermaid reads labels as Markdown, HTML and KaTeX, so all ASCII punctuation goes in as entity codes. */
function label(text: string): string {
  const escaped = text.replace(
    /(?![,() \n])[\p{ASCII}](?<![A-Za-z0-9])/gu,
    (character) => `#${character.charCodeAt(0)};`,
  );
  return `"${escaped.replace(/^(\d+)\)/gm, '$1#41;').replaceAll('\n', '<br>') || ' '}"`;
}

function strokeOf(look: Look): string {
  const { colour, width, dashes } = STROKES[look];
  return `stroke:${colour},stroke-width:${width}px${dashes ? `,stroke-dasharray:${dashes}` : ''}`;
}

export function diagramAsMermaid({ boxes, edges }: Diagram): string {
  // Our own identifiers, since a user's name may be a keyword such as `end`.
  const ids = new Map<string, string>();
  const idOf = (id: string): string => ids.get(id) ?? ids.set(id, `n${ids.size}`).get(id)!;
  const styles: string[] = [];
  const boxLines = ({ id, cells, title, note, look }: Box): string[] => {
    if (!cells.length && title === undefined) {
      styles.push(`style ${idOf(id)} fill:#888,${look ? strokeOf(look) : 'stroke:#888'}`);
      return [`${idOf(id)}((" "))`];
    }
    const nodes = cells.map((cell) => `${idOf(cell.id)}[${label(cell.text)}]`);
    for (const cell of cells) if (cell.look) styles.push(`style ${idOf(cell.id)} ${strokeOf(cell.look)}`);
    if (title === undefined) return nodes;
    styles.push(`style ${idOf(id)} fill:none,${look ? strokeOf(look) : 'stroke:#888'}`);
    if (note) {
      nodes.push(`${idOf(`${id} note`)}[${label(note)}]`);
      styles.push(`style ${idOf(`${id} note`)} fill:none,stroke:none`);
    }
    return [`subgraph ${idOf(id)}[${label(title)}]`, ...nodes.map((node) => `  ${node}`), 'end'];
  };
  const body = boxes.flatMap(boxLines);
  edges.forEach(({ from, to, label: text, arrow, look }, index) => {
    body.push(`${idOf(from)} ${arrow ? '-->' : '---'}${text ? `|${label(text)}|` : ''} ${idOf(to)}`);
    if (look) styles.push(`linkStyle ${index} ${strokeOf(look)}`);
  });
  return ['flowchart TB', ...[...body, ...styles].map((line) => `  ${line}`)].join('\n');
}
