/** The steps behind what the congruence closure holds true. Each is made when it is first asked for, and then shared. */
import { dependencyOrder, memoized, minimumBy } from '../../logic/collections';
import { Congruence, type Clash, type Edge, type TermNode, type Valuation } from '../../logic/congruence';
import { FALSE, type Formula } from '../../logic/formula';
import { sameFormula } from '../../logic/shape';
import { equality, formulaOfLiteral, type Equality, type Leg, type Page, type Step } from './argument';

export type Node = TermNode<Fact>;

/** A formula that is applied as an assertion. */
export interface Source {
  /** A lemma that was learned is only stated when this is called. */
  step(): Step;
  /** It is an equation, perhaps a universal one, so a chain cites it as it is. */
  readonly isEquation?: boolean;
  /** What it says is one of its conjuncts, and easily seen there, so an assertion step cites it as it is. */
  readonly showsConjunct?: boolean;
}

/** A literal that follows from a source and the values of some atoms. */
export interface Fact {
  readonly atom: Node;
  readonly positive: boolean;
  readonly source: Source;
  readonly premises: readonly Node[];
  step?: Step;
}

/** Looking for shortcuts in a longer path would be quadratic. */
const MAX_PATH_SHORTENED = 24;

const unstatedPremises = ({ premises }: Fact): Fact[] =>
  premises
    .flatMap(({ valuation }) => valuation?.fact ?? [])
    .filter(({ step, source }) => !step && !source.showsConjunct);

export class Explanations {
  /** The fact that each step of one states. */
  readonly facts = new Map<Step, Fact>();
  /** The sources that steps apply. */
  readonly sources = new Map<Step, Source>();
  /** Equations that hold outright, between terms that were equal already. */
  private readonly bypasses = new Map<string, Fact>();
  /** An equality lasts as long as the latest edge of its path. */
  private readonly equalitiesUpTo = memoized((_: Edge<Fact>) => new Map<string, Equality>());
  private readonly rewritings = new WeakMap<Valuation<Fact>, Step>();

  constructor(
    private readonly closure: Congruence<Fact>,
    private readonly page: Pick<Page, 'atomFormula'>,
  ) {}

  noteBypass(fact: Fact): void {
    this.bypasses.set(pairKey(fact.atom.args[0], fact.atom.args[1]), fact);
  }

  /** The source applied to the values of these atoms. */
  application(formula: Formula, source: Source, premises: readonly Node[]): Step {
    const assertion = source.step();
    if (!premises.length && sameFormula(assertion.formula, formula)) return this.cited(source);
    const from = new Set(premises.flatMap((atom) => this.premise(atom) ?? []));
    const step: Step = { rule: 'Assertion', formula, from: [assertion, ...from] };
    this.sources.set(step, source);
    return step;
  }

  contradiction({ denied, affirmed }: Clash<Fact>): Step {
    const { asserted } = denied;
    const positive = affirmed
      ? this.rewriting(asserted, true, affirmed)
      : this.equation(asserted.args[0], asserted.args[1]);
    const negative = this.stepOf(denied.fact);
    const isExact = sameFormula(positive.formula, this.page.atomFormula(asserted.term));
    return isExact
      ? { rule: 'Contradiction', formula: FALSE, from: [positive, negative] }
      : { rule: 'Assertion', formula: FALSE, from: [negative, positive] };
  }

  /** A step of its own for each source, so that the sources in use can be told from the steps in use. */
  private readonly cited = memoized((source: Source): Step => {
    const step = source.step();
    const copy = step.rule === 'Given' ? { ...step } : step;
    this.sources.set(copy, source);
    return copy;
  });

  /** Its premises come first, without recursion: a row of facts may be as long as the proof. */
  private stepOf(last: Fact): Step {
    for (const fact of last.step ? [] : dependencyOrder([last], unstatedPremises)) {
      if (fact.step) continue;
      const formula = formulaOfLiteral(this.page, { positive: fact.positive, atom: fact.atom.term });
      fact.step = this.application(formula, fact.source, fact.premises);
      this.facts.set(fact.step, fact);
    }
    return last.step!;
  }

  private asPremise(fact: Fact): Step {
    return fact.source.showsConjunct ? this.cited(fact.source) : this.stepOf(fact);
  }

  /** What an assertion step cites for the value of an atom. It reads equations either way, and knows `t = t`. */
  private premise(atom: Node): Step | undefined {
    const { valuation, args } = atom;
    if (valuation) {
      const { asserted, swapped } = valuation;
      const isSame = args.every((arg, i) => arg === asserted.args[swapped ? 1 - i : i]);
      if (isSame) return this.asPremise(valuation.fact);
      if (!this.rewritings.has(valuation))
        this.rewritings.set(valuation, this.rewriting(atom, atom.truth > 0, valuation));
      return this.rewritings.get(valuation);
    }
    if (args[0] === args[1]) return undefined;
    const fact = this.factBetween(args[0], args[1]);
    return fact ? this.asPremise(fact) : this.equality(args[0], args[1]);
  }

  private equation(left: Node, right: Node): Step {
    const fact = this.factBetween(left, right);
    return fact ? this.stepOf(fact) : this.equality(left, right);
  }

  private factBetween(left: Node, right: Node): Fact | undefined {
    const { edges } = this.closure.path(left, right);
    return (edges.length === 1 ? edges[0].fact : undefined) ?? this.bypasses.get(pairKey(left, right));
  }

  private rewriting(atom: Node, positive: boolean, { fact, asserted, swapped }: Valuation<Fact>): Step {
    const wanted = swapped ? atom.args.toReversed() : atom.args;
    const args = this.argumentEqualities(asserted, wanted);
    const from = [this.stepOf(fact), ...args.filter((arg) => arg !== undefined)];
    const formula = formulaOfLiteral(this.page, { positive, atom: atom.term });
    return { rule: 'Rewriting', formula, positive, start: asserted.term, args, from };
  }

  private argumentEqualities({ args }: Node, others: readonly Node[]): (Equality | undefined)[] {
    return args.map((arg, i) => (arg === others[i] ? undefined : this.equality(arg, others[i])));
  }

  private equality(left: Node, right: Node): Equality {
    const { nodes, edges } = this.closure.path(left, right);
    const latest = minimumBy(edges, ({ time }) => -time)!;
    const known = this.equalitiesUpTo(latest);
    const key = pairKey(left, right);
    if (!known.has(key)) known.set(key, this.shortest(nodes, edges, latest.time));
    return known.get(key)!;
  }

  /** The path, where an equation or the equality of arguments does not lead more quickly from one term to a later one. */
  private shortest(nodes: readonly Node[], edges: readonly Edge<Fact>[], time: number): Equality {
    const byEquation = (fact: Fact): Leg => (fact.source.isEquation ? this.cited(fact.source) : this.stepOf(fact));
    const best: { rows: number; start: number; leg?: () => Leg }[] = [{ rows: 0, start: 0 }];
    for (let end = 1; end < nodes.length; end++) {
      const options = [];
      for (let start = nodes.length > MAX_PATH_SHORTENED ? end - 1 : 0; start < end; start++) {
        const [from, to] = [nodes[start], nodes[end]];
        const edge = start === end - 1 ? edges[start] : undefined;
        const fact = edge?.fact ?? this.bypasses.get(pairKey(from, to));
        if (fact) options.push({ rows: best[start].rows + 1, start, leg: () => byEquation(fact) });
        else if (edge || this.wereCongruent(from, to, time)) {
          const args = this.argumentEqualities(from, to.args);
          const rows = args.reduce((sum, arg) => sum + (arg?.rows ?? 0), best[start].rows);
          options.push({ rows, start, leg: () => args });
        }
      }
      best.push(minimumBy(options, ({ rows }) => rows)!);
    }
    const [terms, legs] = [[nodes.at(-1)!.term], [] as Leg[]];
    for (let end = nodes.length - 1; end > 0; end = best[end].start) {
      terms.push(nodes[best[end].start].term);
      legs.push(best[end].leg!());
    }
    return equality(terms.reverse(), legs.reverse());
  }

  /** Before that time, so that no equality is explained by itself. */
  private wereCongruent(one: Node, other: Node, time: number): boolean {
    return (
      one.symbol === other.symbol &&
      one.args.every((arg, i) => arg.representative === other.args[i].representative) &&
      one.args.every((arg, i) => this.closure.path(arg, other.args[i]).edges.every((edge) => edge.time < time))
    );
  }
}

const pairKey = (one: Node, other: Node): string =>
  one.index < other.index ? `${one.index} ${other.index}` : `${other.index} ${one.index}`;
