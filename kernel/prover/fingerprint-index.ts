/** Schulz's fingerprint index: a trie over what terms have at a few positions. It finds candidates, never misses one. */
import type { Term, TermBank } from './terms';

const POSITIONS: readonly (readonly number[])[] = [[], [0], [1], [2], [0, 0], [0, 1], [1, 0], [1, 1]];
const VARIABLE = -1;
const BELOW_VARIABLE = -2;
const ABSENT = -3;

function featureAt(term: Term, position: readonly number[]): number {
  let current = term;
  for (let i = 0; i < position.length; i++) {
    if (current.symbol < 0) return BELOW_VARIABLE;
    if (position[i] >= current.args.length) return ABSENT;
    current = current.args[position[i]];
  }
  return current.symbol < 0 ? VARIABLE : current.symbol;
}

interface Trie<V> {
  readonly children: Map<number, Trie<V>>;
  readonly entries: Map<Term, V[]>;
}

const newTrie = <V>(): Trie<V> => ({ children: new Map(), entries: new Map() });

type Visitor<V> = (term: Term, values: readonly V[]) => void;

export class FingerprintIndex<V> {
  private readonly root = newTrie<V>();

  constructor(private readonly bank: TermBank) {}

  insert(term: Term, value: V): void {
    const { entries } = this.leaf(term);
    (entries.get(term) ?? entries.set(term, []).get(term)!).push(value);
  }

  remove(term: Term, unwanted: (value: V) => boolean): void {
    const { entries } = this.leaf(term);
    const rest = entries.get(term)?.filter((value) => !unwanted(value));
    if (rest?.length) entries.set(term, rest);
    else entries.delete(term);
  }

  visitUnifiable(query: Term, visit: Visitor<V>): void {
    this.search(this.root, 0, query, true, visit);
  }

  visitInstances(query: Term, visit: Visitor<V>): void {
    this.search(this.root, 0, query, false, visit);
  }

  private leaf(term: Term): Trie<V> {
    this.bank.work += POSITIONS.length;
    return POSITIONS.reduce(({ children }, position) => {
      const feature = featureAt(term, position);
      return children.get(feature) ?? children.set(feature, newTrie()).get(feature)!;
    }, this.root);
  }

  private search(node: Trie<V> | undefined, depth: number, query: Term, unifying: boolean, visit: Visitor<V>): void {
    if (node === undefined) return;
    this.bank.work++;
    if (depth === POSITIONS.length) return node.entries.forEach((values, term) => visit(term, values));
    const feature = featureAt(query, POSITIONS[depth]);
    if (feature === VARIABLE || feature === BELOW_VARIABLE) {
      for (const [stored, child] of node.children)
        if (feature === BELOW_VARIABLE || (stored !== ABSENT && (unifying || stored !== BELOW_VARIABLE)))
          this.search(child, depth + 1, query, unifying, visit);
      return;
    }
    this.search(node.children.get(feature), depth + 1, query, unifying, visit);
    if (!unifying) return;
    this.search(node.children.get(BELOW_VARIABLE), depth + 1, query, unifying, visit);
    if (feature !== ABSENT) this.search(node.children.get(VARIABLE), depth + 1, query, unifying, visit);
  }
}
