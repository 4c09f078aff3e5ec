/** Cells that go on for a long time, one for each kind of work. They need `pigeonhole()` and a long `timeout`. */
import { chainOfImplications } from './cells';

const list = (count, item, separator) => Array.from({ length: count }, (_, i) => item(i)).join(separator);
const sum = (count, name) => list(count, (i) => `${name}${i}`, ' + ');

export const LONG_COMMANDS = {
  'the built-in prover': 'prove pigeons',
  'a search that another command asks for': 'select pigeons\nreplay',
  'the search for a model where all are infinite': `problem order
  axiom ∀x y z. x < y ∧ y < z ⇒ x < z
  axiom ∀x. x < s(x) ∧ ¬(x < x)
prove`,
  'reading a long problem': `problem long\n${list(200_000, (i) => `  axiom ∀x. P${i}(x) ⇒ Q(f(x))`, '\n')}`,
  'transforming and showing a long proof': `${chainOfImplications(150)}\nprove\n${'compare\nreplay\nexplain\nfitch\nexport coq\n'.repeat(100)}`,
  completion: 'theory braid\n  equation f(g(f(x))) = g(f(g(x)))\ncomplete limit 1000000',
  unification: `theory bags\n  symbol + AC\nunify ${sum(7, 'x')} = ${sum(7, 'y')} count`,
  narrowing:
    'theory addition\n  rule 0 + y -> y\n  rule s(x) + y -> s(x + y)\nunify ((x + y) + z) + u = s(((x + y) + z) + u) using narrowing depth 100 nodes 1000000',
};
