/** What stands behind a line: the instance and basic steps of an assertion step, and the lines of a lemma's proof. */
import { findApplication, type Refutation } from '../deduction/assertion';
import { assumptionsOf, labelOf, type Line } from '../deduction/line';
import { distinctBy } from '../logic/collections';
import type { Formula, Quantified } from '../logic/formula';
import { shapeOf } from '../logic/shape';
import { substitute } from '../logic/substitution';
import type { Term, Variable } from '../logic/term';
import { exposed, flatParts } from '../logic/uniform';
import { expand } from '../transform/expansion';
import { joined, math, type Rich } from './rich-text';

/** The terms that an assertion step puts for the assertion's variables; nothing if the step is wrong. */
export function instanceOf(lines: readonly Line<string>[], index: number): [Variable, Term][] | undefined {
  const [assertion, ...premises] = lines[index].from.map((premise) => lines[premise].formula);
  const found = assertion && findApplication(shapeOf(assertion), premises.map(shapeOf), shapeOf(lines[index].formula));
  if (!found) return undefined;
  const walk = (formula: Formula, reason: Refutation): [Variable, Term][] => {
    if (reason.by === 'conjuncts') return walk(flatParts('alpha', formula)[reason.start], reason.body);
    if (reason.by === 'disjuncts') return flatParts('beta', formula).flatMap((part, i) => walk(part, reason.parts[i]));
    if (reason.by !== 'instance') return [];
    const { variable, body } = exposed(formula) as Quantified;
    return [[variable, substitute(reason.unknown, found.binding)], ...walk(body, reason.body)];
  };
  return walk(assertion, found.refutation).filter(([, term]) => term.ground);
}

/** `x ↦ a, y ↦ e` */
export const richInstance = (instance: readonly [Variable, Term][]): Rich =>
  joined(instance.map(([name, term]) => math((p) => `${p.term(name)} ${p.style.sign('↦')} ${p.term(term)}`)));

/** An assertion step as a proof of its own: its premises, then from `start` on its basic steps, L6.1, L6.2, … L6. */
export function basicSteps(lines: readonly Line<string>[], index: number): { steps: Line[]; start: number } {
  const { formula, from } = lines[index];
  const cited = distinctBy(from, (premise) => premise);
  const premises = cited.map((premise): Line => {
    const { formula, name } = lines[premise];
    return { formula, name, rule: 'Hyp', from: [], label: labelOf(lines, premise) };
  });
  const label = labelOf(lines, index);
  const expanded = expand([
    ...premises,
    { formula, rule: 'Assertion', from: from.map((i) => cited.indexOf(i)), label },
  ]);
  const start = expanded.filter((line) => line.label !== undefined && line.label !== label).length;
  return { steps: expanded.map((line, i) => ({ ...line, label: line.label ?? `${label}.${i - start + 1}` })), start };
}

/** For each line that serves one lemma alone, the index of that lemma. Axioms and lemmas belong to none. */
export function lemmaOwners(lines: readonly Line<string>[]): (number | undefined)[] {
  const assumptions = assumptionsOf(lines);
  const users = lines.map(() => new Set<number | undefined>());
  const owners: (number | undefined)[] = lines.map(() => undefined);
  for (let index = lines.length - 1; index >= 0; index--) {
    const { rule, lemma, from } = lines[index];
    const standsAlone = lemma || (rule === 'Hyp' && !assumptions.has(index));
    if (!standsAlone && users[index].size === 1) [owners[index]] = users[index];
    for (const premise of from) users[premise].add(lemma ? index : owners[index]);
  }
  return owners;
}
