/** The guesses that combination methods make. */

export const pairsOf = <T>(items: readonly T[]): [T, T][] =>
  items.flatMap((first, i) => items.slice(i + 1).map((second): [T, T] => [first, second]));

/** Every way to identify some of the items, as a map from each to the first of its class; the identity comes first. */
export function* identifications<T>(items: readonly T[]): Generator<Map<T, T>> {
  if (!items.length) return yield new Map();
  const last = items.at(-1)!;
  for (const earlier of identifications(items.slice(0, -1)))
    for (const leader of [last, ...new Set(earlier.values())]) yield new Map(earlier).set(last, leader);
}

/** Every sequence of so many of the items, with the items that are left. */
export function* selections<T>(items: readonly T[], count: number): Generator<{ chosen: T[]; rest: readonly T[] }> {
  if (!count) return yield { chosen: [], rest: items };
  for (const [i, item] of items.entries())
    if (items.indexOf(item) === i)
      for (const { chosen, rest } of selections(items.toSpliced(i, 1), count - 1))
        yield { chosen: [item, ...chosen], rest };
}
