/** Unification and matching on the prover's terms. Both bind in place and undo afterwards, so they allocate nothing. */
import type { Term, TermBank } from './terms';

function resolved(term: Term): Term {
  let current = term;
  while (current.binding !== null) current = current.binding;
  return current;
}

function occurs(variable: Term, term: Term): boolean {
  if (term.variables === 0) return false;
  const value = resolved(term);
  if (value === variable) return true;
  for (let i = 0; i < value.args.length; i++) if (occurs(variable, value.args[i])) return true;
  return false;
}

export class Unifier {
  private readonly trail: Term[] = [];
  private readonly renaming: (Term | undefined)[] = [];
  private readonly renamed: number[] = [];
  /** 1 gives results the odd variables of the given clause's copy. */
  parity = 0;

  constructor(private readonly bank: TermBank) {}

  /** Call `reset` afterwards, whether it succeeds or not. */
  unify(left: Term, right: Term): boolean {
    this.bank.work++;
    const s = resolved(left);
    const t = resolved(right);
    if (s === t) return true;
    if (s.symbol < 0) return this.bind(s, t);
    if (t.symbol < 0) return this.bind(t, s);
    if (s.symbol !== t.symbol || s.variables + t.variables === 0) return false;
    for (let i = 0; i < s.args.length; i++) if (!this.unify(s.args[i], t.args[i])) return false;
    return true;
  }

  private bind(variable: Term, term: Term): boolean {
    if (occurs(variable, term)) return false;
    variable.binding = term;
    this.trail.push(variable);
    return true;
  }

  /** The instance, with the remaining variables numbered in the order in which they are met. */
  apply(term: Term): Term {
    if (term.variables === 0) return term;
    if (term.symbol < 0) {
      if (term.binding !== null) return this.apply(term.binding);
      const index = ~term.symbol;
      while (this.renaming.length <= index) this.renaming.push(undefined);
      return (this.renaming[index] ??= this.bank.variable(2 * (this.renamed.push(index) - 1) + this.parity));
    }
    const { symbol, args } = term;
    if (args.length <= 2)
      return this.bank.makeSmall(symbol, this.apply(args[0]), args.length === 2 ? this.apply(args[1]) : null);
    const instances = args.slice();
    for (let i = 0; i < args.length; i++) instances[i] = this.apply(args[i]);
    return this.bank.make(symbol, instances);
  }

  /** The instance of the term with `replacement` at `path`. */
  applyReplacing(term: Term, path: readonly number[], replacement: Term, depth = 0): Term {
    if (depth === path.length) return this.apply(replacement);
    if (term.args.length <= 2) {
      const first = this.applyAt(term, 0, path, replacement, depth);
      const second = term.args.length === 2 ? this.applyAt(term, 1, path, replacement, depth) : null;
      return this.bank.makeSmall(term.symbol, first, second);
    }
    const args = term.args.slice();
    for (let i = 0; i < args.length; i++) args[i] = this.applyAt(term, i, path, replacement, depth);
    return this.bank.make(term.symbol, args);
  }

  private applyAt({ args }: Term, i: number, path: readonly number[], replacement: Term, depth: number): Term {
    return i === path[depth] ? this.applyReplacing(args[i], path, replacement, depth + 1) : this.apply(args[i]);
  }

  restartNumbering(): void {
    while (this.renamed.length) this.renaming[this.renamed.pop()!] = undefined;
  }

  reset(): void {
    this.restartNumbering();
    while (this.trail.length) this.trail.pop()!.binding = null;
  }
}

/** Its bindings are kept apart from the terms, so pattern and target may have the same variables. */
export class Matcher {
  private readonly values: (Term | null)[] = [];
  private readonly trail: number[] = [];

  constructor(readonly bank: TermBank) {}

  get mark(): number {
    return this.trail.length;
  }

  undo(mark: number): void {
    while (this.trail.length > mark) this.values[this.trail.pop()!] = null;
  }

  bind(index: number, term: Term): boolean {
    while (this.values.length <= index) this.values.push(null);
    const value = this.values[index];
    if (value !== null) return value === term;
    this.values[index] = term;
    this.trail.push(index);
    return true;
  }

  /** A failed match may leave bindings, which `undo` removes. */
  match(pattern: Term, target: Term): boolean {
    this.bank.work++;
    if (pattern.variables === 0) return pattern === target;
    if (pattern.symbol < 0) return this.bind(~pattern.symbol, target);
    if (pattern.symbol !== target.symbol || pattern.size > target.size) return false;
    for (let i = 0; i < pattern.args.length; i++) if (!this.match(pattern.args[i], target.args[i])) return false;
    return true;
  }

  /** All the term's variables have to be bound. */
  apply(term: Term): Term {
    if (term.variables === 0) return term;
    if (term.symbol < 0) return this.values[~term.symbol]!;
    const { symbol, args } = term;
    if (args.length <= 2)
      return this.bank.makeSmall(symbol, this.apply(args[0]), args.length === 2 ? this.apply(args[1]) : null);
    const instances = args.slice();
    for (let i = 0; i < args.length; i++) instances[i] = this.apply(args[i]);
    return this.bank.make(symbol, instances);
  }
}
