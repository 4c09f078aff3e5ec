/** How Skolem terms leave a graph (Meier, section 3.3). */
import {
  beta,
  formulaAt,
  leaf,
  replaceSubtree,
  underQuantifiers,
  type Instantiation,
  type Tree,
} from '../../clauses/derivation-tree';
import type { Meaning } from '../../clauses/witnesses';
import { keepParts } from '../../graph/breaking';
import type { LiteralNode } from '../../graph/clause-graph';
import {
  exists,
  forall,
  implies,
  instantiate,
  mapTerms,
  not,
  or,
  prefixOf,
  substituteIn,
  type Formula,
  type Quantified,
} from '../../logic/formula';
import { app, subterms, termRewriter, type Application, type Term } from '../../logic/term';
import { exposed } from '../../logic/uniform';
import { connected, copyingCost, makeNode, mapNodeTerms, type Connection, type Node } from '../node';
import {
  mapGraphs,
  mapNodes,
  nodesOf,
  termsOf,
  type Move,
  type PendingFunction,
  type Task,
  type Transformation,
} from '../transformation';

type Delta = Instantiation<LiteralNode>;

function mapSkolemTerms(work: Transformation, task: Task, change: (term: Term) => Term): Task {
  const rewrite = termRewriter(change);
  const changed = mapNodes(task, (node) => (work.isSkolemFree(node) ? node : mapNodeTerms(node, rewrite)));
  return {
    ...changed,
    lemmas: changed.lemmas.map((lemma) => ({ ...lemma, statement: mapTerms(lemma.statement, rewrite) })),
    functions: changed.functions.map((pending) => ({ ...pending, formula: mapTerms(pending.formula, rewrite) })),
  };
}

export function replaceSkolemTerms(work: Transformation, task: Task, replacements: ReadonlyMap<Term, Term>): Task {
  for (const [term, name] of replacements)
    work.witnessNames.set(term, (work.witnessNames.get(term) ?? name) === name ? name : term);
  return mapSkolemTerms(work, task, (term) => replacements.get(term) ?? term);
}

/** The leading uses of one rule in a tree, as far as the formula has leading quantifiers. */
export function leadingSteps(tree: Tree<LiteralNode>, formula: Quantified): Delta[] {
  const steps: Delta[] = [];
  const count = prefixOf(formula.kind, formula).variables.length;
  for (let next = tree; steps.length < count && next.rule === tree.rule && 'term' in next; next = next.child)
    steps.push(next);
  return steps;
}

/**
 * Gives new constants to the Skolem terms at the top of `node`, for the leading quantifiers of `formula`. Every clause
 * that opens these quantifiers keeps only what stands under them, and is connected with the line that `lineFor` makes.
 */
export function nameWitnesses(
  work: Transformation,
  task: Task,
  node: Node,
  formula: Quantified,
  lineFor: (instance: Formula) => Connection,
): Task {
  const steps = leadingSteps(node.tree, formula);
  const { variables } = prefixOf(formula.kind, formula);
  const constants = new Map(steps.map(({ term }, i) => [term, work.newConstant(task, variables[i])]));
  const line = lineFor(instantiate(formula, [...constants.values()]));
  const partOf = (other: Node): Node | undefined => {
    const innermost = other.deltas.find(({ term }) => term === steps.at(-1)!.term);
    return innermost && connected(other, line, innermost.child);
  };
  return replaceSkolemTerms(
    work,
    mapGraphs(task, (graph) => keepParts(graph, partOf, copyingCost)),
    constants,
  );
}

/** A formula that has a name as well may be opened twice, with other Skolem terms each time. */
export function shareWitnesses(nodes: readonly Node[], formula: Quantified): boolean {
  const innermost = leadingSteps(nodes[0].tree, formula).at(-1)!.term;
  return nodes.every(({ deltas }) => deltas.some(({ term }) => term === innermost));
}

/** Skolem terms whose quantifier no clause opens any more. They are witnesses of nothing, so any term will do. */
export function forgetOrphans(work: Transformation, task: Task, others: readonly Term[] = []): Move | undefined {
  const nodes = nodesOf(task).filter((node) => !work.isSkolemFree(node));
  const opened = new Set(nodes.flatMap(({ deltas }) => deltas.map(({ term }) => term)));
  const all = new Set<Term>();
  for (const term of [...nodes.flatMap(termsOf), ...others]) if (work.skolemTermIn(term)) subterms(term, all);
  const staysFunction = (term: Term): boolean =>
    task.functions.some(({ symbol }) => symbol === (term as Application).symbol);
  const orphans = [...all].filter(
    (term) => work.skolemTermIn(term) === term && !opened.has(term) && !staysFunction(term),
  );
  if (!orphans.length) return undefined;
  return {
    rule: 'Arbitrary',
    line: task.line,
    why: 'No clause says anything about some of the Skolem terms, so any term can stand for them.',
    apply: () =>
      work.continueWith(task, replaceSkolemTerms(work, task, new Map(orphans.map((term) => [term, work.anyConstant])))),
  };
}

/** The formula `∃y. F` that a use of the δ-rule opens. */
export function formulaOpenedBy(work: Transformation, task: Task, node: Node, delta: Delta): Quantified {
  return exposed(formulaAt(work.sourceOf(task, node), node.tree, delta)) as Quantified;
}

/**
 * Cuts clauses in two at the chosen use of the δ-rule. The outer clause has the literal `∃y. F` in its place. The inner
 * one is connected with `line`; `innerTree` makes its tree from the opposite literal.
 */
function cutAtDelta(
  work: Transformation,
  task: Task,
  chosen: (delta: Delta) => boolean,
  line: number,
  innerTree: (denial: Tree<LiteralNode>, delta: Delta) => Tree<LiteralNode>,
): Task {
  const cut = (node: Node): Node[] => {
    const delta = node.deltas.find(chosen);
    if (!delta) return [node];
    const [atom, link] = [formulaOpenedBy(work, task, node, delta), work.newLink()];
    const outer = connected(node, node.line, replaceSubtree(node.tree, delta, leaf({ positive: true, atom, link })));
    return [outer, makeNode(`${node.name}′`, line, innerTree(leaf({ positive: false, atom, link }), delta))];
  };
  return mapGraphs(task, (graph) => graph.flatMap(cut));
}

/** For a witness that is needed before its quantifier can be reached: either there is one, or there is none. */
export function askForWitness(work: Transformation, task: Task): Move | undefined {
  for (const node of task.graph)
    for (const delta of node.deltas) {
      const formula = formulaOpenedBy(work, task, node, delta);
      if (
        work.skolemTermInFormula(formula) ||
        (work.isDefining(node) && node.tree.rule === 'beta' && node.tree.children[1] === delta)
      )
        continue;
      const apply = (): void => {
        const line = work.add(or([not(formula), formula]), 'TND');
        work.definingLines.add(line);
        work.continueWith(
          task,
          cutAtDelta(
            work,
            task,
            ({ term }) => term === delta.term,
            line,
            (denial, inner) => beta([denial, inner]),
          ),
        );
      };
      return {
        rule: 'TND',
        line: task.line,
        why: 'A witness is needed before its formula can be reached, so we ask whether it exists.',
        apply,
      };
    }
  return undefined;
}

/** Proves `∃y. (∃y. F) ⇒ F`: something is a witness, if anything is. */
export function proveGuardedWitness(work: Transformation, task: Task, formula: Quantified): number {
  const guarded = exists([formula.variable], implies(formula, formula.body));
  const [present, absent] = [work.add(formula, 'Hyp'), work.add(not(formula), 'Hyp')];
  const instance = instantiate(formula, [work.newConstant(task, formula.variable)]);
  const witness = work.add(instance, 'Hyp');
  const found = work.add(guarded, 'ExistsI', [work.add(implies(formula, instance), 'ImpI', [present, witness])]);
  const vacuous = work.add(instantiate(guarded, [work.anyConstant]), 'Assertion', [absent]);
  const cases = [
    present,
    work.add(guarded, 'Choice', [present, witness, found]),
    absent,
    work.add(guarded, 'ExistsI', [vacuous]),
  ];
  return work.add(guarded, 'Cases', [work.add(or([formula, not(formula)]), 'TND'), ...cases]);
}

/** Names a witness without breaking any graph, so that lemmas can speak of it. */
export function chooseGuardedWitness(work: Transformation, task: Task, skolemTerm: Term, formula: Quantified): Move {
  const apply = (): void => {
    const source = proveGuardedWitness(work, task, formula);
    const constant = work.newConstant(task, formula.variable);
    const hypothesis = work.add(instantiate(work.formula(source), [constant]), 'Hyp');
    const cut = cutAtDelta(
      work,
      task,
      ({ term }) => term === skolemTerm,
      hypothesis,
      (denial, { child }) => beta([denial, child]),
    );
    const named = replaceSkolemTerms(work, cut, new Map([[skolemTerm, constant]]));
    const inner = work.open(named, work.formula(task.line), named.graph, hypothesis);
    work.close(task, { rule: 'Choice', from: [source, hypothesis, inner.line] }, inner);
  };
  return { rule: 'TMChoice', line: task.line, why: 'A lemma speaks of this witness, so it is named first.', apply };
}

export const FUNCTION_NAMES = ['f', 'g', 'h'];

/** The first two premises of `ChoiceFn`: `∀x. (∃y. F) ⇒ ∃y. F`, and the hypothesis `∀x. (∃y. F) ⇒ F[f(x)]`. */
export function assumeFunction(work: Transformation, task: Task, { variables, formula }: Meaning, symbol: string) {
  const instance = substituteIn(formula, new Map(variables.map((name) => [name, work.newConstant(task, name)])));
  const assumed = work.add(instance, 'Hyp');
  const source = work.add(forall(variables, implies(formula, formula)), 'ForallI', [
    work.add(implies(instance, instance), 'ImpI', [assumed, assumed]),
  ]);
  const chosen = instantiate(formula, [app(symbol, variables)]);
  return { source, hypothesis: work.add(forall(variables, implies(formula, chosen)), 'Hyp') };
}

/** The last resort: the witnesses are the values of a function. */
export function chooseFunction(work: Transformation, task: Task, pending: PendingFunction): Move {
  const apply = (): void => {
    const symbol = task.names.first(FUNCTION_NAMES, 'f');
    const { source, hypothesis } = assumeFunction(work, task, pending, symbol);
    const isSkolem = (term: Term): term is Application => term.kind === 'application' && term.symbol === pending.symbol;
    const cut = cutAtDelta(
      work,
      task,
      ({ term }) => isSkolem(term),
      hypothesis,
      (denial, { term, child }) => underQuantifiers('gamma', (term as Application).args, beta([denial, child])),
    );
    const rest = { ...cut, functions: cut.functions.filter((other) => other.symbol !== pending.symbol) };
    const renamed = (term: Term): Term => (isSkolem(term) ? app(symbol, term.args) : term);
    const named = mapSkolemTerms(work, rest, renamed);
    for (const line of [...work.definingLines].flatMap((each) => [each, ...work.lines[each].from]))
      work.lines[line] = { ...work.lines[line], formula: mapTerms(work.formula(line), termRewriter(renamed)) };
    const inner = work.open(named, work.formula(task.line), named.graph, hypothesis);
    work.close(task, { rule: 'ChoiceFn', from: [source, hypothesis, inner.line], symbol }, inner);
  };
  return {
    rule: 'ChoiceFn',
    line: task.line,
    why: 'The proof treats these witnesses as the values of a function.',
    apply,
  };
}
