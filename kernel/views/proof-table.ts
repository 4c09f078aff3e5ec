/** Proofs as the report prints them: label, hypotheses, formula, justification. */
import { hypothesesOf } from '../deduction/hypotheses';
import { replacements, universalEquation } from '../deduction/instances';
import { assumptionsOf, isRule, labelOf, RULE_NAMES, type Line } from '../deduction/line';
import { shapeOf } from '../logic/shape';
import type { Position } from '../logic/term';
import type { Notation } from '../syntax/notation';
import { listed, plural, type Output } from './output';
import { joined, math, richFormula, richTerm, type Rich } from './rich-text';
import { MAX_ROWS, tableOutput, type Row, type Table } from './table';

/** Lines of a finished proof, or of a generalized one, whose open lines cite the hypotheses in force. */
export type ShownLines = readonly Line<string>[];

const MAX_LISTED_HYPOTHESES = 5;
/** With more axioms than this, the sets of all lines would be of quadratic size, and only assumptions are listed. */
const MAX_TRACKED_AXIOMS = 200;

/** For each line, the indices of its hypotheses in ascending order. */
export function hypothesisLists(lines: ShownLines): (index: number) => number[] {
  const assumptions = assumptionsOf(lines);
  const tracksAxioms =
    lines.filter(({ rule }, index) => rule === 'Hyp' && !assumptions.has(index)).length <= MAX_TRACKED_AXIOMS;
  const sets = hypothesesOf(lines, (index) => (tracksAxioms || assumptions.has(index) ? index : undefined));
  return (index) => [...sets[index]].sort((a, b) => a - b);
}

/** `L1–L4, L7`. Of a long list the last ones are kept: those are the assumptions, and the first are axioms. */
function hypothesesCell(lines: ShownLines, hypotheses: readonly number[]): string {
  const numberOf = (index: number): number => Number(/^L(\d+)$/.exec(labelOf(lines, index))?.[1]);
  const runs: number[][] = [];
  for (const index of hypotheses.toSorted((a, b) => numberOf(a) - numberOf(b) || a - b))
    if (runs.length && numberOf(runs.at(-1)!.at(-1)!) + 1 === numberOf(index)) runs.at(-1)!.push(index);
    else runs.push([index]);
  const pieces = runs.flatMap((run) =>
    run.length > 2
      ? [`${labelOf(lines, run[0])}–${labelOf(lines, run.at(-1)!)}`]
      : run.map((index) => labelOf(lines, index)),
  );
  return (pieces.length > MAX_LISTED_HYPOTHESES ? ['…', ...pieces.slice(1 - MAX_LISTED_HYPOTHESES)] : pieces).join(
    ', ',
  );
}

/** An axiom or a lemma is cited by its name. */
export const citation = (lines: ShownLines, index: number): string => lines[index].name ?? labelOf(lines, index);

export function justification(lines: ShownLines, index: number): Rich {
  const { rule, from, name, symbol } = lines[index];
  const labels = from.map((premise) => labelOf(lines, premise));
  if (rule === 'Hyp') return name === undefined ? 'Hyp' : ['Hyp ', { strong: name }];
  if (rule === 'Open') return { strong: 'open' };
  if (rule === 'Assertion')
    return [{ strong: citation(lines, from[0]) }, from.length > 1 ? ` on ${labels.slice(1).join(', ')}` : ''];
  if (rule === 'Rewrite') return [`Rewrite ${labels[0]} by `, { strong: citation(lines, from[1]) }];
  const cited = from.map((premise, place) =>
    place === 0 && rule !== 'ImpI' ? citation(lines, premise) : labels[place],
  );
  return [
    isRule(rule) ? RULE_NAMES[rule] : rule,
    symbol ? ` ${symbol}` : '',
    cited.length ? ` ${cited.join(', ')}` : '',
  ];
}

/** For each step of a chain, where it rewrites. */
export function chainPositions(lines: ShownLines, { terms = [], from }: Line<string>): Position[][] {
  return from.map((premise, i) => {
    const universal = universalEquation(shapeOf(lines[premise].formula));
    return ((universal && replacements(terms[i], terms[i + 1], universal)) ?? [])
      .map(({ position }) => position)
      .filter(({ length }) => length);
  });
}

/** Each term is marked where the step to it has rewritten the one before. */
function chainRows(lines: ShownLines, line: Line<string>): [Rich, Rich][] {
  const positions = chainPositions(lines, line);
  const [equals, indent] = [math(({ style }) => `${style.sign('=')} `), math(({ style }) => style.indent)];
  return line.terms!.map((term, i) => [
    [i ? equals : indent, richTerm(term, positions[i - 1])],
    i ? ['by ', { strong: citation(lines, line.from[i - 1]) }] : '',
  ]);
}

export interface ProofTableOptions {
  /** The indices of the lines to show; all by default. */
  readonly only?: readonly number[];
  readonly marked?: ReadonlySet<number>;
}

export function proofTable(lines: ShownLines, { only, marked }: ProofTableOptions = {}): Table {
  const hypothesesAt = hypothesisLists(lines);
  const rowsOf = (index: number): Row[] => {
    const line = lines[index];
    const hypotheses = hypothesesAt(index);
    const classes = [
      `pb-line-${index}`,
      ...new Set(line.from.map((premise) => `pb-from-${premise}`)),
      ...hypotheses.map((each) => `pb-hyp-${each}`),
    ];
    const title: Rich = line.lemma && line.name ? [{ strong: `${line.name}.` }, ' '] : '';
    const lead = [labelOf(lines, index), hypothesesCell(lines, hypotheses), math(({ style }) => style.sign('⊢'))];
    const first = {
      cells: [
        ...lead,
        [title, richFormula(line.formula)],
        line.rule === 'Chain' ? 'Chain' : justification(lines, index),
      ],
      marked: marked?.has(index),
      classes,
    };
    const steps = line.rule === 'Chain' ? chainRows(lines, line) : [];
    return [
      first,
      ...steps.map((cells) => ({ cells: ['', '', '', ...cells], marked: first.marked, classes: [`pb-part-${index}`] })),
    ];
  };
  return {
    columns: [{}, { faint: true, wraps: 1 }, { faint: true }, { wraps: 4 }, { wraps: 2 }],
    rows: (only ?? [...lines.keys()]).flatMap(rowsOf),
  };
}

const rowCount = (line: Line<string>): number => 1 + (line.terms?.length ?? 0);

/** A proof that is too long to show is summarised by its axioms, its lemmas and its last lines. */
export function proofOutput(lines: ShownLines, notation: Notation, options: ProofTableOptions = {}): Output {
  const only = options.only ?? [...lines.keys()];
  const more: Rich = ['See a part with ', { code: 'show L100 to L200' }, '.'];
  if (only.reduce((sum, index) => sum + rowCount(lines[index]), 0) <= MAX_ROWS || options.only)
    return tableOutput(proofTable(lines, { ...options, only: only.slice(0, MAX_ROWS + 1) }), notation, more);
  const outline = only.filter((index) => lines[index].name !== undefined).slice(0, MAX_ROWS / 2);
  const table = proofTable(lines, { ...options, only: [...new Set([...outline, ...only.slice(-10)])] });
  const notice = { cells: ['…', '', '', ['These are the axioms, the lemmas and the end. ', more], ''] };
  return tableOutput({ ...table, rows: [...table.rows, notice] }, notation, more);
}

export interface ProofStatistics {
  readonly lines: number;
  readonly assertions: number;
  readonly lemmas: number;
  readonly indirect: number;
  readonly cases: number;
}

export function statisticsOf(lines: ShownLines): ProofStatistics {
  const count = (...rules: string[]): number => lines.filter(({ rule }) => rules.includes(rule)).length;
  return {
    lines: lines.length,
    assertions: count('Assertion'),
    lemmas: lines.filter(({ lemma }) => lemma).length,
    indirect: count('IP', 'Indirect'),
    cases: count('Cases'),
  };
}

/** "10 lines, with 2 assertion steps; direct" */
export function describeProof(lines: ShownLines): Rich {
  const { assertions, lemmas, indirect, cases } = statisticsOf(lines);
  const counts: [number, string][] = [
    [assertions, 'assertion step'],
    [lemmas, 'lemma'],
    [cases, 'case distinction'],
    [indirect, 'indirect part'],
  ];
  const features = listed(counts.filter(([count]) => count > 0).map(([count, noun]) => plural(count, noun)));
  return joined([
    `${indirect ? 'A' : 'A direct'} proof of ${plural(lines.length, 'line')}`,
    ...(features ? [`with ${features}`] : []),
  ]);
}
