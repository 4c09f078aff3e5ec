/** The arithmetic of AC unification (Stickel, section 3). */
import type { Budget } from '../../../kernel/logic/budget';
import { sumBy } from '../../../kernel/logic/collections';

export type Vector = readonly number[];

const covers = (large: Vector, small: Vector): boolean => small.every((entry, i) => entry <= large[i]);

/**
 * The minimal non-zero solutions in the naturals of `Σ coefficients[i] · x[i] = 0`, by Fortenbacher's method: a vector
 * grows only on the side that is behind. They come by the value of one side, as in Stickel's table. Whatever
 * `admissible` refuses, it has to refuse of all larger vectors too.
 */
export function basisOf(coefficients: Vector, budget: Budget, admissible = (_: Vector): boolean => true): Vector[] {
  const basis: Vector[] = [];
  const zero = coefficients.map(() => 0);
  let frontier = coefficients.flatMap((defect, i) => (defect > 0 ? [{ vector: zero.with(i, 1), defect }] : []));
  while (frontier.length) {
    for (const { vector, defect } of frontier) if (!defect) basis.push(vector);
    const next = new Map<string, (typeof frontier)[number]>();
    for (const { vector, defect } of frontier)
      for (const [i, coefficient] of coefficients.entries()) {
        if (coefficient * defect >= 0) continue;
        budget.tick();
        const grown = vector.with(i, vector[i] + 1);
        if (admissible(grown) && !basis.some((solution) => covers(grown, solution)))
          next.set(grown.join(), { vector: grown, defect: defect + coefficient });
      }
    frontier = [...next.values()];
  }
  const valueOf = (vector: Vector): number => sumBy(vector.keys(), (i) => Math.max(0, coefficients[i]) * vector[i]);
  const firstDifference = (left: Vector, right: Vector): number => left.map((n, i) => n - right[i]).find(Boolean) ?? 0;
  return basis.sort((left, right) => valueOf(left) - valueOf(right) || firstDifference(left, right));
}

/** How large the sum of a column may be. */
export interface ColumnBounds {
  readonly least: 0 | 1;
  readonly most: number;
}

/** The sets of indices of vectors whose sum is within the bounds. Sets that cannot be completed are never formed. */
export function* subsetsOf(
  vectors: readonly Vector[],
  columns: readonly ColumnBounds[],
  budget: Budget,
): Generator<number[]> {
  const supports = vectors.map((vector) => [...vector.keys()].filter((column) => vector[column]));
  const lastChance = columns.map((_, column) => vectors.findLastIndex((vector) => vector[column]));
  if (columns.some(({ least }, column) => least && lastChance[column] < 0)) return;
  const sums = columns.map(() => 0);
  const add = (index: number, sign: number): void => {
    for (const column of supports[index]) sums[column] += sign * vectors[index][column];
  };
  const mayLeave = (index: number): boolean =>
    supports[index].every((column) => lastChance[column] > index || sums[column] >= columns[column].least);
  const mayTake = (index: number): boolean =>
    supports[index].every((column) => sums[column] + vectors[index][column] <= columns[column].most);
  const taken: number[] = [];
  // Each vector is first left out, and taken on the way back.
  for (let index = 0; ; index++) {
    budget.tick();
    if (index === vectors.length) yield [...taken];
    else if (mayLeave(index)) continue;
    for (; index >= 0; index--) {
      if (taken.at(-1) === index) add(taken.pop()!, -1);
      else if (index < vectors.length && mayTake(index)) break;
    }
    if (index < 0) return;
    taken.push(index);
    add(index, 1);
  }
}
