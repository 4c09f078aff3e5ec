/** The basic steps of one assertion application as a tree, with its main branch (Meier, section 4.1). */
import { labelOf, RULE_NAMES, type Line } from '../deduction/line';
import type { Printer } from '../syntax/printer';
import { simpleBox, type Box, type Diagram, type Edge } from './diagram';

/** The tree grows from `root` up to the `leaves`. The main branch is what depends on the first of them. */
export function proofTreeDiagram(
  lines: readonly Line[],
  root: number,
  leaves: readonly number[],
  printer: Printer,
): Diagram {
  const [boxes, edges, text]: [Box[], Edge[], string[]] = [[], [], []];
  const onMainBranch = new Set([leaves[0]]);
  lines.forEach(
    ({ from }, index) =>
      !leaves.includes(index) && from.some((premise) => onMainBranch.has(premise)) && onMainBranch.add(index),
  );
  const pending = [{ index: root, depth: 0, below: undefined as string | undefined }];
  for (let next; (next = pending.pop());) {
    const { index, depth, below } = next;
    const { formula, rule, from, name } = lines[index];
    const [id, isMain, isLeaf] = [`${boxes.length}`, onMainBranch.has(index), leaves.includes(index)];
    const reason = isLeaf ? (name ?? labelOf(lines, index)) : RULE_NAMES[rule];
    boxes.push(simpleBox(id, `${printer.formula(formula)}\n(${reason})`, isMain ? 'goal' : undefined));
    text.push(`${isMain ? '* ' : '  '}${'  '.repeat(Math.min(depth, 40))}${printer.formula(formula)}  (${reason})`);
    if (below) edges.push({ from: id, to: below, arrow: true, look: isMain ? 'goal' : undefined });
    if (!isLeaf) pending.push(...from.map((premise) => ({ index: premise, depth: depth + 1, below: id })).reverse());
  }
  return { boxes, edges, text: [...text, '(* marks the main branch.)'].join('\n') };
}
