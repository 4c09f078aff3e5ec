import type { Matcher } from './bindings';
import type { Term } from './terms';

class TreeNode<V> {
  bySymbol: Map<number, TreeNode<V>> | null = null;
  readonly variables: number[] = [];
  readonly byVariable: TreeNode<V>[] = [];
  values: V[] = [];

  child(symbol: number): TreeNode<V> {
    if (symbol >= 0) {
      this.bySymbol ??= new Map();
      return this.bySymbol.get(symbol) ?? this.bySymbol.set(symbol, new TreeNode()).get(symbol)!;
    }
    if (!this.variables.includes(~symbol)) this.byVariable[this.variables.push(~symbol) - 1] = new TreeNode();
    return this.byVariable[this.variables.indexOf(~symbol)];
  }
}

/** A perfect discrimination tree over terms or pairs of terms. It finds the stored generalisations of a query. */
export class DiscriminationTree<V> {
  private readonly root = new TreeNode<V>();
  /** The parts of the query that are still to be matched, the next one on top. */
  private readonly pending: Term[] = [];
  private accept: (value: V) => boolean = () => false;

  constructor(private readonly matcher: Matcher) {}

  insert(terms: readonly Term[], value: V): void {
    this.leaf(terms).values.push(value);
  }

  remove(terms: readonly Term[], unwanted: (value: V) => boolean): void {
    const leaf = this.leaf(terms);
    leaf.values = leaf.values.filter((value) => !unwanted(value));
  }

  /** Offers each generalisation, with the matcher bound to it, until one is accepted. `accept` must not search here. */
  find(first: Term, second: Term | null, accept: (value: V) => boolean): boolean {
    this.accept = accept;
    this.pending[0] = second ?? first;
    this.pending[1] = first;
    return this.search(this.root, second === null ? 1 : 2);
  }

  private leaf(terms: readonly Term[]): TreeNode<V> {
    const descend = (node: TreeNode<V>, term: Term): TreeNode<V> => term.args.reduce(descend, node.child(term.symbol));
    return terms.reduce(descend, this.root);
  }

  private search(node: TreeNode<V>, height: number): boolean {
    const { pending, matcher } = this;
    matcher.bank.work++;
    if (height === 0) {
      for (let i = 0; i < node.values.length; i++) if (this.accept(node.values[i])) return true;
      return false;
    }
    const term = pending[height - 1];
    let found = false;
    const child = node.bySymbol === null || term.symbol < 0 ? undefined : node.bySymbol.get(term.symbol);
    if (child !== undefined) {
      const { args } = term;
      for (let i = 0; i < args.length; i++) pending[height - 1 + i] = args[args.length - 1 - i];
      found = this.search(child, height - 1 + args.length);
    }
    for (let i = 0; !found && i < node.variables.length; i++) {
      const { mark } = matcher;
      found = matcher.bind(node.variables[i], term) && this.search(node.byVariable[i], height - 1);
      matcher.undo(mark);
    }
    pending[height - 1] = term;
    return found;
  }
}
