/** From a derivation to the initial transformation problem: TRAMP's first stage (Meier, section 1.2). */
import type { Literal } from '../clauses/clause';
import type { ClauseForm, InputClause } from '../clauses/clause-form';
import { inputsOf, type Derivation } from '../clauses/derivation';
import { beta, leaf, mapTree, subtrees, type Tree } from '../clauses/derivation-tree';
import type { Budget } from '../logic/budget';
import {
  atomsOf,
  childrenOf,
  instantiate,
  isQuantified,
  mapTerms,
  prefixOf,
  TRUE,
  type Formula,
} from '../logic/formula';
import { FreshNames } from '../logic/names';
import { formulasOf, goalOf, signatureOf } from '../logic/problem';
import { substitute } from '../logic/substitution';
import { app, mapArgs, subterms, termRewriter, type Term } from '../logic/term';
import { deniesGoal, skolemTermsIn, type LemmaPolicy } from './lemmas/eligibility';
import { refutationGraph, type GroundInstance } from './lemmas/ground-graph';
import { cutIntoSegments, type Instance, type Segment } from './lemmas/segments';
import { identifySkolemTerms } from './lemmas/skolem-rewriting';
import { lemmaStatement, lemmaTree, lemmaVariables, negatedLemmaTrees } from './lemmas/statement';
import { EQUALITY, GOAL, LEMMA_GOAL, type Graph } from './node';
import { Transformation, type Task } from './transformation';

function boundVariableNames(formula: Formula, names: Set<string>): Set<string> {
  if (isQuantified(formula)) names.add(formula.variable.name);
  for (const child of childrenOf(formula)) boundVariableNames(child, names);
  return names;
}

function someConstant(formulas: readonly Formula[]): Term | undefined {
  for (const { args } of formulas.flatMap((formula) => atomsOf(formula)))
    for (const arg of args) for (const term of subterms(arg)) if (term.ground) return term;
  return undefined;
}

const termsIn = (tree: Tree<Literal>): readonly Term[] =>
  subtrees(tree).flatMap((subtree) =>
    subtree.rule === 'literal' ? subtree.literal.atom.args : 'term' in subtree ? [subtree.term] : [],
  );

const mapGround = (tree: Tree<Literal>, change: (term: Term) => Term): Tree<Literal> =>
  mapTree(tree, ({ positive, atom }) => ({ positive, atom: mapArgs(atom, change) }), change);

class Setup {
  private readonly form: ClauseForm;
  private readonly signature: Set<string>;
  private readonly variableNames = new Set<string>();
  private readonly skolemSymbols: Set<string>;
  private readonly names: FreshNames;
  private readonly work: Transformation;
  private readonly segments: Segment[];
  private readonly lineOf = new Map<unknown, number>();
  private readonly root: Task;

  constructor(
    private readonly derivation: Derivation,
    policy: LemmaPolicy,
    private readonly maxNodes: number,
    private readonly budget: Budget,
  ) {
    const { form } = derivation;
    this.form = form;
    this.signature = signatureOf(form.problem);
    this.skolemSymbols = new Set(form.skolems.keys());
    for (const formula of formulasOf(form.problem)) boundVariableNames(formula, this.variableNames);
    const taken = [this.signature, this.skolemSymbols, form.definitions];
    this.names = new FreshNames({ has: (name) => taken.some((names) => names.has(name)) });
    const anyConstant = someConstant(formulasOf(form.problem)) ?? app(this.names.first(['o'], 'o'));
    const newSkolemConstant = (): Term => {
      const symbol = this.names.numbered('sk');
      this.skolemSymbols.add(symbol);
      return app(symbol);
    };
    this.segments = cutIntoSegments(derivation, policy, {
      anyConstant,
      newSkolemConstant,
      maxInstances: 4 * maxNodes,
      budget,
    });
    // A graph has fewer links than clauses, so new links start above them all.
    this.work = new Transformation(this.skolemSymbols, anyConstant, this.variableNames, maxNodes, budget);
    this.addAxioms();
    const line = this.work.add(goalOf(form.problem), 'Open');
    this.root = { line, graph: [], assumptions: [], names: this.names, lemmas: [], functions: [] };
  }

  build(): Transformation {
    const { work, form } = this;
    const lemmas = this.segments.slice(0, -1).map(({ root }) => {
      const upperCase = [...this.variableNames].some((name) => /^[A-Z]/.test(name));
      this.lineOf.set(root.step, work.add(TRUE, 'Pending'));
      return lemmaStatement(form, this.derivation.steps[root.step].clause, this.signature, upperCase);
    });
    const instances = this.segments.map((segment) => this.groundInstances(segment));
    const { functions, identify } = this.settleSkolemFunctions(lemmas, instances.flat());
    let nodes = 0;
    const graphs = instances.map((list): Graph => {
      const identified = list.map((instance) => ({ ...instance, tree: mapGround(instance.tree, identify) }));
      const graph = refutationGraph(form, identified, this.maxNodes - nodes, this.budget);
      nodes += graph.length;
      return graph;
    });
    work.tasks.push({
      ...this.root,
      graph: graphs.at(-1)!,
      lemmas: this.usedLemmas(
        lemmas.map((statement) => mapTerms(statement, identify)),
        graphs,
      ),
      functions: [...form.skolems]
        .filter(([symbol]) => functions.has(symbol))
        .map(([symbol, meaning]) => ({ symbol, ...meaning })),
    });
    return work;
  }

  /** Linking may have found a way round some of the lemmas. */
  private usedLemmas(statements: readonly Formula[], graphs: readonly Graph[]): Task['lemmas'] {
    const used = new Set(graphs.at(-1)!.map(({ line }) => line));
    const lemmas = statements.map((statement, i) => ({
      line: this.lineOf.get(this.segments[i].root.step)!,
      statement,
      graph: graphs[i],
    }));
    for (const { line, graph } of lemmas.toReversed())
      if (used.has(line)) for (const node of graph) used.add(node.line);
    return lemmas.filter(({ line }) => used.has(line));
  }

  private addAxioms(): void {
    const { form, steps } = this.derivation;
    const used = new Set(
      steps.flatMap((step) => (step.rule === 'input' ? [this.keyOf(form.clauses[step.input])] : [])),
    );
    for (const axiom of form.problem.axioms)
      if (used.has(axiom))
        this.lineOf.set(
          axiom,
          this.work.lines.push({ formula: axiom.formula, rule: 'Hyp', from: [], name: axiom.name }) - 1,
        );
  }

  private keyOf({ origin }: InputClause): unknown {
    return origin.kind === 'axiom' ? this.form.problem.axioms[origin.index] : origin;
  }

  private lineFor(clause: InputClause): number {
    const { origin } = clause;
    if (origin.kind === 'goal') return GOAL;
    if (origin.kind === 'definition' && !this.lineOf.has(origin))
      this.lineOf.set(origin, this.addExcludedMiddle(origin.formula));
    return this.lineOf.get(this.keyOf(clause))!;
  }

  private addExcludedMiddle(formula: Formula): number {
    const { work } = this;
    const scope = { ...this.root, names: new FreshNames(this.names) };
    const constants = prefixOf('forall', formula).variables.map((name) => work.newConstant(scope, name));
    const instance = work.add(instantiate(formula, constants), 'TND');
    const line = constants.length ? work.add(formula, 'ForallI', [instance]) : instance;
    work.definingLines.add(line);
    return line;
  }

  private groundInstance({ step: index, terms }: Instance): GroundInstance {
    const step = this.derivation.steps[index];
    if (step.rule !== 'input')
      return { name: `D${index + 1}`, line: this.lineOf.get(index)!, tree: lemmaTree(step.clause, terms) };
    const clause = this.form.clauses[step.input];
    const values = new Map(lemmaVariables(step.clause).map((name, i) => [name, terms[i]]));
    // A quantified variable need not occur in the clause.
    const fill = termRewriter((term) => (term.kind === 'variable' ? this.work.anyConstant : term));
    const tree = mapGround(clause.tree, (term) => (term.ground ? term : fill(substitute(term, values))));
    return {
      name: clause.name,
      line: this.lineFor(clause),
      tree,
      late: deniesGoal(this.work.formula(this.root.line), clause),
    };
  }

  private groundInstances({ root, instances, rewritings }: Segment): GroundInstance[] {
    const { clause } = this.derivation.steps[root.step];
    const denials = clause.length ? negatedLemmaTrees(clause, root.terms) : [];
    return [
      ...instances.toReversed().map((instance) => this.groundInstance(instance)),
      ...rewritings.toReversed().map(({ before, equation, after }) => ({
        name: '=',
        line: EQUALITY,
        tree: beta([before, equation, after].map((atom, i) => leaf({ positive: i === 2, atom }))),
      })),
      ...denials.map((tree, i) => ({
        name: `¬D${root.step + 1}`,
        line: LEMMA_GOAL,
        tree,
        late: i === denials.length - 1,
      })),
    ];
  }

  /** A Skolem symbol stays a function if a lemma applies it to variables, or if rewriting inside it cannot be avoided. */
  private settleSkolemFunctions(lemmas: readonly Formula[], instances: readonly GroundInstance[]) {
    const { skolems } = this.form;
    const functions = new Set<string>();
    const keepFunctionsOf = (formula: Formula): void => {
      for (const term of skolemTermsIn(atomsOf(formula), skolems)) if (!term.ground) keepFunction(term.symbol);
    };
    const keepFunction = (symbol: string): void => {
      if (!functions.has(symbol)) keepFunctionsOf(skolems.get((functions.add(symbol), symbol))!.formula);
    };
    lemmas.forEach(keepFunctionsOf);
    // A part that a prover has split off a clause may have Skolem terms under its quantifiers.
    for (const { origin } of inputsOf(this.derivation).map((input) => this.form.clauses[input]))
      if (origin.kind === 'definition') keepFunctionsOf(origin.formula);
    const rewritings = this.segments.flatMap((segment) => segment.rewritings);
    const witnesses = instances.flatMap(({ tree }) =>
      subtrees(tree).flatMap((subtree) => (subtree.rule === 'delta' ? [subtree.term] : [])),
    );
    const replaceable = { has: (symbol: string) => skolems.has(symbol) && !functions.has(symbol) };
    const terms = (): Term[] => instances.flatMap(({ tree }) => termsIn(tree));
    for (;;) {
      const outcome = identifySkolemTerms(rewritings, terms, witnesses, replaceable, this.budget);
      if ('identify' in outcome) return { functions, identify: outcome.identify };
      keepFunction(outcome.needsFunction);
    }
  }
}

/** Throws `LimitReached` if the graphs would have more than `maxNodes` clause nodes together. */
export function initialProblem(
  derivation: Derivation,
  policy: LemmaPolicy,
  maxNodes: number,
  budget: Budget,
): Transformation {
  return new Setup(derivation, policy, maxNodes, budget).build();
}
