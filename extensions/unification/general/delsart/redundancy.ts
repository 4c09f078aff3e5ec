/** Which rules a presentation can do without (Delsart, sections 4.2, 4.3 and 5.7). Each test may miss, but never errs. */
import type { Budget } from '../../../../kernel/logic/budget';
import { compose, substitute, type Substitution } from '../../../../kernel/logic/substitution';
import { app, occurrences, replaceAt, subtermAt, variable, variablesOf } from '../../../../kernel/logic/term';
import type { Position, Term } from '../../../../kernel/logic/term';
import { match, unify } from '../../../../kernel/logic/unification';
import { Run } from '../../engine/run';
import { search } from '../../engine/search';
import { canonical } from '../../modulo/canonical';
import { FreshVariables } from '../../theory/variables';
import { variablesIn, type Equation, type Theory } from '../../theory/theory';
import { substituteSides, turned } from '../evidence';
import { argumentPairs } from '../snyder/top-unification';
import { mutationCalculus, type Mutator, type Problem } from './mutation';
import { termsOfRule, type MutationRule, type RuleIndex } from './rules';

/** The conditions that say `x = t` as a substitution, the others beside it, and those of both kinds that say something new. */
export function solvedConditions(conditions: readonly Equation[]) {
  let solved: Substitution = new Map();
  const [unsolved, needed]: Equation[][] = [[], []];
  for (const condition of conditions) {
    const current = substituteSides(condition, solved);
    if (current.left === current.right) continue;
    needed.push(condition);
    const binding = [turned(current), current].find(
      ({ left, right }) => left.kind === 'variable' && !variablesOf(right).has(left),
    );
    if (binding?.left.kind === 'variable') solved = compose(solved, new Map([[binding.left, binding.right]]));
    else unsolved.push(current);
  }
  return { solved, unsolved: unsolved.map((condition) => substituteSides(condition, solved)), needed };
}

/** Turns the rule's variables into constants that satisfy its solved conditions. No user can write their names. */
function freezing(rule: MutationRule): Substitution {
  const constants = new Map(variablesIn(termsOfRule(rule)).map((each) => [each, app(`\n${each.name}`)]));
  return compose(solvedConditions(rule.conditions).solved, constants);
}

const MAX_NESTED_STEPS = 4;

/** Decides equalities between frozen terms with the rules found so far, by matching alone. */
export class Imitator {
  /** The comparisons made, as a measure of effort. */
  work = 0;
  private readonly equalPairs = new Set<Term>();
  private readonly undecided = new Set<Term>();
  private rulesSeen = 0;

  constructor(
    private readonly index: RuleIndex,
    private readonly theory: Theory,
    private readonly budget: Budget,
  ) {}

  /** Whether steps below the root, after at most one step by a usable rule, do all that the rule does. */
  imitates(rule: MutationRule, usable: (index: number) => boolean = () => true): boolean {
    if (this.rulesSeen !== this.index.rules.length) this.undecided.clear();
    this.rulesSeen = this.index.rules.length;
    const frozen = freezing(rule);
    const given = rule.conditions.map((condition) => substituteSides(condition, frozen));
    const holds = (pair: Equation): boolean => {
      const { left, right } = substituteSides(pair, frozen);
      return given.some((each) => each.left === left && each.right === right) || this.equal(left, right, 0);
    };
    // Equal instances of two variables may have different roots, so the roots are compared before freezing.
    const reaches = (term: Term): boolean =>
      term === rule.right || Boolean(argumentPairs({ left: term, right: rule.right })?.every(holds));
    return (
      reaches(rule.left) ||
      this.index.matching(rule.left).some((i) => usable(i) && this.applies(i, rule, reaches, holds))
    );
  }

  private applies(
    i: number,
    goal: Equation,
    reaches: (term: Term) => boolean,
    holds: (pair: Equation) => boolean,
  ): boolean {
    const rule = this.index.rules[i];
    const onLeft = match(rule.left, goal.left)!;
    const matcher = match(rule.right, goal.right, onLeft) ?? onLeft;
    return (
      reaches(substitute(rule.right, matcher)) && rule.conditions.every((each) => holds(substituteSides(each, matcher)))
    );
  }

  private equal(left: Term, right: Term, depth: number): boolean {
    this.budget.tick();
    this.work++;
    const { laws, equations, rules } = this.theory;
    if (canonical(left, laws) === canonical(right, laws)) return true;
    if (!equations.length && !rules.length) return false;
    const pair = app('', [left, right]);
    if (this.equalPairs.has(pair)) return true;
    if (this.undecided.has(pair)) return false;
    this.undecided.add(pair);
    const holdsAt = (level: number) => (each: Equation) => this.equal(each.left, each.right, level);
    const reachesAt = (level: number) => (term: Term) =>
      Boolean(argumentPairs({ left: term, right })?.every(holdsAt(level)));
    const equal =
      reachesAt(depth)(left) ||
      (depth < MAX_NESTED_STEPS &&
        this.index
          .matching(left)
          .some((i) => this.applies(i, { left, right }, reachesAt(depth + 1), holdsAt(depth + 1))));
    if (equal) this.equalPairs.add(pair);
    return equal;
  }
}

const TEST_BOUNDS = { depth: 4, nodes: 60 };

function isSolvable(
  problems: (fresh: FreshVariables) => Problem[] | undefined,
  mutator: Mutator,
  budget: Budget,
): boolean {
  const run = new Run(budget, [], TEST_BOUNDS);
  const start = problems(run.fresh);
  return Boolean(
    start && !search(mutationCalculus([], mutator, run), { problems: start, bound: new Map() }, run).next().done,
  );
}

/** Whether steps below the root, the axiom, and steps below the root again lead from one side of the rule to the other. */
export function followsAtRoot(rule: MutationRule, axiom: Equation, mutator: Mutator, budget: Budget): boolean {
  const { left, right } = substituteSides(rule, freezing(rule));
  return isSolvable(
    (fresh) => {
      const copy = fresh.copy({ left: axiom.left, right: axiom.right });
      return [
        { left, right: copy.left, protected: true },
        { left: copy.right, right, protected: true },
      ];
    },
    mutator,
    budget,
  );
}

/**
 * Detection. A position of a rule is a useless binding if, where the mutated term has a variable there, another rule
 * gives the same result with an equal value for that variable. Only an earlier rule counts, so that no two rules can
 * excuse each other; this order stands in for the dependency graph. Positions are tested when they are first asked for.
 */
export class UselessBindings {
  private readonly known = new Map<string, boolean>();

  constructor(
    private readonly mutator: Mutator,
    private readonly budget: Budget,
  ) {}

  positionsOf(i: number): Position[] {
    return [...occurrences(this.mutator.index.rules[i].left)].flatMap(([subterm, position]) =>
      subterm.kind === 'application' && position.length && this.isUselessAt(i, position) ? [position] : [],
    );
  }

  /** The variable has to occur once in the mutated side, and not be the other side. */
  applyTo(i: number, { left, right }: Equation): boolean {
    const isLone = (name: Term): boolean =>
      name !== right && [...occurrences(left)].filter(([each]) => each === name).length === 1;
    const walk = (pattern: Term, term: Term, position: Position): boolean => {
      if (pattern.kind === 'variable') return false;
      if (term.kind === 'variable') return isLone(term) && this.isUselessAt(i, position);
      return pattern.args.some((arg, k) => walk(arg, term.args[k], [...position, k]));
    };
    return walk(this.mutator.index.rules[i].left, left, []);
  }

  private isUselessAt(i: number, position: Position): boolean {
    const key = `${i} ${position.join()}`;
    if (!this.known.has(key)) this.known.set(key, this.detect(i, position));
    return this.known.get(key)!;
  }

  private detect(i: number, position: Position): boolean {
    const { index } = this.mutator;
    const rule = index.rules[i];
    if (rule.right.kind === 'variable') return false;
    const frozen = freezing(rule);
    const hole = variable('hole');
    const own = variablesIn([rule.left]);
    const opened = replaceAt(rule.left, position, hole);
    const coveredBy = (other: MutationRule) => (fresh: FreshVariables) => {
      const renaming = fresh.renaming(variablesIn(termsOfRule(other)));
      const unifier = unify(substitute(other.left, renaming), opened);
      if (!unifier || own.some((each) => unifier.has(each)) || other.right.kind === 'variable') return undefined;
      const inPlace = (pair: Problem) => substituteSides(substituteSides(pair, unifier), frozen);
      return [
        { left: substitute(other.right, renaming), right: rule.right, protected: true },
        { left: hole, right: subtermAt(rule.left, position) },
        ...other.conditions.map((condition) => substituteSides(condition, renaming)),
      ].map(inPlace);
    };
    return index
      .unifying(opened)
      .some((k) => k < i && isSolvable(coveredBy(index.rules[k]), this.mutator, this.budget));
  }
}
