/** A clause is the disjunction of its components, which share no variables. Each is a literal of the SAT solver. */
import { clauseVariables, literalKey, substituteLiteral, type Clause, type Literal } from '../../clauses/clause';
import { groupBy } from '../../logic/collections';
import { variable } from '../../logic/term';

/** The places of the literals of each component. */
export function partsOf<L>(literals: readonly L[], variablesIn: (literal: L) => Iterable<unknown>): number[][] {
  const leaders = literals.map((_, place) => place);
  const leaderOf = (place: number): number => {
    let leader = place;
    while (leaders[leader] !== leader) leader = leaders[leader];
    return (leaders[place] = leader);
  };
  const firstWith = new Map<unknown, number>();
  literals.forEach((literal, place) => {
    for (const name of variablesIn(literal))
      if (firstWith.has(name)) leaders[leaderOf(place)] = leaderOf(firstWith.get(name)!);
      else firstWith.set(name, place);
  });
  return [...groupBy(literals.keys(), leaderOf).values()];
}

const partsOfClause = (clause: Clause): number[][] => partsOf(clause, (literal) => clauseVariables([literal]));

/** Otherwise it holds in every case, and is saturated as it is. */
export const isSplit = (clause: Clause): boolean => partsOfClause(clause).length > 1 || clause[0]?.atom.ground;

/** A rider, as `graft` has them, is a literal of the solver and a place in its component. */
const PLACES = 2 ** 20;
export const riderOf = (literal: number, place = 0): number => literal * PLACES + place;
export const literalOfRider = (rider: number): number => Math.floor(rider / PLACES);

/** Only a ground literal has a negation among the components. */
export class Components {
  /** For each variable of the solver. Those that are ground are positive. */
  readonly clauses: Clause[] = [];
  private readonly variables = new Map<number | string, number>();

  isGround(literal: number): boolean {
    return this.clauses[literal >> 1][0].atom.ground;
  }

  clauseOf(literal: number): Clause {
    const clause = this.clauses[literal >> 1];
    return literal & 1 ? [{ positive: false, atom: clause[0].atom }] : clause;
  }

  /** One for each literal of the clause. */
  ridersOf(clause: Clause): number[] {
    const riders: number[] = [];
    for (const part of partsOfClause(clause)) {
      const literal = this.literalFor(part.map((place) => clause[place]));
      part.forEach((place, i) => (riders[place] = riderOf(literal, i)));
    }
    return riders;
  }

  private literalFor(component: Clause): number {
    const [{ atom, positive }] = component;
    if (atom.ground) {
      const affirmed: Literal = { atom, positive: true };
      return 2 * this.variableFor(literalKey(affirmed), [affirmed]) + Number(!positive);
    }
    const numbered = new Map(clauseVariables(component).map((name, i) => [name, variable(`x${i + 1}`)]));
    const variant = component.map((literal) => substituteLiteral(literal, numbered));
    return 2 * this.variableFor(variant.map((each) => (each.positive ? each.atom.id : ~each.atom.id)).join(), variant);
  }

  private variableFor(key: number | string, clause: Clause): number {
    if (!this.variables.has(key)) this.variables.set(key, this.clauses.push(clause) - 1);
    return this.variables.get(key)!;
  }
}
