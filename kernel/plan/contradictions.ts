/** The transformation avoids arguing by contradiction. Where that is what it does all the same, the proof says so. */
import { pruned, type Line } from '../deduction/line';
import { FALSE } from '../logic/formula';
import { sameFormula } from '../logic/shape';
import { openAssumptions, useCounts } from '../transform/polish/editing';

/**
 * An implication that is proved only for modus tollens becomes: suppose its condition, and get a contradiction. What
 * is supposed and plays no part in its contradiction is not supposed.
 */
function withSuppositionsMended(lines: readonly Line[]): Line[] {
  const [uses, open] = [useCounts(lines), openAssumptions(lines)];
  const done = [...lines];
  lines.forEach((line, index) => {
    if (line.rule === 'IP' && !open[line.from[1]].has(line.from[0]))
      done[index] = { ...line, rule: 'Indirect', from: [line.from[1]] };
    const [implication, denial] = line.from;
    if (line.rule !== 'MT' || lines[implication].rule !== 'ImpI' || uses[implication] > 1) return;
    const [assumed, result] = lines[implication].from;
    if (lines[implication].lemma || open[denial].has(assumed)) return;
    done[implication] = { formula: FALSE, rule: 'Contradiction', from: [result, denial] };
    done[index] = { ...line, rule: 'IP', from: [assumed, implication] };
  });
  return pruned(done);
}

/** These make a constant or a symbol local, which further hypotheses could forbid. */
const isScoped = ({ rule }: Line): boolean => ['ForallI', 'Choice', 'ChoiceFn', 'Let'].includes(rule);

/** `F` is refuted only to contradict `F`: the refutation starts from `F` itself. */
function withoutOneDetour(lines: readonly Line[]): Line[] | undefined {
  const [uses, open] = [useCounts(lines), openAssumptions(lines)];
  for (const [index, { rule, from }] of lines.entries())
    for (const [fact, denial] of rule === 'Contradiction' ? [from, from.toReversed()] : []) {
      const [assumed, absurdity] = lines[denial].from;
      if (lines[denial].rule !== 'IP' || lines[denial].lemma || uses[denial] > 1) continue;
      const citing = [...lines.keys()].filter((each) => open[each].has(assumed) || lines[each].from.includes(assumed));
      const isInside = (each: number): boolean => open[each].has(assumed) && each < denial && !isScoped(lines[each]);
      if (open[fact].has(assumed) || !citing.every((each) => each === denial || isInside(each))) continue;
      if (!sameFormula(lines[assumed].formula, lines[fact].formula)) continue;
      const instead = (premise: number): number =>
        premise === assumed ? fact : premise === index ? absurdity : premise;
      return pruned(
        lines.map((line) => ({ ...line, from: line.from.map(instead) })),
        instead(lines.length - 1),
      );
    }
  return undefined;
}

export function withPlainContradictions(lines: readonly Line[]): readonly Line[] {
  let done = withSuppositionsMended(lines);
  for (let shorter; (shorter = withoutOneDetour(done));) done = shorter;
  return done;
}
