/** Drops equations that hold by associativity and commutativity alone: there are too many of them to keep. */
import { isEquational, type Literal } from './clause';
import { variablesIn, type Term } from './terms';

/** `x + (y + z) = y + (x + z)` and the like are kept: with them, rewriting sorts every sum. */
const LARGEST_KEPT = 5;

export class AssociativeCommutative {
  private readonly associative = new Set<number>();
  private readonly commutative = new Set<number>();
  private readonly both = new Set<number>();

  /** Takes note of a unit equation that states one of the two laws. */
  observe({ left, right }: Literal): void {
    if (left.symbol !== right.symbol || left.args.length !== 2 || variablesIn(left).size !== left.variables) return;
    if (left.size === 3 && left.variables === 2 && left.args[0] === right.args[1] && left.args[1] === right.args[0])
      this.commutative.add(left.symbol);
    if (left.size === 5 && left.variables === 3 && left !== right) {
      const [first, second] = [left, right].map((side) => operandsOf(side, left.symbol, []));
      if (first.length === 3 && second.length === 3 && first.every((operand, i) => operand === second[i]))
        this.associative.add(left.symbol);
    }
    if (this.associative.has(left.symbol) && this.commutative.has(left.symbol)) this.both.add(left.symbol);
  }

  isTrivial(literal: Literal): boolean {
    const { left, right, positive } = literal;
    return (
      this.both.size > 0 && positive && isEquational(literal) && left.size > LARGEST_KEPT && this.equal(left, right)
    );
  }

  private equal(s: Term, t: Term): boolean {
    if (s === t) return true;
    if (s.symbol !== t.symbol || s.size !== t.size || s.weight !== t.weight || s.variables !== t.variables)
      return false;
    if (!this.both.has(s.symbol)) return s.args.every((arg, i) => this.equal(arg, t.args[i]));
    const unmatched = operandsOf(t, t.symbol, []);
    return operandsOf(s, s.symbol, []).every((operand) => {
      const twin = unmatched.findIndex((other) => this.equal(operand, other));
      return twin >= 0 && unmatched.splice(twin, 1);
    });
  }
}

function operandsOf(term: Term, symbol: number, found: Term[]): Term[] {
  if (term.symbol === symbol) for (const arg of term.args) operandsOf(arg, symbol, found);
  else found.push(term);
  return found;
}
