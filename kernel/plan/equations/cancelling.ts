/** "Add −u to both sides": from `s + u = t + u` to `s = t`, where the laws give an identity and inverses. */
import { app, variablesOf, type Application, type Term } from '../../logic/term';
import { shared, without, type FlatTerms } from './flat-terms';
import { applicationsBetween, directionsOf, endOf, joined, startingAt, type Calculation, type Law } from './law';

type Side = 'left' | 'right';

/** What it takes to remove an operand on one side of a product. */
export interface Group {
  readonly symbol: string;
  readonly side: Side;
  readonly unit: Term;
  readonly identity: Law;
  readonly inverse: Law;
  inverseOf(term: Term): Term;
}

/** `s = t` by cancellation: the premise leads from `s + common` to `t + common`. */
export interface Cancelled {
  readonly group: Group;
  readonly common: Term;
  readonly premise: Calculation;
}

/** The operands of a product in which `common` stands on that side of the term. */
export const beside = (side: Side, term: Term, common: Term): Term[] =>
  side === 'right' ? [term, common] : [common, term];

function groupsIn(terms: FlatTerms, laws: readonly Law[]): Group[] {
  const rules = laws.flatMap(directionsOf).filter(({ from }) => terms.isProduct(from) && variablesOf(from).size === 1);
  return rules.flatMap(({ from, to: unit, law: inverse }) =>
    (['right', 'left'] as const).flatMap((side): Group[] => {
      const { symbol, args } = from as Application;
      const [x] = variablesOf(from);
      const product = (term: Term, other: Term): Term => terms.make(symbol, beside(side, term, other));
      const inverted = args.find((arg) => arg !== x);
      if (!unit.ground || !inverted || inverted.ground || from !== product(x, inverted)) return [];
      const identity = rules.find((rule) => rule.to.kind === 'variable' && rule.from === product(rule.to, unit))?.law;
      const inverseOf = (term: Term): Term => terms.substitute(inverted, new Map([[x, term]]));
      return identity ? [{ symbol, side, unit, identity, inverse, inverseOf }] : [];
    }),
  );
}

export class Cancellation {
  readonly groups: Group[];

  constructor(
    private readonly terms: FlatTerms,
    private readonly laws: readonly Law[],
  ) {
    this.groups = groupsIn(terms, laws);
  }

  /** A calculation by the law, between its sides without what they have in common. */
  of(law: Law): Calculation | undefined {
    for (const group of this.groups) {
      const found = this.by(group, law);
      if (found) return found;
    }
    return undefined;
  }

  /** They cancel something from both sides of a lemma and do other work in between. */
  isMuddled(laws: readonly Law[]): boolean {
    const others = laws.filter(
      (law) => !this.groups.some(({ identity, inverse }) => law === identity || law === inverse),
    );
    return others.some(({ given }) => given) && others.some((law) => law.proof && this.of(law));
  }

  /** If the calculation brings an inverse in at its start and out at its end: what it shows in between. */
  within(calculation: Calculation): Cancelled[] {
    return this.groups.flatMap((group) => this.stripped(calculation, group) ?? []);
  }

  private stripped({ terms: rows, laws }: Calculation, group: Group): Cancelled | undefined {
    const { terms } = this;
    const { symbol, side, unit, inverseOf } = group;
    const [first, last] = [rows[0] === unit ? 1 : 2, rows.length - (rows.at(-1) === unit ? 2 : 3)];
    if (last <= first) return undefined;
    const product = (term: Term, other: Term): Term => terms.make(symbol, beside(side, term, other));
    for (const undo of terms.factorsOf(symbol, rows[first])) {
      const [common] = undo.kind === 'application' ? undo.args : [];
      if (!common || inverseOf(common) !== undo) continue;
      const inner = rows.slice(first, last + 1).flatMap((row) => {
        const rest = without(terms.factorsOf(symbol, row), [undo]);
        return rest?.length && product(terms.product(symbol, rest), undo) === row ? [terms.product(symbol, rest)] : [];
      });
      const isValid =
        inner.length === last - first + 1 &&
        inner.slice(1).every((row, i) => applicationsBetween(terms, inner[i], row, laws[first + i]).length);
      const start = isValid && this.step(product(rows[0], common), inner[0]);
      const end = isValid && this.step(inner.at(-1)!, product(endOf({ terms: rows, laws }), common));
      if (start && end)
        return { group, common, premise: joined(start, { terms: inner, laws: laws.slice(first, last) }, end) };
    }
    return undefined;
  }

  /** No row, or one by a given law. */
  private step(from: Term, to: Term): Calculation | undefined {
    if (from === to) return startingAt(from);
    const law = this.laws.find((each) => applicationsBetween(this.terms, from, to, each).length);
    return law && { terms: [from, to], laws: [law] };
  }

  by({ symbol, side, unit, identity, inverse, inverseOf }: Group, law: Law): Calculation | undefined {
    const { terms } = this;
    if (![law.left, law.right].some((term) => terms.factorsOf(symbol, term).length > 1)) return undefined;
    const turned = (factors: readonly Term[]): readonly Term[] => (side === 'right' ? factors : factors.toReversed());
    const product = (factors: readonly Term[]): Term => terms.product(symbol, turned(factors));
    const [ours, theirs] = [law.left, law.right].map((term) => turned(terms.factorsOf(symbol, term)));
    const commutes = terms.commutes(app(symbol, [unit, unit]));
    let count = 0;
    while (count < ours.length && ours.at(-1 - count) === theirs.at(-1 - count)) count++;
    const common = commutes ? shared(ours, theirs) : ours.slice(ours.length - count);
    if (!common.length || common.includes(unit)) return undefined;
    const undo = inverseOf(product(common));
    const wayDown = (factors: readonly Term[]): Calculation => {
      const rest = commutes ? without(factors, common)! : factors.slice(0, -count);
      const rows = [product([...factors, undo]), product([...rest, unit])];
      return rest.length
        ? { terms: [...rows, product(rest)], laws: [inverse, identity] }
        : { terms: rows, laws: [inverse] };
    };
    const [left, right] = [wayDown(ours), wayDown(theirs)];
    return {
      terms: [...left.terms.toReversed(), ...right.terms],
      laws: [...left.laws.toReversed(), law, ...right.laws],
    };
  }
}
