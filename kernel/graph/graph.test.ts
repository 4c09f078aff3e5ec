import fc from 'fast-check';
import { expect, it } from 'vitest';
import { seeded } from '../../tests/support/random';
import { Budget } from '../logic/budget';
import { atom } from '../logic/formula';
import { app } from '../logic/term';
import { analyse } from './analysis';
import { keepParts } from './breaking';
import { linksOf } from './clause-graph';
import { linkClauses } from './linking';
import { contraDirectedPairs } from './trails';
import { decompose, isEndStep } from './unit-clause-steps';

const literal = (link, positive) => ({ positive, atom: atom(app(`A${link}`)), link });

/**
 * Every minimal refutation graph is two minimal deduction graphs joined by one link (lemma 5.2.4), so that is how they
 * are grown: each clause picks which of the links above it it takes part in.
 */
function graphFrom(numbers, size, binary = false) {
  let [drawn, links, clauses] = [0, 0, 0];
  const draw = (bound) => (numbers[drawn % numbers.length] >> (drawn++ % 11)) % bound;
  const grow = (count) => {
    if (count === 1) return [{ name: `C${++clauses}`, literals: [] }];
    const [link, first] = [links++, 1 + draw(count - 1)];
    return [first, count - first].flatMap((part, side) => {
      const half = grow(part);
      const sure = draw(part);
      return half.map((node, i) =>
        i === sure || (!binary && draw(4) === 0)
          ? { ...node, literals: [...node.literals, literal(link, side === 0)] }
          : node,
      );
    });
  };
  return grow(size);
}

const seeds = fc.tuple(fc.array(fc.noBias(fc.nat()), { minLength: 17, maxLength: 17 }), fc.integer({ min: 2, max: 9 }));
const graphs = seeds.map(([numbers, size]) => graphFrom(numbers, size));

it('theorem 5.6.1: a minimal refutation graph is UCS-decomposable exactly when it has no contra-directed links', () => {
  const seen = [0, 0];
  const property = fc.property(graphs, (graph) => {
    expect(analyse(graph)).toMatchObject({ isRefutationGraph: true, isMinimal: true });
    const decomposable = isEndStep(decompose(graph).rest);
    expect(decomposable).toBe(contraDirectedPairs(graph).length === 0);
    seen[Number(decomposable)]++;
  });
  fc.assert(property, seeded(1500));
  expect(Math.min(...seen)).toBeGreaterThan(100);
});

it('lemma 5.3.2: any link of a binary-linked graph can be kept for the end step', () => {
  const property = fc.property(seeds, fc.nat(), ([numbers, size], pick) => {
    const blocked = pick % (size - 1);
    const { rest } = decompose(graphFrom(numbers, size, true), blocked);
    expect(rest.map(({ literals }) => literals.map(({ link }) => link))).toEqual([[blocked], [blocked]]);
  });
  fc.assert(property, seeded(200));
});

it('theorem B.1.6: breaking any clauses gives two minimal refutation graphs, each without the other parts', () => {
  const property = fc.property(graphs, fc.nat(), (graph, bits) => {
    const broken = graph.filter(({ literals }, i) => literals.length > 1 && (bits >> i) % 2 === 0);
    for (const side of [0, 1]) {
      const half = keepParts(graph, (node) =>
        broken.includes(node)
          ? { ...node, literals: side ? node.literals.slice(1) : node.literals.slice(0, 1) }
          : undefined,
      );
      expect(analyse(half)).toMatchObject({ isRefutationGraph: true, isMinimal: true });
      expect(half.filter((node) => broken.includes(node))).toEqual([]);
    }
  });
  fc.assert(property, seeded(400));
});

it('a further link between two clauses closes a cycle', () => {
  const property = fc.property(graphs, (graph) => {
    const link = linksOf(graph).size;
    const extended = graph.map((node, i) =>
      i < 2 ? { ...node, literals: [...node.literals, literal(link, i === 0)] } : node,
    );
    expect(analyse(extended).cycle.links).toContain(link);
  });
  fc.assert(property, seeded(200));
});

it('unsatisfiable ground clauses are linked into a minimal refutation graph', () => {
  const clause = fc.uniqueArray(fc.constantFrom(1, 2, 3, 4, -1, -2, -3, -4), {
    minLength: 1,
    maxLength: 3,
    selector: Math.abs,
  });
  const isUnsatisfiable = (all) =>
    ![...Array(16).keys()].some((bits) =>
      all.every((each) => each.some((l) => Boolean((bits >> (Math.abs(l) - 1)) & 1) === l > 0)),
    );
  const property = fc.property(fc.array(clause, { minLength: 12, maxLength: 20 }).filter(isUnsatisfiable), (all) => {
    const linked = linkClauses(
      all.map((literals) => ({ literals })),
      100,
      new Budget(),
    );
    const graph = linked.map(({ clause, links }) => ({
      name: '',
      literals: links.map((link, i) => ({ ...literal(link, all[clause][i] > 0), number: Math.abs(all[clause][i]) })),
    }));
    expect(analyse(graph)).toMatchObject({ isRefutationGraph: true, isMinimal: true });
    expect(new Set(graph.flatMap(({ literals }) => literals.map(({ link, number }) => `${link} ${number}`))).size).toBe(
      linksOf(graph).size,
    );
  });
  fc.assert(property, seeded(200));
});
