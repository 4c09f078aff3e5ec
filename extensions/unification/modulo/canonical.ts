/**
 * Terms modulo the laws of their symbols. The canonical form has no units or repetitions, is sorted under commutative
 * symbols and grouped to the left under associative ones. So equal terms have one canonical form, except under a symbol
 * that is associative and idempotent but not commutative, where only neighbouring repetitions go.
 */
import { substitute, type Substitution } from '../../../kernel/logic/substitution';
import { app, mapArgs, type Application, type Term } from '../../../kernel/logic/term';
import type { Laws, SymbolLaws } from '../theory/theory';

const compareNames = (left: string, right: string): number =>
  left.length - right.length || (left < right ? -1 : left > right ? 1 : 0);

/** A total order that depends on nothing but the terms: applications first, and `z2` before `z10`. */
export function compareTerms(left: Term, right: Term): number {
  if (left === right) return 0;
  if (left.kind === 'variable') return right.kind === 'variable' ? compareNames(left.name, right.name) : 1;
  if (right.kind === 'variable') return -1;
  const byHead = left.args.length - right.args.length || compareNames(left.symbol, right.symbol);
  if (byHead) return byHead;
  const index = left.args.findIndex((arg, i) => arg !== right.args[i]);
  return compareTerms(left.args[index], right.args[index]);
}

export const lawsAt = (term: Term, laws: Laws): SymbolLaws | undefined =>
  term.kind === 'application' && term.args.length === 2 ? laws.get(term.symbol) : undefined;

export const isHeadedBy = (symbol: string, term: Term): boolean =>
  term.kind === 'application' && term.symbol === symbol && term.args.length === 2;

/** The term as a product under an associative symbol. The unit is the empty product. */
export function operandsOf(symbol: string, term: Term, unit?: Term): Term[] {
  const operands: Term[] = [];
  const stack = [term];
  for (let top; (top = stack.pop());) {
    if (isHeadedBy(symbol, top)) stack.push((top as Application).args[1], (top as Application).args[0]);
    else if (top !== unit) operands.push(top);
  }
  return operands;
}

/** The arguments, flattened if the symbol is associative. */
export const flatArguments = (term: Application, laws: Laws): readonly Term[] =>
  lawsAt(term, laws)?.associative ? operandsOf(term.symbol, term) : term.args;

/** The operands in their order, grouped to the left. */
export const productOf = (symbol: string, operands: readonly Term[], unit?: Term): Term =>
  operands.length ? operands.reduce((left, right) => app(symbol, [left, right])) : unit!;

/** The canonical form of a symbol applied to canonical terms; an associative one takes any number of them. */
export function canonicalProduct(symbol: string, args: readonly Term[], own: SymbolLaws): Term {
  let operands = own.associative
    ? args.flatMap((arg) => operandsOf(symbol, arg, own.unit))
    : args.filter((arg) => arg !== own.unit);
  if (own.commutative) operands.sort(compareTerms);
  if (own.idempotent) operands = operands.filter((operand, i, all) => operand !== all[i - 1]);
  return productOf(symbol, operands, own.unit);
}

const knownForms = new WeakMap<Laws, WeakMap<Term, Term>>();

export function canonical(term: Term, laws: Laws): Term {
  if (!laws.size) return term;
  let known = knownForms.get(laws);
  if (!known) knownForms.set(laws, (known = new WeakMap()));
  const walk = (current: Term): Term => {
    if (current.kind === 'variable' || !current.args.length) return current;
    let form = known.get(current);
    if (form) return form;
    const own = lawsAt(current, laws);
    form = own ? canonicalProduct(current.symbol, flatArguments(current, laws).map(walk), own) : mapArgs(current, walk);
    known.set(current, form);
    return form;
  };
  return walk(term);
}

/** The canonical form of an instance. */
export const instance = (term: Term, substitution: Substitution, laws: Laws): Term =>
  canonical(substitute(term, substitution), laws);

/** Whether an instance of the term can have another symbol on top. */
export function canCollapse(term: Term, laws: Laws): boolean {
  const own = lawsAt(term, laws);
  return !term.ground && Boolean(own?.unit || own?.idempotent);
}

export const isBand = ({ associative, commutative, idempotent }: SymbolLaws): boolean =>
  Boolean(associative && idempotent && !commutative);

export type Multiset = Map<Term, number>;

export function multisetOf(terms: readonly Term[]): Multiset {
  const counts: Multiset = new Map();
  for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + 1);
  return counts;
}

/** Removes from the first list what the second has, as often as it has it. */
export function without(terms: readonly Term[], removed: readonly Term[]): Term[] {
  const counts = multisetOf(removed);
  return terms.filter((term) => {
    const count = counts.get(term);
    if (count) counts.set(term, count - 1);
    return !count;
  });
}
