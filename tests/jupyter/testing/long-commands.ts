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
  'the connection-graph prover': 'prove pigeons using mkrp',
  'resolution level by level': 'prove pigeons using socher',
  'the search for a unit refutation': `problem detachment
  axiom ∀x y. T(i(x, y)) ∧ T(x) ⇒ T(y)
  axiom ∀x y z u. T(i(i(i(x, y), z), i(i(z, x), i(u, x))))
  theorem: T(i(a, b))
prove using terminator`,
  'higher-order unification': `problem higher\n${'preunify F(F(a, b), F(b, a)) = f(F(F(b, a), F(a, b))) depth 100\n'.repeat(500)}`,
  'Boolean unification': `theory gates\n  algebra boolean\nunify ${list(24, (i) => `x${i} * y${23 - i} * z${(7 * i) % 24}`, ' + ')} = 1`,
  completion: 'theory braid\n  equation f(g(f(x))) = g(f(g(x)))\ncomplete limit 1000000',
  unification: `theory bags\n  symbol + AC\nunify ${sum(7, 'x')} = ${sum(7, 'y')} count`,
  narrowing:
    'theory addition\n  rule 0 + y -> y\n  rule s(x) + y -> s(x + y)\nunify ((x + y) + z) + u = s(((x + y) + z) + u) using narrowing depth 100 nodes 1000000',
};
