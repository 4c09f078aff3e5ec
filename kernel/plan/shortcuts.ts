/** A subproof that only applies one assertion to what is known outside it is that one step, if a reader sees it at once. */
import { findApplication, premisesUsed } from '../deduction/assertion';
import { pruned, type Line } from '../deduction/line';
import { childrenOf, isQuantified, type Formula } from '../logic/formula';
import { shapeOf } from '../logic/shape';
import { justified, openAssumptions } from '../transform/polish/editing';
import { hidesCases } from './explicit';
import { literalOf } from './forms';

const MAX_INNER_LINES = 8;
const MAX_CITED = 6;

const isGeneral = (formula: Formula): boolean => isQuantified(formula) || childrenOf(formula).some(isGeneral);

export function withShortcuts(lines: readonly Line[]): Line[] {
  const open = openAssumptions(lines);
  // "Let x ∈ A" and the theorem's own "Suppose" are how a reader follows the statement.
  const opening = new Set([lines.length - 1, ...lines.flatMap(({ rule, from }) => (rule === 'ForallI' ? from : []))]);
  const done = [...lines];

  const citedFromOutside = (index: number): number[] | undefined => {
    const [inner, outer] = [new Set([index]), new Set<number>()];
    for (const each of inner) {
      for (const premise of done[each].from)
        ([...open[premise]].every((assumption) => open[index].has(assumption)) ? outer : inner).add(premise);
      if (inner.size > MAX_INNER_LINES) return undefined;
    }
    const sources = [...outer].flatMap((each) =>
      done[each].from.length === 1 && done[each].rule !== 'ForallI' ? done[each].from : [],
    );
    return outer.size <= MAX_CITED ? [...new Set([...outer, ...sources])] : undefined;
  };

  const shortcut = (line: Line, index: number): Line | undefined => {
    const cited = citedFromOutside(index) ?? [];
    for (const assertion of cited) {
      const { formula } = done[assertion];
      // In the logic of connectives only modus tollens is a step: the rest is the very argument.
      if (literalOf(formula) || !(isGeneral(formula) || (line.rule === 'IP' && literalOf(line.formula)))) continue;
      const others = cited.filter((each) => each !== assertion);
      const found = findApplication(
        shapeOf(formula),
        others.map((each) => shapeOf(done[each].formula)),
        shapeOf(line.formula),
      );
      const used = found ? premisesUsed(found.refutation) : [];
      const from = [assertion, ...new Set(used.flatMap((place) => (place === undefined ? [] : [others[place]])))];
      const direct: Line = { ...line, rule: 'Assertion', from };
      if (used.includes(undefined) && !hidesCases(direct, done) && !justified(done, line, 'Taut', from)) return direct;
    }
    return undefined;
  };

  lines.forEach((line, index) => {
    const mayGo = line.rule === 'IP' || line.rule === 'Cases' || (line.rule === 'ImpI' && !opening.has(index));
    if (mayGo) done[index] = shortcut(line, index) ?? line;
  });
  return pruned(done);
}
