/** Draws a diagram without a browser, for front ends that lack Mermaid. Dagre places the boxes. */
import { graphlib, layout } from '@dagrejs/dagre';
import { sumBy } from '../logic/collections';
import { escapeXml } from '../syntax/styles';
import type { Box, Cell, Diagram, Edge, Look } from './diagram';
import { STROKES } from './looks';

const CHARACTER_WIDTH = 7.9;
const LINE_HEIGHT = 17;
const PADDING = 7;
const DOT_SIZE = 8;
const INK = '#333333';

interface Point {
  readonly x: number;
  readonly y: number;
}

/** By its centre. */
interface Area extends Point {
  readonly width: number;
  readonly height: number;
}

const textWidth = (text: string): number =>
  CHARACTER_WIDTH * Math.max(...text.split('\n').map((line) => [...line].length));
const cellWidth = ({ text }: Cell): number => textWidth(text) + 2 * PADDING;
const rowHeight = ({ cells }: Box): number =>
  LINE_HEIGHT * Math.max(1, ...cells.map(({ text }) => text.split('\n').length)) + PADDING;
const captionOf = ({ title, note }: Box): string => [title, note].filter(Boolean).join('\n');
const isDot = (box: Box): boolean => !box.cells.length && box.title === undefined;
const round = (value: number): number => Math.round(value * 10) / 10;

/** The caption stands beside the row, where no edge crosses it. */
function sizeOf(box: Box): { width: number; height: number } {
  if (isDot(box)) return { width: DOT_SIZE, height: DOT_SIZE };
  const caption = captionOf(box);
  return {
    width: sumBy(box.cells, cellWidth) + (caption ? textWidth(caption) + PADDING : 0),
    height: Math.max(rowHeight(box), LINE_HEIGHT * caption.split('\n').length),
  };
}

function stroke(look: Look | undefined): string {
  const { colour, width, dashes } = look ? STROKES[look] : { colour: INK, width: 1, dashes: undefined };
  return `stroke="${colour}" stroke-width="${width}"${dashes ? ` stroke-dasharray="${dashes}"` : ''}`;
}

function text(content: string, { x, y }: Point, attributes = 'text-anchor="middle"'): string {
  const lines = content.replace(/(?!\n)\p{Cc}/gu, ' ').split('\n');
  return lines
    .map(
      (line, i) =>
        `<text x="${round(x)}" y="${round(y + (i - (lines.length - 1) / 2) * LINE_HEIGHT + 4.5)}" ${attributes}>${escapeXml(line)}</text>`,
    )
    .join('');
}

const rectangle = ({ x, y, width, height }: Area, attributes: string): string =>
  `<rect x="${round(x - width / 2)}" y="${round(y - height / 2)}" width="${round(width)}" height="${round(height)}" ${attributes}/>`;

function drawBox(box: Box, area: Area, anchors: Map<string, Area>): string {
  anchors.set(box.id, area);
  if (isDot(box))
    return `<circle cx="${round(area.x)}" cy="${round(area.y)}" r="${DOT_SIZE / 2}" fill="${INK}" ${stroke(box.look)}/>`;
  let left = area.x - area.width / 2;
  const cells = box.cells.map((cell) => {
    const place = { x: left + cellWidth(cell) / 2, y: area.y, width: cellWidth(cell), height: rowHeight(box) };
    anchors.set(cell.id, place);
    left += place.width;
    return rectangle(place, `fill="#f4f4fb" ${stroke(cell.look ?? box.look)}`) + text(cell.text, place);
  });
  return (
    cells.join('') + (captionOf(box) ? text(captionOf(box), { x: left + PADDING, y: area.y }, 'fill="#666666"') : '')
  );
}

function drawEdge({ label, arrow, look }: Edge, from: Area, to: Area, route: readonly Point[]): string {
  const down = Math.sign(to.y - from.y) || 1;
  const [start, end] = [
    { x: from.x, y: from.y + (down * from.height) / 2 },
    { x: to.x, y: to.y - (down * to.height) / 2 },
  ];
  // Between neighbouring ranks a straight line is clearest; a longer edge follows the route round the boxes.
  const bends = route.length > 3 || from === to ? route.slice(1, -1) : [];
  const path = [start, ...bends, end].map(({ x, y }) => `${round(x)},${round(y)}`).join(' ');
  const middle = bends[bends.length >> 1] ?? { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 };
  const caption = label
    ? rectangle(
        { ...middle, width: textWidth(label), height: LINE_HEIGHT * label.split('\n').length },
        'fill="#ffffff"',
      ) + text(label, middle)
    : '';
  return `<polyline points="${path}" fill="none" ${stroke(look)}${arrow ? ' marker-end="url(#arrow)"' : ''}/>${caption}`;
}

export function diagramAsSvg({ boxes, edges }: Diagram): string {
  const graph = new graphlib.Graph({ multigraph: true }).setGraph({
    ranksep: 36,
    nodesep: 24,
    marginx: 10,
    marginy: 10,
  });
  const owners = new Map(
    boxes.flatMap((box, index) => [box, ...box.cells].map(({ id }) => [id, `b${index}`] as const)),
  );
  boxes.forEach((box, index) => graph.setNode(`b${index}`, sizeOf(box)));
  edges.forEach(({ from, to, label }, index) =>
    graph.setEdge(
      owners.get(from)!,
      owners.get(to)!,
      label ? { width: textWidth(label), height: LINE_HEIGHT, labelpos: 'c' } : {},
      `e${index}`,
    ),
  );
  layout(graph);
  const anchors = new Map<string, Area>();
  const drawnBoxes = boxes.map((box, index) => drawBox(box, graph.node(`b${index}`), anchors));
  const drawnEdges = edges.map((edge, index) =>
    drawEdge(
      edge,
      anchors.get(edge.from)!,
      anchors.get(edge.to)!,
      graph.edge(owners.get(edge.from)!, owners.get(edge.to)!, `e${index}`).points,
    ),
  );
  const [width, height] = [graph.graph().width, graph.graph().height].map((length) => Math.ceil(Math.max(20, length)));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="monospace" font-size="13" fill="#111111">`,
    `<defs><marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><path d="M0,0 L8,4 L0,8 z" fill="${INK}"/></marker></defs>`,
    '<rect width="100%" height="100%" fill="#ffffff"/>',
    ...drawnEdges,
    ...drawnBoxes,
    '</svg>',
  ].join('\n');
}
