/**
 * Which strategies a search has, by the kind of its problem. Most of those for hard problems were drawn at random, and
 * kept where they proved what the others did not.
 */
import type { ClauseForm } from '../clauses/clause-form';
import { isEquation } from '../logic/term';
import type { Evaluation } from './passive';
import { FIRST_TRIED, GOAL_DIRECTED, lightest, nearGoal, oldest, type Kind, type Scheduled } from './strategies';

/** With more clauses, an order of the atoms takes too long to find. */
const MAX_PROPOSITIONAL = 3000;

export function kindOf({ clauses }: ClauseForm): Kind {
  const atoms = clauses.flatMap(({ literals }) => literals.map(({ atom }) => atom));
  if (clauses.length <= MAX_PROPOSITIONAL && atoms.every(({ args }) => !args.length)) return 'propositional';
  const others = clauses.filter(({ literals }) => literals.length > 1);
  const areGoals = others.every(({ literals }) => literals.every(({ positive, atom }) => !positive && atom.ground));
  return areGoals && atoms.every(isEquation) ? 'equational' : 'general';
}

const withAll = (changes: Partial<Evaluation>, evaluations: readonly Evaluation[]): Evaluation[] =>
  evaluations.map((evaluation) => (evaluation.weights ? { ...evaluation, ...changes } : evaluation));

const BY_LARGEST = { largestFactor: 1.5 };
const BY_GOAL_TERMS = { largestFactor: 1.5, goalTerms: true };
const NEAR = { tolerance: 3, depth: 2 };
const USUAL = { ordering: 'kbo', precedence: 'frequency', weights: 'uniform' } as const;

const PROPOSITIONAL: Scheduled = {
  ...USUAL,
  share: 50,
  kinds: ['propositional'],
  ordering: 'lpo',
  selection: 'none',
  evaluations: [lightest(5), oldest(1)],
  eliminates: true,
};

const BY_CASES: Scheduled = {
  ...USUAL,
  share: 2,
  kinds: ['propositional', 'general'],
  weights: 'rarity',
  selection: 'largest',
  evaluations: GOAL_DIRECTED,
  splits: true,
};

const GENERAL: readonly Scheduled[] = [
  {
    ...USUAL,
    share: 1.5,
    precedence: 'unary',
    weights: 'arity',
    selection: 'unless one concludes',
    evaluations: [nearGoal(10, 5, 10, { ...BY_GOAL_TERMS, positiveFactor: 1.5 }), oldest(1)],
    unfolds: true,
    axiomsWait: true,
    factsAreGoals: true,
    capacity: 4000,
    relevance: NEAR,
  },
  {
    ...USUAL,
    share: 1.5,
    selection: 'unless one concludes',
    evaluations: withAll({ largestFactor: 2.5 }, [
      nearGoal(3, 1, 15, { positiveFactor: 2.5 }),
      nearGoal(6, 10, 3, { positiveFactor: 0.6, prefer: 'non-goals' }),
      oldest(1),
    ]),
    factsAreGoals: true,
    capacity: 4000,
  },
  {
    share: 1,
    ordering: 'lpo',
    precedence: 'unary',
    raisesGoal: true,
    weights: 'arity',
    selection: 'most specific',
    evaluations: withAll(BY_GOAL_TERMS, [
      nearGoal(3, 1, 3, { positiveFactor: 2.5, prefer: 'supported' }),
      nearGoal(3, 5, 10, { positiveFactor: 0.6, prefer: 'non-goals' }),
      oldest(1),
    ]),
    unfolds: true,
    capacity: 4000,
  },
  { ...USUAL, share: 1.2, selection: 'either sign', evaluations: withAll(BY_LARGEST, GOAL_DIRECTED) },
  {
    ...USUAL,
    share: 1.2,
    weights: 'rarity',
    selection: 'unless one concludes',
    evaluations: withAll(BY_LARGEST, GOAL_DIRECTED),
    unfolds: true,
    axiomsWait: true,
  },
  {
    ...USUAL,
    share: 0.8,
    selection: 'smallest',
    evaluations: withAll(BY_GOAL_TERMS, GOAL_DIRECTED),
    axiomsWait: true,
    relevance: NEAR,
  },
  {
    ...USUAL,
    share: 0.8,
    raisesGoal: true,
    weights: 'rarity',
    selection: 'largest',
    evaluations: withAll({ goalTerms: true }, GOAL_DIRECTED),
    axiomsWait: true,
    factsAreGoals: true,
    capacity: 4000,
  },
  {
    ...USUAL,
    share: 1,
    precedence: 'unary',
    weights: 'arity',
    selection: 'unless one is maximal',
    evaluations: withAll(BY_GOAL_TERMS, [
      nearGoal(10, 1, 3),
      nearGoal(6, 5, 10, { prefer: 'supported' }),
      nearGoal(6, 5, 15, { positiveFactor: 2.5, prefer: 'short' }),
      oldest(1),
    ]),
    unfolds: true,
    axiomsWait: true,
    factsAreGoals: true,
    capacity: 1000,
    splits: true,
    relevance: NEAR,
  },
  {
    ...USUAL,
    share: 0.6,
    precedence: 'arity',
    selection: 'most specific',
    evaluations: [
      nearGoal(6, 3, 20, { prefer: 'supported' }),
      { ...lightest(2, 2), prefer: 'ground' },
      { ...lightest(2), prefer: 'short' },
      oldest(1),
    ],
    supportOnly: true,
  },
  { ...USUAL, share: 0.6, selection: 'none', evaluations: [nearGoal(12, 10, 2.5, BY_LARGEST), oldest(1)] },
];

/** Their clauses have one literal, so the selection plays no part. */
const FOR_EQUATIONS = { ...USUAL, share: 3, selection: 'largest', unfolds: true, capacity: 1000 } as const;

const EQUATIONAL: readonly Scheduled[] = [
  { ...FOR_EQUATIONS, weights: 'arity', evaluations: withAll(BY_GOAL_TERMS, GOAL_DIRECTED), relevance: NEAR },
  {
    ...FOR_EQUATIONS,
    weights: 'arity',
    evaluations: withAll({ ...BY_LARGEST, positiveFactor: 2.5 }, [
      nearGoal(6, 3, 5, { prefer: 'supported' }),
      nearGoal(3, 10, 10, { prefer: 'short' }),
      oldest(1),
    ]),
    capacity: 4000,
  },
  {
    ...FOR_EQUATIONS,
    weights: 'rarity',
    evaluations: withAll(BY_LARGEST, [
      nearGoal(10, 1, 3),
      nearGoal(3, 10, 15, { positiveFactor: 2.5, prefer: 'goals' }),
      oldest(1),
    ]),
    factsAreGoals: true,
    relevance: NEAR,
  },
  {
    ...FOR_EQUATIONS,
    raisesGoal: true,
    evaluations: [nearGoal(3, 1, 5, { ...BY_GOAL_TERMS, positiveFactor: 0.6 }), oldest(1)],
    unfolds: false,
  },
  {
    ...FOR_EQUATIONS,
    precedence: 'unary',
    evaluations: [nearGoal(8, 5, 8, BY_GOAL_TERMS), oldest(1)],
    capacity: 2000,
  },
  {
    ...FOR_EQUATIONS,
    share: 2,
    ordering: 'lpo',
    precedence: 'arity',
    evaluations: withAll(BY_LARGEST, [lightest(4), nearGoal(3, 2, 10, { goalTerms: true }), oldest(1)]),
    capacity: 2000,
  },
];

export const SCHEDULE: readonly Scheduled[] = [
  ...FIRST_TRIED,
  PROPOSITIONAL,
  BY_CASES,
  ...GENERAL.map((strategy): Scheduled => ({ ...strategy, kinds: ['general'] })),
  ...EQUATIONAL.map((strategy): Scheduled => ({ ...strategy, kinds: ['equational'] })),
];
