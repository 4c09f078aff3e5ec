/** Writes an argument about flat terms as steps that the checker accepts, with every rearrangement a row. */
import { replacements, universalEquation } from '../../core/instances';
import { groupBy, minimumBy, sumBy } from '../../logic/collections';
import { childrenOf, equation, forall, implies, instantiate, sidesOf, type Formula } from '../../logic/formula';
import { shapeOf } from '../../logic/shape';
import { substitute, type Substitution } from '../../logic/substitution';
import { app, replaceAt, subtermAt, subterms, variable, variablesOf, type Term, type Variable } from '../../logic/term';
import { hypothesis, step, type Step } from '../step';
import type { Vocabulary } from '../vocabulary';
import { beside, type Cancellation, type Group } from './cancelling';
import type { FlatTerms } from './flat-terms';
import {
  anyLetterOf,
  applicationsBetween,
  reversed,
  type Application,
  type Calculation,
  type Given,
  type Law,
} from './law';
import { HOLE, Rearranger, type Move } from './rearranging';
import { claimOf, isMemorable, type Argument } from './shortening';
import type { SilentLaw } from './silent-laws';

const LETTERS = [...'xyzuvw'];
/** Of the ways in which a law gives a row, so many are compared. */
const MAX_APPLICATIONS = 6;

interface Row {
  readonly term: Term;
  readonly by: Step;
}

export interface Sources {
  stepOf(given: Given): Step;
  silent(law: SilentLaw): Step;
  axiomFor(formula: Formula): Step | undefined;
}

const productIn = ({ symbol, side }: Group, term: Term, common: Term): Term => app(symbol, beside(side, term, common));

/** `∀x y z. x + z = y + z ⇒ x = y`, with the common operand bound last, second or first. */
function cancellationLaws(group: Group): Formula[] {
  const [x, y, z] = LETTERS.map((letter) => variable(letter));
  const law = implies(equation(productIn(group, x, z), productIn(group, y, z)), equation(x, y));
  return [
    [x, y, z],
    [x, z, y],
    [z, x, y],
  ].map((variables) => forall(variables, law));
}

export class ChainWriter {
  private readonly rearranger: Rearranger;
  /** What is used once and is not worth knowing is shown only for the terms at hand. */
  private readonly steps = new Map<Law, Calculation>();
  /** The laws of cancellation that are cited. */
  private readonly cancelling = new Map<Group, Step>();
  /** What the general laws speak of, as they do of a homomorphism. */
  private readonly fixed = new Set<Term>();
  private readonly lemmas = new Map<Law, Given>();

  constructor(
    private readonly terms: FlatTerms,
    private readonly vocabulary: Vocabulary,
    private readonly cancellation: Cancellation,
    private readonly sources: Sources,
  ) {
    this.rearranger = new Rearranger(terms);
  }

  /** `left` and `right` are the sides of the claim as they are written. */
  write(argument: Argument, left: Term, right: Term): Step {
    const entries = [...argument];
    for (const { left: one, right: other } of entries.flatMap(([, { laws }]) => laws))
      if (!one.ground || !other.ground) subterms(one, subterms(other, this.fixed));
    const cancelled = entries.flatMap(([, calculation]) => this.cancellation.within(calculation));
    for (const [group, uses] of groupBy(cancelled, (each) => each.group)) {
      const law = cancellationLaws(group).flatMap((each) => this.sources.axiomFor(each) ?? [])[0];
      // Done once, it is only "the same to both sides".
      if (law ?? uses.length > 1) this.cancelling.set(group, law ?? this.cancellationLemma(group));
    }
    const cited = entries.flatMap(([, { laws }]) => laws);
    for (const [law, calculation] of entries.slice(0, -1))
      if (isMemorable(this.terms, law) || cited.filter((other) => other === law).length > 1)
        this.lemmas.set(law, this.lemma(law, calculation));
      else this.steps.set(law, calculation);
    return this.chain(entries.at(-1)![1], left, right);
  }

  private lemma(law: Law, proof: Calculation, isNamed = true): Given {
    const { terms, vocabulary } = this;
    // A step on the way is read in the direction that multiplies out; any other equation begins with its longer side.
    const growth = sumBy(proof.laws.entries(), ([i, { left, right }]) =>
      isNamed || left.size === 1 || right.size === 1
        ? 0
        : terms.lengthOf(proof.terms[i + 1]) - terms.lengthOf(proof.terms[i]),
    );
    const isTurned = (growth || terms.lengthOf(law.left) - terms.lengthOf(law.right)) < 0;
    const calculation = isTurned ? reversed(proof) : proof;
    const [left, right] = (isTurned ? [law.right, law.left] : [law.left, law.right]).map((term) => terms.nested(term));
    const own = [...variablesOf(right, variablesOf(left))];
    const elements = new Map<Variable, Term>(own.map((name) => [name, vocabulary.element()]));
    const anything = anyLetterOf(substitute(left, elements));
    const values = new Map([
      ...proof.terms.flatMap((term) => [...variablesOf(term)]).map((name) => [name, anything] as const),
      ...elements,
    ]);
    const chain = this.chain(
      { ...calculation, terms: calculation.terms.map((term) => terms.substitute(term, values)) },
      substitute(left, elements),
      substitute(right, elements),
    );
    if (!own.length) {
      const isGeneral = [...subterms(right, subterms(left))].every(
        (term) => !vocabulary.isLocal(term) || this.fixed.has(term),
      );
      return { left, right, step: { ...chain, lemma: isNamed && isGeneral && isMemorable(terms, law) } };
    }
    const letters = new Map(own.map((name, i) => [name, variable(LETTERS[i] ?? `x${i}`)]));
    const [first, second] = [left, right].map((side) => vocabulary.unsealed(substitute(side, letters)));
    const statement = forall(letters.values(), equation(first, second));
    return {
      left,
      right,
      step: step('ForallI', statement, [chain], { lemma: true, introduces: [...elements.values()] }),
    };
  }

  private cancellationLemma(group: Group): Step {
    const { terms } = this;
    const introduces = [0, 1, 2].map(() => this.vocabulary.element());
    const [statement] = cancellationLaws(group);
    const [premise, conclusion] = childrenOf(instantiate(statement, introduces));
    const [[left, right], assumed] = [sidesOf(premise)!, hypothesis(premise)];
    const law = { left: terms.flat(left), right: terms.flat(right) };
    this.lemmas.set(law, { left, right, step: assumed });
    const chain = this.plainChain(this.cancellation.by(group, law)!, introduces[0], introduces[1]);
    return step('ForallI', statement, [step('ImpI', implies(premise, conclusion), [assumed, chain])], {
      lemma: true,
      introduces,
    });
  }

  private chain(calculation: Calculation, left: Term, right: Term): Step {
    const found = this.cancellation.within(calculation).filter(({ group }) => this.cancelling.has(group));
    const cancelled = minimumBy(found, ({ group }) => Number(this.cancelling.get(group)!.rule !== 'Hyp'));
    if (!cancelled) return this.plainChain(calculation, left, right);
    const { group, common, premise } = cancelled;
    const [first, second] = [left, right].map((side) => productIn(group, side, this.terms.nested(common)));
    const formula = equation(this.vocabulary.unsealed(left), this.vocabulary.unsealed(right));
    return step('Assertion', formula, [this.cancelling.get(group)!, this.plainChain(premise, first, second)]);
  }

  private specialised({ terms, laws }: Calculation): Calculation {
    const special = laws.map((law, i) => {
      const proof = this.steps.get(law);
      if (!proof || terms[i] === terms[i + 1]) return law;
      const [{ values }] = applicationsBetween(this.terms, terms[i], terms[i + 1], law);
      const rows = { ...proof, terms: proof.terms.map((term) => this.terms.substitute(term, values)) };
      const instance = claimOf(rows);
      this.lemmas.set(instance, this.lemma(instance, rows, false));
      return instance;
    });
    return { terms, laws: special };
  }

  private plainChain(general: Calculation, left: Term, right: Term): Step {
    const calculation = this.specialised(general);
    const forwards = this.rows(calculation, left, right);
    const backwards = this.rows(reversed(calculation), right, left);
    const rows = merged(
      left,
      forwards.length <= backwards.length
        ? forwards
        : backwards.map(({ by }, i) => ({ term: backwards[i - 1]?.term ?? right, by })).reverse(),
      this.vocabulary,
    );
    const terms = [left, ...rows.map(({ term }) => term)].map(this.vocabulary.unsealed);
    const formula = equation(terms[0], terms.at(-1)!);
    const from = rows.map(({ by }) => by);
    return rows.length ? step('Chain', formula, from, { terms }) : step('Refl', formula);
  }

  private rows({ terms, laws }: Calculation, start: Term, end: Term): Row[] {
    const rows: Row[] = [];
    const current = (): Term => rows.at(-1)?.term ?? start;
    laws.forEach((law, i) => {
      if (terms[i] === terms[i + 1]) return;
      const found = applicationsBetween(this.terms, terms[i], terms[i + 1], law).slice(0, MAX_APPLICATIONS);
      const ways = found.map((application) => this.applying(law, application, current()));
      rows.push(...minimumBy(ways, ({ length }) => length)!);
    });
    return [...rows, ...this.silently(this.rearranger.fit(current(), end, new Map()))];
  }

  private silently(moves: readonly Move[]): Row[] {
    return moves.map((move) => ({ term: move.term, by: this.sources.silent(move) }));
  }

  private applying(law: Law, { values, context, forwards }: Application, term: Term): Row[] {
    const { terms, rearranger } = this;
    const given = law.given ?? this.lemmas.get(law)!;
    const isAsWritten = forwards === (terms.flat(given.left) === law.left);
    const [from, to] = isAsWritten ? [given.left, given.right] : [given.right, given.left];
    const exposed = rearranger.expose(term, context(HOLE), terms.substitute(terms.flat(from), values));
    const outer = exposed.moves.at(-1)?.term ?? term;
    const part = subtermAt(outer, exposed.at);
    const written = new Map<Variable, Term>();
    const fitting = rearranger.fit(part, from, values, written);
    const instance: Substitution = new Map([
      ...[...values].map(([name, value]) => [name, terms.nested(value)] as const),
      ...written,
    ]);
    return [
      ...this.silently([
        ...exposed.moves,
        ...fitting.map((move) => ({ ...move, term: replaceAt(outer, exposed.at, move.term) })),
      ]),
      {
        term: replaceAt(outer, exposed.at, substitute(to, instance)),
        by: law.given ? this.sources.stepOf(given) : given.step,
      },
    ];
  }
}

/** Two rows by one equation are one if it is applied in different places; rows that come back to a term go. */
function merged(start: Term, rows: readonly Row[], { unsealed }: Vocabulary): Row[] {
  const done: Row[] = [];
  for (const row of rows) {
    const earlier = [start, ...done.map(({ term }) => term)].indexOf(row.term);
    const [before, universal] = [done.at(-2)?.term ?? start, universalEquation(shapeOf(row.by.formula))!];
    if (earlier >= 0) done.length = earlier;
    else if (done.at(-1)?.by === row.by && replacements(unsealed(before), unsealed(row.term), universal))
      done[done.length - 1] = row;
    else done.push(row);
  }
  return done;
}
