/** Flat clauses for the model finder: every argument is a variable (Claessen and Sörensson, Paradox). */
import type { Clause } from '../clauses/clause';
import { isEquation, type Application, type Term } from '../logic/term';
import { tableKey } from './model';

export interface Relation {
  /** None for one that flattening introduced. */
  readonly symbol: string | undefined;
  readonly arity: number;
  readonly isPredicate: boolean;
}

/** A function's last variable is its value. With no relation, it is the equation between two variables. */
export interface FlatLiteral {
  readonly positive: boolean;
  readonly relation: Relation | undefined;
  readonly variables: readonly number[];
}

export type FlatClause = readonly FlatLiteral[];

export const variablesOfFlat = (clause: FlatClause): number[] => [
  ...new Set(clause.flatMap(({ variables }) => variables)),
];

export class Flattener {
  readonly relations: Relation[] = [];
  readonly clauses: FlatClause[] = [];
  private readonly named = new Map<string, Relation>();
  private readonly constants = new Map<Term, Relation>();

  add(clause: Clause): void {
    const literals: FlatLiteral[] = [];
    const numbers = new Map<Term, number>();
    const numberOf = (term: Term): number => {
      if (numbers.has(term)) return numbers.get(term)!;
      const definition = term.kind === 'application' && this.describe(term, numberOf);
      const number = numbers.set(term, numbers.size).get(term)!;
      if (definition)
        literals.push({ positive: false, relation: definition.relation, variables: [...definition.args, number] });
      return number;
    };
    const merged: [number, number][] = [];
    for (const { positive, atom } of clause) {
      const [left, right] = isEquation(atom) && atom.args[0].kind === 'variable' ? atom.args.toReversed() : atom.args;
      if (!isEquation(atom))
        literals.push({ positive, relation: this.relationFor(atom, true), variables: atom.args.map(numberOf) });
      else if (!positive) merged.push([numberOf(left), numberOf(right)]);
      else if (left.kind === 'variable')
        literals.push({ positive, relation: undefined, variables: [numberOf(left), numberOf(right)] });
      else {
        const { relation, args } = this.describe(left, numberOf);
        literals.push({ positive, relation, variables: [...args, numberOf(right)] });
      }
    }
    // `x ≠ y ∨ C` is `C` with one variable for both.
    let representatives = [...Array(numbers.size).keys()];
    for (const pair of merged) {
      const [dropped, kept] = pair.map((number) => representatives[number]);
      representatives = representatives.map((number) => (number === dropped ? kept : number));
    }
    this.split(
      literals.map((literal) => ({
        ...literal,
        variables: literal.variables.map((number) => representatives[number]),
      })),
    );
  }

  private relationFor({ symbol, args }: Application, isPredicate: boolean): Relation {
    const key = tableKey(symbol, args.length, isPredicate);
    if (!this.named.has(key)) this.named.set(key, this.declare({ symbol, arity: args.length, isPredicate }));
    return this.named.get(key)!;
  }

  private declare(relation: Relation): Relation {
    this.relations.push(relation);
    return relation;
  }

  /** A ground term becomes a constant, which costs a clause one variable instead of one for each subterm. */
  private describe(term: Application, numberOf: (term: Term) => number): { relation: Relation; args: number[] } {
    if (!term.ground || !term.args.length)
      return { relation: this.relationFor(term, false), args: term.args.map(numberOf) };
    if (!this.constants.has(term)) {
      const constant = this.declare({ symbol: undefined, arity: 0, isPredicate: false });
      const value = term.args.length;
      const args = term.args.map((arg, i) => ({
        positive: false,
        relation: this.describe(arg as Application, numberOf).relation,
        variables: [i],
      }));
      this.constants.set(term, constant);
      this.split([
        ...args,
        { positive: false, relation: this.relationFor(term, false), variables: [...term.args.keys(), value] },
        { positive: true, relation: constant, variables: [value] },
      ]);
    }
    return { relation: this.constants.get(term)!, args: [] };
  }

  /** The instances of a clause grow exponentially with its variables, so it is cut in two where few are shared. */
  private split(start: FlatClause): void {
    let clause = start;
    for (let all; (all = variablesOfFlat(clause)).length > 2;) {
      const around = all.map((variable) =>
        variablesOfFlat(clause.filter(({ variables }) => variables.includes(variable))),
      );
      const smallest = around.reduce((a, b) => (b.length < a.length ? b : a));
      if (smallest.length === all.length) break;
      const inside = clause.filter(({ variables }) => variables.every((variable) => smallest.includes(variable)));
      const outside = clause.filter((literal) => !inside.includes(literal));
      const variables = variablesOfFlat(outside).filter((variable) => smallest.includes(variable));
      const relation = this.declare({ symbol: undefined, arity: variables.length, isPredicate: true });
      this.clauses.push([...inside, { positive: true, relation, variables }]);
      clause = [...outside, { positive: false, relation, variables }];
    }
    this.clauses.push(clause);
  }
}
