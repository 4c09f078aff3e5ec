/** What the report defines for clause graphs, as tables. */
import { analyse } from '../graph/analysis';
import { minimalSubgraph } from '../graph/breaking';
import {
  formulaOf,
  linkKind,
  linksOf,
  type ClauseGraph,
  type ClauseNode,
  type LiteralNode,
} from '../graph/clause-graph';
import { separatingLinks } from '../graph/separation';
import { contraDirectedPairs, lesserLinkPairs, multiLinkOrder, sidesOfMultiLink } from '../graph/trails';
import { decompose, isEndStep, type Decomposition } from '../graph/unit-clause-steps';
import type { Budget } from '../logic/budget';
import { linkName } from './graph-diagram';
import { listed, plural } from './output';
import { joined, richFormula, type Rich } from './rich-text';
import type { Table } from './table';

/** The answers, and what to mark in the picture as the reason for the first "no". */
export interface Examination {
  readonly table: Table;
  readonly markedLinks: ReadonlySet<number>;
  readonly markedLiterals: ReadonlySet<LiteralNode>;
}

const namesOf = (nodes: readonly ClauseNode[]): string => [...new Set(nodes.map(({ name }) => name))].join(', ');

export function examine(graph: ClauseGraph, budget: Budget): Examination {
  const { ground, cycle, pure, isDeductionGraph, isRefutationGraph, isMinimal } = analyse(graph, budget);
  const contraPairs = isRefutationGraph && isMinimal ? contraDirectedPairs(graph, budget) : [];
  const needed = new Set(isRefutationGraph ? minimalSubgraph(graph) : graph);
  const spare = graph.filter((node) => !needed.has(node));
  const trail =
    cycle && cycle.clauses.flatMap(({ name }, i) => (i ? [linkName(cycle.links[i - 1]), name] : [name])).join(', ');
  const pureLiterals = joined(
    pure.map(({ node, literal }): Rich => [richFormula(formulaOf(literal)), ` in ${node.name}`]),
  );
  const counts = `it has ${plural(graph.length, 'clause')} and ${plural(linksOf(graph).size, 'link')}`;
  const contraDirected = contraPairs.map(([a, b]) =>
    a === b ? `${linkName(a)} is a double multi-link` : `${linkName(a)} and ${linkName(b)} are contra-directed`,
  );
  const answer = (question: string, holds: boolean, reason: Rich) => ({
    cells: [question, { strong: holds ? 'yes' : 'no' }, reason],
  });
  const rows = [
    answer(
      'deduction graph',
      isDeductionGraph,
      trail
        ? `it has the cycle ${trail}`
        : ground
          ? 'it is ground and has no cycle'
          : 'no one substitution makes all its links contradictory',
    ),
    answer(
      'refutation graph',
      isRefutationGraph,
      pure.length ? ['pure: ', pureLiterals] : isDeductionGraph ? 'no literal is pure' : 'it is no deduction graph',
    ),
    ...(isDeductionGraph
      ? [
          answer(
            'minimal',
            isMinimal,
            `${counts}${spare.length ? `; it can do without ${namesOf(spare)}` : ''} (theorem 5.1.2)`,
          ),
        ]
      : []),
    ...(isRefutationGraph && isMinimal
      ? [
          answer(
            'UCS-decomposable',
            isEndStep(decompose(graph).rest),
            `${listed(contraDirected) || (graph.length > 1 ? 'it has no contra-directed links' : 'it is the empty clause')} (theorem 5.6.1)`,
          ),
        ]
      : []),
  ];
  return {
    table: { columns: [{}, {}, { wraps: 1 }], rows },
    markedLinks: new Set([...(cycle?.links ?? []), ...contraPairs.flat()]),
    markedLiterals: new Set([...pure.map(({ literal }) => literal), ...spare.flatMap(({ literals }) => literals)]),
  };
}

export function linkTable(graph: ClauseGraph, budget: Budget): Table {
  const separating = new Set(separatingLinks(graph).map(({ link }) => link));
  const [lesser, below] = [lesserLinkPairs(graph, budget), multiLinkOrder(graph, budget)];
  const greaterThan = (link: number, pairs: readonly [number, number][]): string =>
    pairs
      .filter(([first]) => first === link)
      .map(([, second]) => linkName(second))
      .join(', ');
  const rows = [...linksOf(graph)]
    .sort(([a], [b]) => a - b)
    .map(([link, shores]) => {
      const { atom } = shores.positive[0].literals.find((literal) => literal.link === link)!;
      const kind = linkKind(shores);
      const sides = kind === 'simple multi-link' ? sidesOfMultiLink(shores) : undefined;
      return {
        cells: [
          linkName(link),
          richFormula(atom),
          kind,
          namesOf(shores.positive),
          namesOf(shores.negative),
          sides?.lesser.name ?? '',
          namesOf(sides?.greater ?? []),
          separating.has(link) ? 'yes' : 'no',
          greaterThan(link, lesser),
          greaterThan(link, below),
        ],
      };
    });
  return {
    columns: ['link', 'atom', 'kind', '+ shore', '− shore', 'L-clause', 'G-clauses', 'separating', '<L', '≤g'].map(
      (title) => ({ title, wraps: title === 'atom' ? 1 : undefined }),
    ),
    rows,
  };
}

export function decompositionTable({ steps, rest }: Decomposition, isComplete: boolean): Table {
  const rows = steps.map(({ assertion, units, result, unit }, i) => ({
    cells: [
      `${i + 1}`,
      assertion.name,
      namesOf(units.filter((each) => each !== undefined)),
      [`${unit.name}: `, richFormula(formulaOf(result))],
    ] as Rich[],
  }));
  if (isEndStep(rest))
    rows.push({
      cells: [
        'end',
        '',
        namesOf(rest),
        joined(
          rest.map(({ literals }) => richFormula(formulaOf(literals[0]))),
          ' against ',
        ),
      ],
    });
  else if (isComplete) rows.push({ cells: ['stuck', '', '', `no unit clause step is left among ${namesOf(rest)}`] });
  return {
    columns: [
      { title: 'step' },
      { title: 'assertion clause' },
      { title: 'unit clauses' },
      { title: 'result', wraps: 1 },
    ],
    rows,
  };
}
