/** The strategies that every search has. They differ widely on purpose: most proofs are easy for some strategy. */
import type { Evaluation } from './passive';
import type { Relevance } from './relevance';
import type { Strategy } from './saturation';

export const oldest = (turns: number): Evaluation => ({ turns });
export const lightest = (turns: number, variable = 1): Evaluation => ({
  turns,
  weights: { symbol: 2, goalSymbol: 2, variable },
});
export const nearGoal = (
  turns: number,
  goalSymbol: number,
  variable: number,
  rest: Partial<Evaluation> = {},
): Evaluation => ({
  turns,
  weights: { symbol: 10, goalSymbol, variable },
  ...rest,
});

export const GOAL_DIRECTED: readonly Evaluation[] = [
  nearGoal(1, 5, 10, { prefer: 'supported' }),
  nearGoal(4, 1, 10, { positiveFactor: 1.5 }),
  oldest(1),
  nearGoal(1, 5, 10, { prefer: 'non-goals' }),
  { turns: 4, weights: { symbol: 3, goalSymbol: 3, variable: 2 }, positiveFactor: 1.5, prefer: 'supported' },
];

export interface Scheduled extends Strategy {
  readonly relevance?: Relevance;
  /** It argues by cases on the parts of clauses, and saturates each case. */
  readonly splits?: boolean;
  /** Its share of the effort. */
  readonly share: number;
  /** That in the first rounds. Without one it waits them out, since an easy problem should not wait for it. */
  readonly earlyShare?: number;
  /** It takes part only in problems of these kinds. */
  readonly kinds?: readonly Kind[];
}

/** No atom has arguments; or all axioms are equations; or neither. */
export type Kind = 'propositional' | 'equational' | 'general';

export const COMPLETE: Scheduled = {
  share: 0.7,
  earlyShare: 1,
  cautious: true,
  ordering: 'kbo',
  precedence: 'arity',
  weights: 'uniform',
  selection: 'unless one is maximal',
  evaluations: [lightest(5), oldest(1)],
};

/** These take part from the start, and are also tried on small steps. */
export const FIRST_TRIED: readonly Scheduled[] = [
  {
    share: 0.8,
    earlyShare: 3,
    ordering: 'kbo',
    precedence: 'frequency',
    weights: 'rarity',
    selection: 'largest',
    evaluations: GOAL_DIRECTED,
  },
  {
    share: 0.7,
    earlyShare: 2,
    ordering: 'kbo',
    precedence: 'unary',
    weights: 'uniform',
    selection: 'most specific',
    evaluations: [lightest(8), nearGoal(3, 3, 7), oldest(1)],
  },
  {
    share: 0.7,
    earlyShare: 2,
    ordering: 'kbo',
    precedence: 'arity',
    weights: 'uniform',
    selection: 'smallest',
    evaluations: GOAL_DIRECTED,
    relevance: { tolerance: 1.5, depth: 3 },
  },
  {
    share: 0.5,
    earlyShare: 1,
    ordering: 'lpo',
    precedence: 'unary',
    weights: 'uniform',
    selection: 'heaviest',
    evaluations: [
      nearGoal(6, 1, 3, { positiveFactor: 0.6, goalTerms: true }),
      nearGoal(4, 1, 10, { positiveFactor: 2.5, goalTerms: true }),
      nearGoal(4, 5, 10, { positiveFactor: 0.6, prefer: 'supported' }),
      oldest(1),
    ],
  },
  COMPLETE,
  {
    share: 1,
    earlyShare: 3,
    ordering: 'kbo',
    precedence: 'arity',
    weights: 'arity',
    selection: 'smallest',
    evaluations: [
      nearGoal(2, 3, 10, { goalTerms: true }),
      nearGoal(10, 1, 10, { positiveFactor: 1.5 }),
      nearGoal(1, 3, 15, { prefer: 'goals' }),
      nearGoal(10, 10, 3, { positiveFactor: 2.5 }),
      oldest(1),
    ],
  },
  {
    share: 1,
    earlyShare: 1.5,
    ordering: 'kbo',
    precedence: 'frequency',
    weights: 'uniform',
    selection: 'heaviest',
    evaluations: [nearGoal(6, 10, 10, { positiveFactor: 2.5, goalTerms: true }), oldest(1)],
    relevance: { tolerance: 2, depth: 2 },
  },
  // Unfolds definitions backwards from the goal. As a rare predicate, `=` is unfolded too, by extensionality.
  {
    share: 0.3,
    earlyShare: 0.7,
    ordering: 'lpo',
    precedence: 'frequency',
    weights: 'uniform',
    selection: 'unless one is maximal',
    evaluations: [nearGoal(10, 1, 30, { goalTerms: true, prefer: 'supported' }), oldest(1)],
    ignoresEquality: true,
  },
];

const BREADTH_FIRST: readonly Evaluation[] = [oldest(1), lightest(1)];

/** These reason forwards from facts and take small steps first, which tends to give proofs that read well. */
export const READABLE: readonly Strategy[] = [
  {
    ordering: 'kbo',
    precedence: 'arity',
    weights: 'uniform',
    selection: 'most specific',
    evaluations: BREADTH_FIRST,
    ignoresEquality: true,
  },
  { ordering: 'kbo', precedence: 'unary', weights: 'uniform', selection: 'most specific', evaluations: BREADTH_FIRST },
  { ordering: 'kbo', precedence: 'frequency', weights: 'uniform', selection: 'smallest', evaluations: GOAL_DIRECTED },
];
