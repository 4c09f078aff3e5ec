/** Seeded random formulas over a small signature, so that many of them are theorems. */
import fc from 'fast-check';
import {
  and,
  atom,
  equation,
  exists,
  FALSE,
  forall,
  iff,
  implies,
  not,
  or,
  TRUE,
  universalClosure,
} from '../../kernel/logic/formula';
import { app, variable } from '../../kernel/logic/term';

const variables = fc.constantFrom(variable('x'), variable('y'));
const simpleTerms = fc.oneof({ arbitrary: variables, weight: 2 }, fc.constantFrom(app('a'), app('b')));
export const terms = fc.oneof(
  { arbitrary: simpleTerms, weight: 4 },
  simpleTerms.map((arg) => app('f', [arg])),
);

const atoms = fc.oneof(
  { arbitrary: fc.constantFrom(atom(app('A')), atom(app('B'))), weight: 4 },
  { arbitrary: terms.map((arg) => atom(app('P', [arg]))), weight: 10 },
  { arbitrary: fc.tuple(terms, terms).map((args) => atom(app('R', args))), weight: 3 },
  { arbitrary: fc.tuple(terms, terms).map(([left, right]) => equation(left, right)), weight: 4 },
  { arbitrary: fc.constantFrom(TRUE, FALSE), weight: 1 },
);

const openFormulas = fc.memo((depth) => {
  if (depth <= 1) return atoms;
  const part = openFormulas(depth - 1);
  const [pair, parts] = [fc.tuple(part, part), fc.array(part, { minLength: 2, maxLength: 3 })];
  return fc.oneof(
    atoms,
    part.map(not),
    parts.map(and),
    parts.map(or),
    pair.map(([left, right]) => implies(left, right)),
    pair.map(([left, right]) => iff(left, right)),
    fc.tuple(variables, part).map(([bound, body]) => forall([bound], body)),
    fc.tuple(variables, part).map(([bound, body]) => exists([bound], body)),
  );
});

export const formulas = (depth) => openFormulas(depth).map(universalClosure);

export const problemOf = (axioms, goal) => ({
  name: 'random',
  axioms: axioms.map((formula, i) => ({ name: `a${i}`, role: 'axiom', formula })),
  conjectures: goal ? [{ name: 'goal', role: 'conjecture', formula: goal }] : [],
});

export const problems = fc.oneof(
  fc.tuple(fc.array(formulas(4), { maxLength: 4 }), formulas(4)).map(([axioms, goal]) => problemOf(axioms, goal)),
  fc.array(formulas(3), { minLength: 4, maxLength: 8 }).map((axioms) => problemOf(axioms, undefined)),
  formulas(5).map((formula) => problemOf([formula], formula)),
);

/** More runs and other seeds: `RUNS=20 SEED=7 npx vitest run …` multiplies each test's count. */
export const seeded = (numRuns) => ({
  seed: Number(process.env.SEED ?? 2000),
  numRuns: numRuns * Number(process.env.RUNS ?? 1),
});
