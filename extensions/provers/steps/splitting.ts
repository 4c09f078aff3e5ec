/**
 * Splitting (SPASS, E, Vampire's AVATAR) names a part of a clause with a new proposition. A ground literal takes the
 * place of its name; any other part becomes a definition of ours, so that the proof argues by cases on it.
 */
import { clauseFormula, type Clause, type Literal } from '../../../kernel/clauses/clause';
import { forall, freeVariables } from '../../../kernel/logic/formula';
import { substitute } from '../../../kernel/logic/substitution';
import { mapArgs, variable, type Term, type Variable } from '../../../kernel/logic/term';
import { signOf } from '../../../kernel/logic/uniform';
import type { Workbench } from '../inputs/workbench';
import { clauseOf, type ReportedStep } from '../report';

export interface Split {
  readonly symbol: string;
  /** Whether the symbol, rather than its negation, stands for the component. */
  readonly positive: boolean;
  readonly component: Clause;
}

/** Reads `name ⇔ ∀x… C`. */
export function splitOf({ kind, formula }: ReportedStep, isNew: (symbol: string) => boolean): Split | undefined {
  if (kind !== 'introduced' || formula.kind !== 'iff') return undefined;
  const { positive, core } = signOf(formula.left);
  if (core.kind !== 'atom' || core.atom.args.length || !isNew(core.atom.symbol)) return undefined;
  const component = clauseOf(formula.right);
  return component?.length ? { symbol: core.atom.symbol, positive, component } : undefined;
}

/** The literal that says that the component holds, and the steps that tie the two together. */
export function nameComponent(bench: Workbench, component: Clause): { literal: Literal; steps: number[] } {
  const [first] = component;
  if (component.length === 1 && first.atom.ground) return { literal: first, steps: [] };
  // A definition is stated before any witness is chosen, so ground Skolem terms become its arguments.
  const parameters = new Map<Term, Variable>();
  const abstracted = (term: Term): Term => {
    if (term.kind === 'variable') return variables.get(term) ?? variables.set(term, newVariable('x')).get(term)!;
    if (!term.ground || !bench.form.skolems.has(term.symbol)) return mapArgs(term, abstracted);
    return parameters.get(term) ?? parameters.set(term, newVariable('w')).get(term)!;
  };
  const variables = new Map<Term, Variable>();
  const newVariable = (stem: string): Variable => variable(stem + (variables.size + parameters.size + 1));
  const body = clauseFormula(component.map(({ positive, atom }) => ({ positive, atom: mapArgs(atom, abstracted) })));
  const formula = forall(
    [...freeVariables(body)].filter((name) => name.name.startsWith('x')),
    body,
  );
  const { name, roots } = bench.define(formula);
  const values = new Map([...parameters].map(([term, parameter]) => [parameter, term]));
  const steps = roots.flatMap((root) => bench.clausesOf(root)).map((step) => bench.builder.instance(step, values));
  return { literal: { positive: signOf(formula).positive, atom: substitute(name, values) }, steps };
}
