/** The methods for theories that declare a finite algebra. */
import { substitute } from '../../../../kernel/logic/substitution';
import type { Term } from '../../../../kernel/logic/term';
import { objections, type Answer, type Method, type Query } from '../../engine/method';
import type { Run } from '../../engine/run';
import { abbreviation, mapSides, sidesOfAll, variablesIn, type Theory } from '../../theory/theory';
import { frozen, valuesOf } from '../../theory/variables';
import { asConstraint, constraintOf, type Constraint } from '../constraint';
import { objectionToRestrictions, restrictionCoding } from '../restrictions';
import { operationAt } from './algebra';
import { algebraOf, objectionToAlgebra } from './declaring';
import { hasSolution, mixedSolutions } from './mixed';
import { constrainedNarrowing, holdByRewriting } from './narrowing';
import { NormalForms, type MixedAlgebra } from './normal-form';
import { BOOLE, BY_NUMBER, LOWENHEIM, type Parametrisation } from './solver';

export const mixedAlgebraOf = (theory: Theory): MixedAlgebra => ({ algebra: algebraOf(theory)!, laws: theory.laws });

const constraintsOf = ({ goals, constraints }: Query): Constraint[] => [
  ...goals.map((goal) => asConstraint(goal)),
  ...constraints.map((formula) => constraintOf(formula)!),
];

const instantiated = (query: Query, { substitution }: Answer): Constraint[] =>
  constraintsOf(query).map((each) => mapSides(each, (side) => substitute(side, substitution)));

/** The hypotheses of proposition 6.13, apart from rules. */
export function objectionToMixing(theory: Theory): string | undefined {
  const objection = objectionToAlgebra(theory) ?? objections.equations(theory);
  if (objection) return objection;
  const algebra = algebraOf(theory)!;
  const clash = [...theory.lawAxioms, ...theory.rules].find(({ left }) => operationAt(algebra, left));
  if (clash) return `the axiom ${clash.name} is about an operation of the algebra, which its table defines`;
  const [symbol, laws] = [...theory.laws].find(([, own]) => !['C', 'AC'].includes(abbreviation(own))) ?? [];
  return laws && `${symbol} is ${abbreviation(laws)}, and only free, C and AC symbols mix with an algebra`;
}

function objectionToQuery(query: Query): string | undefined {
  const conditions = query.theory.rules.flatMap((rule) => rule.conditions ?? []);
  const comparable = [...query.constraints, ...conditions].every(constraintOf);
  return (
    objectionToMixing(query.theory) ??
    (comparable ? undefined : 'each constraint has to compare two terms with one of = ≠ < ≤ > ≥')
  );
}

function subsumes(general: Answer, special: Answer, { theory, variables }: Query, run: Run): boolean {
  const targets = valuesOf(special.substitution, variables).map(frozen);
  const constraints = valuesOf(general.substitution, variables).map((left, i) =>
    asConstraint({ left, right: targets[i] }),
  );
  return hasSolution({ ...mixedAlgebraOf(theory), constraints }, run);
}

const COMMON = { takesConstraints: true, understands: ['algebra'], subsumes } as const;

function tableMethod(name: string, title: string, parametrisation: Parametrisation): Method {
  return {
    ...COMMON,
    name,
    title,
    tasks: ['unify'],
    takesRestrictions: true,
    objection(query) {
      const isValue = ({ constant }: { constant: Term }) => operationAt(algebraOf(query.theory)!, constant);
      return (
        objectionToQuery(query) ??
        objections.rules(query.theory) ??
        (query.restrictions.some(isValue)
          ? 'the values of the algebra cannot be restricted'
          : objectionToRestrictions(query))
      );
    },
    *solve(query, run) {
      const { encode, decode } = restrictionCoding(query);
      const constraints = constraintsOf(query).map((each) => mapSides(each, encode));
      const problem = { ...mixedAlgebraOf(query.theory), constraints };
      for (const solution of mixedSolutions(problem, variablesIn(sidesOfAll(constraints)), parametrisation, run))
        yield { substitution: decode(solution) };
    },
    verify(answer, query, run) {
      const forms = new NormalForms(mixedAlgebraOf(query.theory), run.budget);
      return instantiated(query, answer).every((each) => forms.holds(each));
    },
  };
}

const constrained: Method = {
  ...COMMON,
  name: 'constrained',
  title: 'constrained narrowing',
  tasks: ['solve'],
  rank: 2,
  objection: (query) => objectionToQuery(query) ?? (query.restrictions.length ? 'it takes no restrictions' : undefined),
  *solve(query, run) {
    const { theory } = query;
    if (theory.rules.length) run.assume('the rules are convergent');
    for (const substitution of constrainedNarrowing(mixedAlgebraOf(theory), theory.rules, constraintsOf(query), run))
      yield { substitution };
  },
  verify: (answer, query, run) =>
    holdByRewriting(mixedAlgebraOf(query.theory), query.theory.rules, instantiated(query, answer), run.budget),
};

export const FINITE_METHODS: readonly Method[] = [
  { ...tableMethod('finite', "Ringeissen's solver for finite algebras", BY_NUMBER), rank: 1 },
  tableMethod('boole', "Boole's method", BOOLE),
  tableMethod('lowenheim', "Löwenheim's method", LOWENHEIM),
  constrained,
];
