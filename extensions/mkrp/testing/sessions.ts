import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openSession } from '../../../tests/support/session';
import { extension } from '../index';

export const fixture = (name) => readFileSync(join(__dirname, '../fixtures', name), 'utf8');

export const pll = (axioms, theorems = '') => `AXIOMS\n${axioms}\nTHEOREMS\n${theorems}`;

/** A session that has run these cells. Its time limit leaves room for a busy machine. */
export async function sessionWith(...cells) {
  const session = openSession(extension);
  for (const cell of ['set timeout 60', ...cells]) await session.run(cell);
  return session;
}

/** The text of the last cell. */
export const outputOf = async (...cells) => (await sessionWith(...cells.slice(0, -1))).run(cells.at(-1));

/** Example 5.1 of Socher-Ambrosius. */
export const parity = (n) =>
  `problem parity\n  axiom c1: ∀x. P(x) ∨ P(f(x))\n  axiom c2: ∀x. ¬P(x) ∨ ¬P(${'f('.repeat(n)}x${')'.repeat(n)})`;
