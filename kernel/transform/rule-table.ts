/** The transformation rules by name, for users who choose them. The algorithms call the same functions. */
import type { Formula } from '../logic/formula';
import { applyAssertions, closeBaseCase } from './rules/base-cases';
import {
  distinguishCases,
  proveAntecedent,
  proveConjuncts,
  refuteConsequent,
  refuteEarlierDisjunct,
  refuteLastDisjunct,
} from './rules/branching';
import { chooseWitness, instantiateUniversal, restate, splitConjunction } from './rules/closed-lines';
import { unfoldDefinitions } from './rules/definitions';
import { contradictReflexivity, rewriteGoal } from './rules/equality';
import {
  assumeAntecedent,
  assumeOpposite,
  denyOtherDisjuncts,
  dropUnusedDisjuncts,
  exhibitWitness,
  generalise,
  restateGoal,
} from './rules/open-lines';
import { forgetOrphans } from './rules/witnesses';
import { isMove, isOpenLine, nodesAt, refusal, type Attempt, type Site, type Transformation } from './transformation';

export interface TransformationRule {
  readonly name: string;
  readonly ascii: string;
  readonly on: 'open' | 'closed';
  /** The form of the formulas that it takes apart. Without one, it has conditions of its own. */
  readonly form?: Formula['kind'];
  readonly does: string;
  attempt(site: Site): Attempt;
}

type Row = [
  name: string,
  ascii: string,
  form: Formula['kind'] | undefined,
  does: string,
  attempt: (site: Site) => Attempt,
];

const OPEN: readonly Row[] = [
  ['TE∧', 'TEand', 'and', 'proves each conjunct, with its own part of the graph', proveConjuncts],
  ['TE∨', 'TEor', 'or', 'proves the last disjunct, assuming that the others fail', denyOtherDisjuncts],
  ['TE∨direct', 'TEordirect', 'or', 'proves only the disjuncts that the graph uses', dropUnusedDisjuncts],
  ['TE⇒', 'TEimplies', 'implies', 'assumes the antecedent and proves the consequent', assumeAntecedent],
  ['TE⇔', 'TEiff', 'iff', 'proves the two implications', restateGoal],
  ['TE∀', 'TEforall', 'forall', 'proves it of a new constant, which replaces the Skolem term', generalise],
  ['TE∃', 'TEexists', 'exists', 'assumes that there is no such thing, and derives ⊥', assumeOpposite],
  ['TE∃direct', 'TEexistsdirect', 'exists', 'proves it of the one instance that the graph uses', exhibitWitness],
  ['TE¬', 'TEnot', 'not', 'moves the negation inwards', restateGoal],
  [
    'IP',
    'IP',
    undefined,
    'assumes the opposite and derives ⊥',
    (site) =>
      site.work.formula(site.line).kind === 'false'
        ? refusal('the goal is ⊥ already')
        : { ...assumeOpposite(site), rule: 'IP' },
  ],
  ['E=', 'Eeq', undefined, 'rewrites the goal by a derived equation', rewriteGoal],
  [
    'E=⊥',
    'Eeqfalse',
    undefined,
    'proves s ≠ s',
    (site) =>
      site.work.formula(site.line).kind === 'false' ? contradictReflexivity(site) : refusal('the goal has to be ⊥'),
  ],
  [
    'Base',
    'Base',
    undefined,
    'closes a line whose graph is two unit clauses of literal lines',
    ({ work, task }) =>
      closeBaseCase(work, task) ?? refusal('the graph has to be two unit clauses, each of a line that is a literal'),
  ],
  [
    'UCS',
    'UCS',
    undefined,
    'makes the next unit clause step, with whichever assertion or equation allows one',
    ({ work, task }) => applyAssertions(work, task, true) ?? refusal(NO_STEP),
  ],
  [
    'Arbitrary',
    'Arbitrary',
    undefined,
    'replaces Skolem terms that are witnesses of nothing',
    ({ work, task }) => forgetOrphans(work, task) ?? refusal('every Skolem term is the witness of some line'),
  ],
  [
    'Unfold',
    'Unfold',
    undefined,
    'connects the clauses of a named subformula with its line',
    ({ work, task }) => unfoldDefinitions(work, task) ?? refusal('no named subformula is a line yet'),
  ],
];

const NO_STEP = 'no clause without Skolem terms has all its literals but one linked to lines that are literals';

const CLOSED: readonly Row[] = [
  ['TI∧', 'TIand', 'and', 'derives the conjuncts that the graph uses', splitConjunction],
  ['TI⇒', 'TIimplies', 'implies', 'writes it as a disjunction', restate],
  ['TI⇔', 'TIiff', 'iff', 'writes it as two implications', restate],
  ['TI∀', 'TIforall', 'forall', 'derives an instance that the graph uses', instantiateUniversal],
  ['TI¬', 'TInot', 'not', 'moves the negation inwards', restate],
  ['TMChoice', 'TMChoice', 'exists', 'names a witness, which replaces the Skolem term', chooseWitness],
  ['TMCases', 'TMCases', 'or', 'proves the goal in each case, with its own part of the graph', distinguishCases],
  ['TMInf', 'TMInf', 'implies', 'proves the antecedent, and goes on with the consequent', proveAntecedent],
  [
    'TMContra',
    'TMContra',
    'implies',
    'refutes the consequent, and goes on with the negated antecedent',
    refuteConsequent,
  ],
  ['TM∨left', 'TMorleft', 'or', 'refutes an earlier disjunct, and goes on with the rest', refuteEarlierDisjunct],
  ['TM∨right', 'TMorright', 'or', 'refutes the last disjunct, and goes on with the rest', refuteLastDisjunct],
  [
    'UCS',
    'UCS',
    undefined,
    'applies it as an assertion',
    ({ work, task, line }) => applyAssertions(work, task, true, line) ?? refusal(`of this line, ${NO_STEP}`),
  ],
];

const rulesOf = (on: 'open' | 'closed', rows: readonly Row[]): TransformationRule[] =>
  rows.map(([name, ascii, form, does, attempt]) => ({ name, ascii, on, form, does, attempt }));

export const TRANSFORMATION_RULES: readonly TransformationRule[] = [
  ...rulesOf('open', OPEN),
  ...rulesOf('closed', CLOSED),
];

/** Where a line can be worked on: as an open line, or in each graph that has clauses of it. The current one is first. */
export function sitesOf(work: Transformation, line: number): Site[] {
  return work.tasks
    .filter((task) => task.line === line || task.graph.some((node) => node.line === line))
    .map((task) => ({ work, task, line }))
    .reverse();
}

const FORMS: Partial<Record<Formula['kind'], string>> = {
  and: 'a conjunction',
  or: 'a disjunction',
  implies: 'an implication',
  iff: 'an equivalence',
  forall: 'a universal formula',
  exists: 'an existential formula',
  not: 'a negated compound formula',
};

export const fits = ({ on, form }: TransformationRule, site: Site): boolean =>
  (on === 'open') === isOpenLine(site) &&
  (form === undefined || (site.work.formula(site.line).kind === form && nodesAt(site).length > 0));

/** The move, or why there is none. */
export function tryRule(name: string, site: Site): Attempt & { readonly does?: string } {
  const named = TRANSFORMATION_RULES.filter((rule) => rule.name === name);
  const rule = named.find(({ on }) => (on === 'open') === isOpenLine(site));
  if (!rule) return refusal(`it is a rule for ${named[0].on} lines`);
  if (site.task.lemmas.length || site.task.functions.length)
    return refusal('lemmas have to be stated first, which step does');
  if (fits(rule, site)) {
    const attempt = rule.attempt(site);
    return isMove(attempt) ? { ...attempt, does: rule.does } : attempt;
  }
  return refusal(
    site.work.formula(site.line).kind === rule.form
      ? 'the graph does not take this line apart'
      : `it takes ${FORMS[rule.form!]}`,
  );
}
