/**
 * Provers rewrite everything to a normal form, so their proofs often rewrite the premises of a step and then rewrite its
 * result back. Where the step works on the premises as they were, the round trip goes.
 */
import { dischargedPlaces, pruned, type Line } from '../../deduction/line';
import type { Budget } from '../../logic/budget';
import { justified } from './editing';

const MAX_DEPTH = 4;
const MAX_ANCESTORS = 10;

const isRewriting = ({ rule }: Line): boolean => rule === 'Rewrite' || rule === 'Chain';

/** The nearest lines that `start` rests on. None lies behind a discharge, so each can be cited in its place. */
function ancestorsOf(lines: readonly Line[], start: Line): number[] {
  const found = new Set<number>();
  let level = [start];
  for (let depth = 0; depth < MAX_DEPTH && found.size < MAX_ANCESTORS; depth++) {
    const next = level.flatMap((line) => (isTransparent(line) ? line.from : [])).filter((index) => !found.has(index));
    for (const index of next) found.add(index);
    level = next.map((index) => lines[index]);
  }
  return [...found].slice(0, MAX_ANCESTORS);
}

const isTransparent = (line: Line): boolean => !line.lemma && line.rule !== 'ForallI' && !dischargedPlaces(line).length;

function byEquation(lines: readonly Line[], line: Line, ancestors: readonly number[]): Line | undefined {
  for (const before of ancestors)
    for (const equation of ancestors) {
      const shorter = justified(lines, line, 'Eq', [before, equation]);
      if (shorter) return shorter;
    }
  return undefined;
}

function byAssertion(lines: readonly Line[], line: Line, ancestors: readonly number[]): Line | undefined {
  for (const step of ancestors.filter((index) => lines[index].rule === 'Assertion')) {
    const [assertion] = lines[step].from;
    const facts = ancestors.filter((index) => index !== step && lines[index].formula.kind !== 'forall');
    let shorter = justified(lines, line, 'Assertion', [assertion, ...facts]);
    if (!shorter) continue;
    // The nearest are dropped first, since they are the rewritten ones.
    for (const fact of facts) {
      const fewer: number[] = shorter.from.filter((index, place) => place === 0 || index !== fact);
      shorter = justified(lines, line, 'Assertion', fewer) ?? shorter;
    }
    if (!shorter.from.some((index) => index >= step)) return shorter;
  }
  return undefined;
}

export function withoutRoundTrips(lines: readonly Line[], budget: Budget): Line[] {
  const done: Line[] = [];
  for (const line of lines) {
    budget.check();
    const ancestors = isRewriting(line) ? ancestorsOf(done, line) : [];
    const isWayBack = ancestors.some(
      (index) => isRewriting(done[index]) && done[index].from.some((cited) => line.from.includes(cited)),
    );
    const plain = { ...line, terms: undefined };
    done.push((isWayBack && (byEquation(done, plain, ancestors) ?? byAssertion(done, plain, ancestors))) || line);
  }
  return pruned(done);
}
