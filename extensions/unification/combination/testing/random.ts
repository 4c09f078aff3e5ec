/** Seeded random terms, as text. */
import fc from 'fast-check';

/** `builders` take as many arguments as they have parameters. */
export function termsOver(leaves, builders, depth) {
  const leaf = fc.constantFrom(...leaves);
  if (!depth) return leaf;
  const smaller = termsOver(leaves, builders, depth - 1);
  const compound = builders.map((build) =>
    fc.tuple(...Array(build.length).fill(smaller)).map((args) => build(...args)),
  );
  return fc.oneof(leaf, ...compound);
}

export const infix = (symbol) => (left, right) => `(${left} ${symbol} ${right})`;
export const unary = (symbol) => (arg) => `${symbol}(${arg})`;
export const binary = (symbol) => (left, right) => `${symbol}(${left}, ${right})`;

export const samples = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 1993, numRuns });
export const equationsOver = (terms, count) =>
  samples(fc.tuple(terms, terms), count).map(([left, right]) => `${left} = ${right}`);

/** Every choice of one item for each of so many places. */
export const tuplesOf = (items, length) =>
  length ? tuplesOf(items, length - 1).flatMap((tuple) => items.map((item) => [...tuple, item])) : [[]];
