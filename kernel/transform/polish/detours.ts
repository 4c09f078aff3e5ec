import { dischargedPlaces, type Line } from '../../deduction/line';
import { appendTo } from '../../logic/collections';
import { shapeOf, type Shape } from '../../logic/shape';
import { bypassed, openAssumptions } from './editing';

/** How many earlier lines with the same formula are compared; more would be quadratic, for little gain. */
const MAX_TWINS = 8;

/** Drops a line that repeats an earlier one, and a case distinction or choice whose hypothesis is not used. */
export function withoutDetours(lines: readonly Line[]): Line[] {
  const open = openAssumptions(lines);
  const twins = new Map<Shape, number[]>();
  const needsNoMoreThan = (earlier: number, index: number): boolean =>
    open[earlier] === open[index] || [...open[earlier]].every((hypothesis) => open[index].has(hypothesis));
  return bypassed(lines, (line, index, done) => {
    const shape = shapeOf(line.formula);
    if (line.rule !== 'Hyp') {
      const results = dischargedPlaces(line).map((place) => line.from[place + 1]);
      const candidates = [...(twins.get(shape)?.slice(-MAX_TWINS) ?? []), ...results];
      const twin = candidates.find((other) => shapeOf(done[other].formula) === shape && needsNoMoreThan(other, index));
      if (twin !== undefined) return twin;
    }
    appendTo(twins, shape, index);
    return undefined;
  });
}
