/**
 * Most clauses that are generated would never have their turn. Once enough lighter ones wait, an inference with a heavy
 * conclusion is not made at all, much as in Riazanov and Voronkov's limited resource strategy, but by count and not by time.
 */
import type { Literal } from './clause';
import type { Term } from './terms';

/** A symbol of the conjecture counts half. */
const VARIABLE = 2;
const MAX_BULK = 1000;
/** Rewriting may yet make a conclusion lighter. */
const SLACK = 1.25;

const ownBulk = ({ size, goalSymbols }: Term): number => VARIABLE * size - goalSymbols;

function growthOf(term: Term): number {
  if (term.symbol < 0) return term.binding === null ? 0 : bulkOf(term.binding) - VARIABLE;
  let growth = 0;
  for (let i = 0; i < term.args.length; i++) if (term.args[i].variables > 0) growth += growthOf(term.args[i]);
  return growth;
}

/** Of its instance under the unifier in hand, which is not built. */
const bulkOf = (term: Term): number => ownBulk(term) + growthOf(term);

function bulkOfAll(literals: readonly Literal[]): number {
  let bulk = 0;
  for (let i = 0; i < literals.length; i++) bulk += bulkOf(literals[i].left) + bulkOf(literals[i].right);
  return bulk;
}

export class Sieve {
  /** How many clauses wait, by their bulk, and how many of them are below the limit. */
  private readonly counts = new Int32Array(MAX_BULK + 1);
  private lighter = 0;
  private limit = MAX_BULK;

  constructor(private readonly capacity: number) {}

  /** The conclusion from two premises, in which `unified` is dropped from each. */
  admits(first: readonly Literal[], second: readonly Literal[], unified: Term): boolean {
    if (this.limit === MAX_BULK) return true;
    return bulkOfAll(first) + bulkOfAll(second) - 2 * bulkOf(unified) <= SLACK * this.limit;
  }

  clear(): void {
    this.counts.fill(0);
    this.lighter = 0;
  }

  /** A clause begins to wait, or ends. */
  count(literals: readonly Literal[], change: 1 | -1): void {
    const { counts, capacity } = this;
    let bulk = 0;
    for (let i = 0; i < literals.length; i++) bulk += ownBulk(literals[i].left) + ownBulk(literals[i].right);
    if (bulk >= MAX_BULK) return;
    counts[bulk] += change;
    if (bulk < this.limit) this.lighter += change;
    while (this.lighter < capacity && this.limit < MAX_BULK) this.lighter += counts[this.limit++];
    while (this.lighter - counts[this.limit - 1] >= capacity) this.lighter -= counts[--this.limit];
  }
}
