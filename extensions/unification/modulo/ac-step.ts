/** One equation between sums, solved as Stickel does: a Diophantine basis, and subsets of it. */
import { variablesOf, type Term, type Variable } from '../../../kernel/logic/term';
import { sameHead } from '../../../kernel/logic/unification';
import { render, richTerm, type Rich } from '../../../kernel/views/rich-text';
import type { Run, Stage } from '../engine/run';
import type { Step } from '../engine/search';
import { richEquation } from '../engine/views';
import type { Equation, Laws } from '../theory/theory';
import { canonicalProduct, multisetOf, operandsOf } from './canonical';
import { basisOf, subsetsOf, type Vector } from './diophantine';
import { binding, replacing, type System } from './system';

/** The switch for dropping a basis vector that would identify two arguments that clash. */
export const COMPATIBILITY = 'compatibility';
/** Up to this many arguments, a trace also lists the vectors that are of no use. */
const SHOWN_IN_FULL = 8;

interface Column {
  readonly term: Term;
  /** Negative on the right side. */
  readonly coefficient: number;
}

function columnsOf(operands: readonly Term[], sign: number): Column[] {
  const isVariable = (term: Term): number => Number(term.kind === 'variable');
  return [...multisetOf(operands)]
    .sort(([first, m], [second, n]) => n - m || isVariable(second) - isVariable(first))
    .map(([term, count]) => ({ term, coefficient: sign * count }));
}

const clash = (left: Term, right: Term): boolean =>
  left.kind === 'application' &&
  right.kind === 'application' &&
  (!sameHead(left, right) || (left.ground && right.ground));

class SumEquation {
  private readonly columns: readonly Column[];
  private readonly alienColumns: readonly number[];
  private readonly unit: Term | undefined;

  constructor(
    private readonly symbol: string,
    private readonly equation: Equation,
    private readonly laws: Laws,
    private readonly run: Run,
  ) {
    this.unit = laws.get(symbol)!.unit;
    const [left, right] = [equation.left, equation.right].map((side) => operandsOf(symbol, side, this.unit));
    this.columns = [...columnsOf(left, 1), ...columnsOf(right, -1)];
    this.alienColumns = [...this.columns.keys()].filter((i) => this.columns[i].term.kind === 'application');
  }

  private aliensIn(vector: Vector): Term[] {
    return this.alienColumns.flatMap((i) => (vector[i] ? [this.columns[i].term] : []));
  }

  /** Why no unifier can use the vector. */
  private flawOf(vector: Vector): string | undefined {
    if (this.alienColumns.some((i) => vector[i] > 1)) return 'it makes a sum of what is none';
    const aliens = this.run.uses(COMPATIBILITY) ? this.aliensIn(vector) : [];
    return aliens.some((alien, i) => i && clash(aliens[0], alien)) ? 'it identifies arguments that clash' : undefined;
  }

  private stageOf(basis: readonly Vector[], names: readonly Variable[]): Stage {
    const side = (sign: number): Rich[] =>
      this.columns
        .filter(({ coefficient }) => coefficient * sign > 0)
        .map(({ term, coefficient }, i) => [i ? ' + ' : '', `${Math.abs(coefficient)}·[`, richTerm(term), ']']);
    const orZero = (terms: Rich[]): Rich => (terms.length ? terms : '0');
    return {
      title: [
        'The basis for ',
        richEquation(this.equation),
        ', that is, for ',
        orZero(side(1)),
        ' = ',
        orZero(side(-1)),
        ':',
      ],
      table: {
        columns: [
          { faint: true },
          ...this.columns.map(({ term }) => ({ title: render(richTerm(term), 'text') })),
          {},
          { wraps: 1, faint: true },
        ],
        rows: basis.map((vector, k) => ({
          cells: [
            String(k + 1),
            ...vector.map(String),
            richTerm(this.aliensIn(vector)[0] ?? names[k]),
            this.flawOf(vector) ? `dropped: ${this.flawOf(vector)}` : '',
          ],
        })),
      },
    };
  }

  *steps(system: System): Generator<Step<System>> {
    const { columns, run, unit, laws } = this;
    const inFull = run.options.records && columns.length <= SHOWN_IN_FULL;
    const basis = basisOf(
      columns.map(({ coefficient }) => coefficient),
      run.budget,
      (vector) => inFull || !this.flawOf(vector),
    );
    const aliens = basis.map((vector) => this.aliensIn(vector));
    const names = basis.map(() => run.fresh.next());
    run.stage(() => this.stageOf(basis, names));
    const usable = [...basis.keys()].filter((k) => !this.flawOf(basis[k]));
    // With a unit, a vector of variables alone can be erased later, so every unifier takes it.
    const always = unit ? usable.filter((k) => !aliens[k].length) : [];
    const optional = usable.filter((k) => !always.includes(k));
    const bounds = columns.map(({ term }) =>
      term.kind === 'variable'
        ? { least: unit ? (0 as const) : (1 as const), most: Infinity }
        : { least: 1 as const, most: 1 },
    );
    const identifications = aliens.map(([left, ...others]) => others.map((right) => ({ left, right })));
    const identifies = identifications.some(({ length }) => length);
    const inAliens = new Set(this.alienColumns.flatMap((i) => [...variablesOf(columns[i].term)]));
    const isCircular = columns.some(({ term }) => inAliens.has(term as Variable));
    const rest = replacing(system, this.equation, []);
    const summands = names.map((name, k) => aliens[k][0] ?? name);
    for (const chosen of subsetsOf(
      optional.map((k) => basis[k]),
      bounds,
      run.budget,
    )) {
      const subset = (): number[] => [...always, ...chosen.map((i) => optional[i])].sort((a, b) => a - b);
      const values = () => this.valuesFor(subset(), basis, summands);
      const added = identifies ? subset().flatMap((k) => identifications[k]) : [];
      const remaining = added.length ? replacing(system, this.equation, added) : rest;
      yield {
        rule: 'Subset',
        state: isCircular
          ? replacing(system, this.equation, [...[...values()].map(([left, right]) => ({ left, right })), ...added])
          : binding(remaining, values, laws),
        note: run.options.records
          ? `{${subset()
              .map((k) => k + 1)
              .join(', ')}}`
          : undefined,
      };
    }
  }

  private valuesFor(
    subset: readonly number[],
    basis: readonly Vector[],
    summands: readonly Term[],
  ): Map<Variable, Term> {
    const values = new Map<Variable, Term>();
    for (const [i, { term }] of this.columns.entries()) {
      if (term.kind !== 'variable') continue;
      const operands: Term[] = [];
      for (const k of subset) for (let n = basis[k][i]; n > 0; n--) operands.push(summands[k]);
      values.set(term, canonicalProduct(this.symbol, operands, this.laws.get(this.symbol)!));
    }
    return values;
  }
}

/** The sides have no argument in common. An argument that is no variable is taken to keep its top symbol. */
export const sumSteps = (
  system: System,
  equation: Equation,
  symbol: string,
  laws: Laws,
  run: Run,
): Iterable<Step<System>> => new SumEquation(symbol, equation, laws, run).steps(system);
