import type { Look } from './diagram';

/** Strokes that show on light and on dark backgrounds. Each look also differs in width or dashes, not only in colour. */
export const STROKES: Readonly<Record<Look, { colour: string; width: number; dashes?: string }>> = {
  goal: { colour: '#2b7de9', width: 3 },
  equality: { colour: '#2a9d6f', width: 1.5, dashes: '6 3' },
  marked: { colour: '#e5484d', width: 3.5 },
  faded: { colour: '#999999', width: 1, dashes: '2 3' },
};

const NOTE_WIDTH = 18;

/** A note beside a row is broken after its outermost commas, so that it does not widen the picture. */
export function folded(note: string): string {
  const lines: string[] = [];
  let depth = 0;
  for (const piece of note.split(/(?<=,) /)) {
    const last = lines.at(-1);
    if (last !== undefined && (depth > 0 || last.length + piece.length < NOTE_WIDTH))
      lines.push(`${lines.pop()} ${piece}`);
    else lines.push(piece);
    depth += piece.split('(').length - piece.split(')').length;
  }
  return lines.join('\n');
}
