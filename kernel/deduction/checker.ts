/** The trusted core: `certify` is the only way to a `Proof`. */
import { Budget } from '../logic/budget';
import { dependencyOrder } from '../logic/collections';
import { equation } from '../logic/formula';
import { goalOf, type Problem } from '../logic/problem';
import { shapeOf, type Shape } from '../logic/shape';
import { symbolsOf, type Application } from '../logic/term';
import { disjunctsOf } from './assertion';
import { hypothesesOf } from './hypotheses';
import { instanceTerms, replacements, sameClosure, universalEquation } from './instances';
import { assumptionsOf, dischargedPlaces, labelOf, RULE_NAMES, type Line } from './line';
import { isChoice, isDefinition } from './new-symbols';
import { areOpposite, FALSITY, implication, isSubset, PLAIN_RULES, type PlainRule } from './rules';

declare const certified: unique symbol;

/** Lines that prove the problem's goal from its axioms. */
export interface Proof {
  readonly problem: Problem;
  readonly lines: readonly Line[];
  readonly [certified]: true;
}

/** The first wrong line of a draft, and what is wrong with it. */
export class InvalidProof extends Error {
  constructor(
    readonly line: number,
    readonly reason: string,
    label: string,
  ) {
    super(`${label}: ${reason}`);
  }
}

const ARITIES: Partial<Record<Line['rule'], number>> = {
  Hyp: 0,
  ForallI: 1,
  ImpI: 2,
  IP: 2,
  Let: 2,
  Choice: 3,
  ChoiceFn: 3,
};

const symbolSets = new WeakMap<Shape, ReadonlySet<string>>();

function mentions(shape: Shape, symbol: string): boolean {
  if (!symbolSets.has(shape)) symbolSets.set(shape, symbolsOf([shape]));
  return symbolSets.get(shape)!.has(symbol);
}

class Checker {
  private readonly shapes: readonly Shape[];
  /** Hypotheses with the same formula are the same. These are the ones that some line discharges. */
  private readonly assumed: ReadonlySet<Shape>;
  private readonly openAssumptions: readonly ReadonlySet<Shape>[];
  private readonly axiomSymbols: ReadonlySet<string>;
  private current = 0;

  constructor(private readonly lines: readonly Line[]) {
    this.shapes = lines.map(({ formula }) => shapeOf(formula));
    lines.forEach((line, index) => this.checkForm(line, index));
    this.assumed = new Set([...assumptionsOf(lines)].map((index) => this.shapes[index]));
    this.openAssumptions = hypothesesOf(lines, (index) => (this.isAxiom(index) ? undefined : this.shapes[index]));
    this.axiomSymbols = symbolsOf(this.shapes.filter((_, index) => this.isAxiom(index)));
  }

  private require(condition: unknown, reason: string): asserts condition {
    if (!condition) throw new InvalidProof(this.current, reason, this.label(this.current));
  }

  private label(index: number): string {
    return labelOf(this.lines, index);
  }

  private isAxiom(index: number): boolean {
    return this.lines[index].rule === 'Hyp' && !this.assumed.has(this.shapes[index]);
  }

  private checkForm(line: Line, index: number): void {
    this.current = index;
    this.require(this.shapes[index].ground, 'its formula has a free variable');
    this.require(
      line.from.every((premise) => Number.isInteger(premise) && premise >= 0 && premise < index),
      'it cites a line that does not stand before it',
    );
  }

  checkLine(index: number): void {
    this.current = index;
    const line = this.lines[index];
    const plain = (PLAIN_RULES as Partial<Record<string, PlainRule>>)[line.rule];
    const arity = plain?.arity ?? ARITIES[line.rule] ?? line.from.length;
    const name = RULE_NAMES[line.rule];
    this.require(
      line.from.length === arity,
      `${name} cites ${arity} line${arity === 1 ? '' : 's'}, not ${line.from.length}`,
    );
    for (const place of dischargedPlaces(line))
      this.require(
        this.lines[line.from[place]].rule === 'Hyp',
        `${name} discharges ${this.label(line.from[place])}, which is no hypothesis`,
      );
    const premises = line.from.map((premise) => this.shapes[premise]);
    if (plain)
      this.require(plain.holds(premises, this.shapes[index]), `it does not follow by ${name}, which ${plain.does}`);
    else this.checkSpecial(line, premises, this.shapes[index]);
  }

  private checkSpecial(line: Line, premises: readonly Shape[], conclusion: Shape): void {
    const [first, second] = premises;
    const formulas = line.from.map((premise) => this.lines[premise].formula);
    switch (line.rule) {
      case 'Hyp':
        return;
      case 'ImpI':
        return this.require(
          conclusion === implication(first, second),
          '⇒I takes the hypothesis F and G, and gives F ⇒ G',
        );
      case 'IP':
        return this.require(
          second === FALSITY && areOpposite(first, conclusion),
          'IP takes the hypothesis F and ⊥, and gives the opposite of F',
        );
      case 'Cases':
        return this.checkCases(premises, conclusion);
      case 'Chain':
        return this.checkChain(line, premises, conclusion);
      case 'ForallI':
        return this.checkNew(this.eigenvariables('forall', conclusion, first), [this.current], line.from[0]);
      case 'Choice':
        this.require(premises[2] === conclusion, 'Choice gives the formula of its last premise');
        return this.checkNew(
          this.eigenvariables('exists', first, second),
          [line.from[0], this.current],
          line.from[2],
          second,
        );
      case 'ChoiceFn':
        this.require(premises[2] === conclusion, 'ChoiceFn gives the formula of its last premise');
        this.require(
          line.symbol && isChoice(formulas[0], formulas[1], line.symbol),
          'the hypothesis is not the first premise with the new function for one quantified variable',
        );
        return this.checkNew([line.symbol], [line.from[0], this.current], line.from[2], second);
      case 'Let':
        this.require(second === conclusion, 'Let gives the formula of its last premise');
        this.require(
          line.symbol && isDefinition(formulas[0], line.symbol),
          'the hypothesis does not define the new symbol',
        );
        return this.checkNew([line.symbol], [this.current], line.from[1], first);
      default:
        this.require(false, 'its rule is unknown');
    }
  }

  private checkCases([disjunction, ...rest]: readonly Shape[], conclusion: Shape): void {
    this.require(
      rest.length > 0 && rest.length % 2 === 0,
      'Cases cites a disjunction, then for each case its hypothesis and its result',
    );
    const covered = rest.filter((_, i) => i % 2 === 0).flatMap(disjunctsOf);
    this.require(isSubset(disjunctsOf(disjunction), covered), 'a disjunct has no case');
    this.require(
      rest.every((shape, i) => i % 2 === 0 || shape === conclusion),
      'a case ends in another formula than this one',
    );
  }

  private checkChain({ terms = [], from }: Line, equations: readonly Shape[], conclusion: Shape): void {
    this.require(terms.length === equations.length + 1, 'a chain has one more term than it cites equations');
    this.require(
      terms.every((term) => term.ground) && conclusion === shapeOf(equation(terms[0], terms.at(-1)!)),
      'a chain gives the equation between its first and its last term',
    );
    equations.forEach((shape, i) => {
      const universal = universalEquation(shape);
      this.require(
        universal && replacements(terms[i], terms[i + 1], universal),
        `step ${i + 1} does not follow from ${this.label(from[i])}`,
      );
    });
  }

  private eigenvariables(quantifier: 'forall' | 'exists', quantified: Shape, instance: Shape): string[] {
    const terms = instanceTerms(quantifier, quantified, instance)?.filter((term) => term !== undefined);
    const schema =
      quantifier === 'forall' ? '∀I takes F[c] and gives ∀x. F' : 'Choice takes ∃x. F and the hypothesis F[c]';
    this.require(terms, `${schema}, with one constant c for every occurrence of x`);
    this.require(
      terms.every((term) => term.size === 1),
      `${schema}, where c is a constant and no compound term`,
    );
    this.require(new Set(terms).size === terms.length, `${schema}, with a different constant for each variable`);
    return terms.map((term) => (term as Application).symbol);
  }

  /** The symbols occur neither in the formulas of `lines` nor in a hypothesis of `result`, the discharged one apart. */
  private checkNew(symbols: readonly string[], lines: readonly number[], result: number, discharged?: Shape): void {
    for (const symbol of symbols) {
      const offender = lines.find((index) => mentions(this.shapes[index], symbol));
      const place = offender === this.current ? 'the conclusion' : this.label(offender ?? 0);
      this.require(offender === undefined, `${symbol} has to be new, but it occurs in ${place}`);
      const suspects = [...this.openAssumptions[result]];
      if (this.axiomSymbols.has(symbol)) suspects.push(...this.axiomsOf(result));
      const hypothesis = suspects.find((shape) => shape !== discharged && mentions(shape, symbol));
      if (!hypothesis) continue;
      const [label, source] = [this.label(result), this.labelOfHypothesis(hypothesis)];
      const dependence = label === source ? 'is a hypothesis' : `depends on the hypothesis ${source}`;
      this.require(false, `${symbol} has to be arbitrary, but ${label} ${dependence}, which speaks of it`);
    }
  }

  private labelOfHypothesis(shape: Shape): string {
    return this.label(this.lines.findIndex(({ rule }, index) => rule === 'Hyp' && this.shapes[index] === shape));
  }

  private axiomsOf(index: number): Shape[] {
    const used = dependencyOrder([index], (line) => this.lines[line].from);
    return used.filter((line) => this.isAxiom(line)).map((line) => this.shapes[line]);
  }

  private lastHypotheses(): Shape[] {
    this.current = this.lines.length - 1;
    return [...this.axiomsOf(this.current), ...this.openAssumptions[this.current]];
  }

  checkProves(problem: Problem): void {
    const hypotheses = this.lastHypotheses();
    const [goal, last] = [shapeOf(goalOf(problem)), this.shapes[this.current]];
    this.require(
      last === goal || (problem.conjectures[0]?.implicitlyClosed && sameClosure(last, goal)),
      problem.conjectures.length
        ? 'the last line is not the theorem'
        : 'the problem has no theorem, so the last line has to be ⊥',
    );
    const given = new Set(problem.axioms.map(({ formula }) => shapeOf(formula)));
    const clauses = problem.axioms.filter(({ implicitlyClosed }) => implicitlyClosed);
    const foreign = hypotheses.find(
      (shape) => !given.has(shape) && !clauses.some(({ formula }) => sameClosure(shapeOf(formula), shape)),
    );
    if (foreign)
      this.require(
        false,
        `it still depends on the hypothesis ${this.labelOfHypothesis(foreign)}, which is no axiom of the problem`,
      );
  }

  ownProblem(name: string): Problem {
    const open = new Set(this.lastHypotheses());
    const axioms = this.lines.flatMap(({ rule, formula, name }, index) =>
      rule === 'Hyp' && open.delete(this.shapes[index])
        ? [{ name: name ?? this.label(index), role: 'axiom', formula }]
        : [],
    );
    const { formula } = this.lines[this.current];
    return { name, axioms, conjectures: formula.kind === 'false' ? [] : [{ name, role: 'conjecture', formula }] };
  }
}

function checkLines(lines: readonly Line[], budget: Budget): Checker {
  if (!lines.length) throw new InvalidProof(0, 'it has no lines', 'the proof');
  const checker = new Checker(lines);
  for (const index of lines.keys()) {
    budget.check();
    checker.checkLine(index);
  }
  return checker;
}

/** Throws `InvalidProof` unless the lines prove the problem. */
export function certify(problem: Problem, lines: readonly Line[], budget = new Budget()): Proof {
  checkLines(lines, budget).checkProves(problem);
  return { problem, lines } as Proof;
}

/** For lines that come without a problem: they prove their last line from the hypotheses that it depends on. */
export function certifyAlone(name: string, lines: readonly Line[], budget = new Budget()): Proof {
  return { problem: checkLines(lines, budget).ownProblem(name), lines } as Proof;
}
