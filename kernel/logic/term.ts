/** First-order terms. They are interned: two terms are equal exactly when they are `===`. */

interface Interned {
  /** Unique, for keys. It depends on what ran before, so nothing may be ordered by it. */
  readonly id: number;
  readonly hash: number;
  readonly ground: boolean;
  /** Symbol occurrences in the term written out. */
  readonly size: number;
}

export interface Variable extends Interned {
  readonly kind: 'variable';
  readonly name: string;
}

export interface Application extends Interned {
  readonly kind: 'application';
  readonly symbol: string;
  readonly args: readonly Term[];
}

export type Term = Variable | Application;

/** Argument indices from the root, counted from 0. */
export type Position = readonly number[];

export const EQUALS = '=';

// The references are weak so that a long session does not keep every term that it ever built.
const buckets = new Map<number, WeakRef<Term>[]>();
const FIRST_SWEEP = 2000;
let sweepAt = FIRST_SWEEP;
let nextId = 0;

function hashOf(name: string, args: readonly Term[]): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name.charCodeAt(i), 0x01000193);
  for (const arg of args) hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + arg.hash;
  return (hash ^ (hash >>> 13)) & 0x3fffffff;
}

function sweep(): void {
  for (const [hash, bucket] of buckets) if (bucket.every((entry) => !entry.deref())) buckets.delete(hash);
  sweepAt = Math.max(FIRST_SWEEP, 2 * buckets.size);
}

function remember<T extends Term>(term: T): T {
  if (buckets.size >= sweepAt) sweep();
  const living = buckets.get(term.hash)?.filter((entry) => entry.deref()) ?? [];
  buckets.set(term.hash, living.concat(new WeakRef<Term>(term)));
  return term;
}

export function variable(name: string): Variable {
  const hash = hashOf(name, []) ^ 1;
  for (const entry of buckets.get(hash) ?? []) {
    const known = entry.deref();
    if (known?.kind === 'variable' && known.name === name) return known;
  }
  return remember({ kind: 'variable', name, id: nextId++, hash, ground: false, size: 1 });
}

export function app(symbol: string, args: readonly Term[] = []): Application {
  const hash = hashOf(symbol, args);
  for (const entry of buckets.get(hash) ?? []) {
    const known = entry.deref();
    if (known?.kind === 'application' && known.symbol === symbol && sameItems(known.args, args)) return known;
  }
  let ground = true;
  let size = 1;
  for (const arg of args) {
    ground &&= arg.ground;
    size += arg.size;
  }
  return remember({ kind: 'application', symbol, args, id: nextId++, hash, ground, size });
}

export function sameItems<T>(left: readonly T[], right: readonly T[]): boolean {
  if (left.length !== right.length) return false;
  for (let i = 0; i < left.length; i++) if (left[i] !== right[i]) return false;
  return true;
}

export function isEquation(atom: Term): boolean {
  return atom.kind === 'application' && atom.symbol === EQUALS && atom.args.length === 2;
}

/** `t = s` for `s = t`; any other atom stays as it is. */
export function flipped(atom: Application): Application {
  return isEquation(atom) ? app(EQUALS, [atom.args[1], atom.args[0]]) : atom;
}

export function mapArgs(term: Application, change: (arg: Term) => Term): Application {
  const args = term.args.map((arg) => change(arg));
  return sameItems(args, term.args) ? term : app(term.symbol, args);
}

export function subtermAt(term: Term, position: Position): Term {
  return position.reduce((current, index) => (current as Application).args[index], term);
}

export function replaceAt(term: Term, position: Position, replacement: Term, depth = 0): Term {
  if (depth === position.length) return replacement;
  const { symbol, args } = term as Application;
  const index = position[depth];
  return app(symbol, args.with(index, replaceAt(args[index], position, replacement, depth + 1)));
}

/** Every occurrence of a subterm with its position, outermost first. */
export function* occurrences(term: Term, position: Position = []): Generator<[Term, Position]> {
  yield [term, position];
  if (term.kind === 'application')
    for (const [i, arg] of term.args.entries()) yield* occurrences(arg, [...position, i]);
}

/** The distinct subterms, each after its own subterms. */
export function subterms(term: Term, found = new Set<Term>()): Set<Term> {
  if (found.has(term)) return found;
  if (term.kind === 'application') for (const arg of term.args) subterms(arg, found);
  return found.add(term);
}

/** In the order of their first occurrence. */
export function variablesOf(term: Term, found = new Set<Variable>()): Set<Variable> {
  if (term.kind === 'variable') found.add(term);
  else if (!term.ground) for (const arg of term.args) variablesOf(arg, found);
  return found;
}

export function symbolsOf(terms: Iterable<Term>): Set<string> {
  const all = new Set<Term>();
  for (const term of terms) subterms(term, all);
  return new Set([...all].flatMap((term) => (term.kind === 'application' ? [term.symbol] : [])));
}

/** A function that rewrites terms from the inside out, and visits a shared subterm once. */
export function termRewriter(change: (term: Term) => Term): (term: Term) => Term {
  const done = new Map<Term, Term>();
  const rewrite = (term: Term): Term => {
    let result = done.get(term);
    if (!result) done.set(term, (result = change(term.kind === 'variable' ? term : mapArgs(term, rewrite))));
    return result;
  };
  return rewrite;
}
