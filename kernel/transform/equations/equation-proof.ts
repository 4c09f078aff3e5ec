/** Generalized equation proofs and the six rules that turn their graphs into chains (the same paper, section 3). */
import { certifyAlone, type Proof } from '../../deduction/checker';
import type { Line } from '../../deduction/line';
import { dependencyOrder } from '../../logic/collections';
import { equation, symbolsIn, universalClosure } from '../../logic/formula';
import { FreshNames } from '../../logic/names';
import { substitute } from '../../logic/substitution';
import { app, EQUALS, replaceAt, termRewriter, type Position, type Term } from '../../logic/term';
import { match } from '../../logic/unification';
import { mapGraphTerms, reversed, type Equation, type SolutionGraph } from './solution-graph';

/** Why one term of a chain equals the next. A graph works at `position`; it may be an instance of an auxiliary one. */
export type Reason =
  | {
      readonly by: 'axiom';
      readonly equation: Equation;
      readonly position: Position;
      readonly sides: readonly [Term, Term];
    }
  | { readonly by: 'line'; readonly line: number }
  | {
      readonly by: 'graph';
      readonly graph: SolutionGraph;
      readonly position: Position;
      readonly instanceOf?: Equation;
    };

export interface ChainLine {
  /** Lines are numbered as they are made, and each stands before those that cite it. */
  readonly number: number;
  readonly terms: readonly Term[];
  readonly reasons: readonly Reason[];
  /** The name of the auxiliary graph that it is the lemma for. */
  readonly states?: string;
}

export type EquationProof = readonly ChainLine[];

export const EQUATION_RULES = [
  'Elimination',
  'Assumption',
  'Insert',
  'Decomposition',
  'Lemma',
  'Instantiation',
] as const;
export type EquationRule = (typeof EQUATION_RULES)[number];

const lineFor = (number: number, graph: SolutionGraph, states?: string): ChainLine => ({
  number,
  terms: [graph.from, graph.to],
  reasons: [{ by: 'graph', graph, position: [] }],
  states,
});

export const trivialProof = ({ graph }: Equation): EquationProof => [lineFor(1, graph!)];

/** The rules that apply to a step. Algorithm 3.3-1 takes the first; a graph that was derived apart becomes a lemma. */
export function rulesFor(reason: Reason): EquationRule[] {
  if (reason.by !== 'graph') return reason.by === 'axiom' ? ['Instantiation'] : [];
  const { graph, instanceOf } = reason;
  if (graph.form === 'reflexivity') return ['Elimination'];
  const automatic = graph.form === 'decomposition' ? 'Decomposition' : graph.equation.graph ? 'Insert' : 'Assumption';
  return instanceOf ? ['Lemma', automatic] : [automatic, 'Lemma'];
}

function instanceBetween(general: SolutionGraph, from: Term, to: Term): SolutionGraph {
  const fitting = (graph: SolutionGraph) => match(app(EQUALS, [graph.from, graph.to]), app(EQUALS, [from, to]));
  const oriented = fitting(general) ? general : reversed(general);
  const substitution = fitting(oriented)!;
  return mapGraphTerms(oriented, (term) => substitute(term, substitution));
}

/** The steps that an automatic rule makes of one: for each, where it works, what it leaves there, and why. */
function unfolded(graph: SolutionGraph, position: Position): { at: Position; leaves: Term; reason: Reason }[] {
  const step = (part: SolutionGraph, at: Position, instanceOf?: Equation) => ({
    at,
    leaves: part.to,
    reason: { by: 'graph', graph: part, position: at, instanceOf } as const,
  });
  if (graph.form === 'reflexivity') return [];
  if (graph.form === 'decomposition') return graph.parts.map((part, i) => step(part, [...position, i]));
  const { before, equation: middle, after } = graph;
  const byAxiom = {
    at: position,
    leaves: after.from,
    reason: { by: 'axiom', equation: middle, position, sides: [before.to, after.from] } as const,
  };
  return [
    step(before, position),
    middle.graph ? step(instanceBetween(middle.graph, before.to, after.from), position, middle) : byAxiom,
    step(after, position),
  ];
}

/** The line that a guided rule lets the step cite, new or old. */
function citedLine(proof: EquationProof, reason: Reason): ChainLine {
  const number = proof.length + 1;
  if (reason.by === 'axiom') return { number, terms: reason.sides, reasons: [{ ...reason, position: [] }] };
  const { graph, instanceOf } = reason as Reason & { by: 'graph' };
  if (!instanceOf) return lineFor(number, graph);
  return proof.find(({ states }) => states === instanceOf.name) ?? lineFor(number, instanceOf.graph!, instanceOf.name);
}

/** `index` is the place of the line in the proof. The rule has to be one of `rulesFor` the step. */
export function applyEquationRule(
  proof: EquationProof,
  rule: EquationRule,
  index: number,
  step: number,
): EquationProof {
  const line = proof[index];
  const reason = line.reasons[step];
  if (rule === 'Lemma' || rule === 'Instantiation') {
    const cited = citedLine(proof, reason);
    const changed = proof.with(index, {
      ...line,
      reasons: line.reasons.with(step, { by: 'line', line: cited.number }),
    });
    return inOrderOfUse(proof.includes(cited) ? changed : [cited, ...changed]);
  }
  const { graph, position } = reason as Reason & { by: 'graph' };
  const steps = unfolded(graph, position);
  let term = line.terms[step];
  const terms = steps.map(({ at, leaves }) => (term = replaceAt(term, at, leaves)));
  return proof.with(index, {
    ...line,
    terms: line.terms.toSpliced(step + 1, 1, ...terms),
    reasons: line.reasons.toSpliced(step, 1, ...steps.map((each) => each.reason)),
  });
}

function inOrderOfUse(proof: EquationProof): EquationProof {
  const byNumber = new Map(proof.map((line) => [line.number, line]));
  return dependencyOrder([byNumber.get(1)!], ({ reasons }) =>
    reasons.flatMap((reason) => (reason.by === 'line' ? [byNumber.get(reason.line)!] : [])),
  );
}

/** The first step that still cites a graph, from the last line up. */
export function nextExternalStep(proof: EquationProof): { index: number; step: number } | undefined {
  const index = proof.findLastIndex(({ reasons }) => reasons.some(({ by }) => by === 'graph'));
  return index < 0 ? undefined : { index, step: proof[index].reasons.findIndex(({ by }) => by === 'graph') };
}

/** Checks a proof that cites no graph any more, as natural deduction from the equations that it cites. */
export function certifyEquationProof(proof: EquationProof): Proof {
  const axioms = proof.flatMap(({ reasons }) =>
    reasons.flatMap((reason) => (reason.by === 'axiom' ? [reason.equation] : [])),
  );
  const names = new FreshNames(
    symbolsIn([
      ...axioms.map(({ formula }) => formula),
      ...proof.flatMap(({ terms }) => terms.map((term) => equation(term, term))),
    ]),
  );
  const fixed = termRewriter((term) => (term.kind === 'variable' ? app(names.numbered('c')) : term));
  const lines: Line[] = [];
  const places = new Map<string | number, number>();
  for (const { name, formula } of axioms)
    if (!places.has(name)) places.set(name, lines.push({ formula, rule: 'Hyp', from: [], name }) - 1);
  for (const { number, terms, reasons } of proof) {
    const from = reasons.map((reason) =>
      places.get(reason.by === 'axiom' ? reason.equation.name : (reason as Reason & { by: 'line' }).line)!,
    );
    const [first, last] = [terms[0], terms.at(-1)!];
    lines.push({ formula: equation(fixed(first), fixed(last)), rule: 'Chain', from, terms: terms.map(fixed) });
    if (!first.ground || !last.ground)
      lines.push({ formula: universalClosure(equation(first, last)), rule: 'ForallI', from: [lines.length - 1] });
    places.set(number, lines.length - 1);
  }
  return certifyAlone('equation', lines);
}
