/** Commands that check a typed proof, and that move a proof between the basic and the assertion level. */
import { certify, certifyAlone, InvalidProof, type Proof } from '../../deduction/checker';
import { ASSERTION_LEVEL_RULES, labelOf, type Line } from '../../deduction/line';
import { FreshNames } from '../../logic/names';
import { Printer } from '../../syntax/printer';
import { Scanner } from '../../syntax/scanner';
import { InputError } from '../../syntax/source';
import { expand } from '../../transform/expansion';
import { abstractBackward, abstractForward } from '../../transform/polish/abstraction';
import { diagramOutput } from '../../views/diagram';
import { stacked } from '../../views/output';
import { describeProof, proofOutput } from '../../views/proof-table';
import { proofTreeDiagram } from '../../views/proof-tree';
import { paragraph, type Rich } from '../../views/rich-text';
import { readLine } from '../arguments';
import { problemOf, withProblem } from '../documents';
import type { Call, Command } from '../extension';
import { currentProof, currentResults, withResults } from '../results';
import type { SessionState } from '../state';
import { headAndBody } from '../statements';
import { TypedProof } from '../typed-proof';
import { SUBGROUP } from './proving';

const GROUP = 'Working with proofs';

const labelled = (lines: readonly Line[]): Line[] =>
  lines.map((line, index) => ({ ...line, label: labelOf(lines, index) }));

function keep(
  { show }: Call,
  state: SessionState,
  proof: Proof,
  lead: Rich,
  marked?: ReadonlySet<number>,
): SessionState {
  show(
    stacked([
      paragraph([lead, ' ', describeProof(proof.lines), ', checked.']),
      proofOutput(proof.lines, state.notation, { marked }),
    ]),
  );
  return withResults(state, { ...currentResults(state), proof });
}

function checked(typed: TypedProof, check: () => Proof, lead = ''): Proof {
  try {
    return check();
  } catch (error) {
    throw error instanceof InvalidProof
      ? new InputError(lead ? lead + error.reason : error.message, typed.spans[error.line])
      : error;
  }
}

const proof: Command = {
  name: 'proof',
  group: GROUP,
  usage: '[NAME]',
  summary: 'Checks a natural-deduction proof that you type, and explains its first wrong line.',
  details:
    'Each indented line is `LABEL FORMULA by RULE CITATIONS`. In place of a rule, cite the assertion that is applied; axioms can be cited by name. With no NAME it has to prove the current problem. With one it stands alone, and becomes the problem of that name.',
  example:
    'axiom all: ∀x. P(x) ⇒ Q(x)\naxiom every: ∀y. P(y)\ntheorem: ∀z. Q(z)\nproof\n  L1  P(c)      by ∀E every\n  L2  Q(c)      by all on L1\n  L3  ∀z. Q(z)  by ∀I L2',
  takesBlock: true,
  run(call) {
    const { head, body } = headAndBody(call.args.rest());
    const args = new Scanner(head);
    const name = args.optionalName() ?? (call.state.current === undefined ? 'main' : undefined);
    args.expectEnd('The lines of the proof go underneath, indented.');
    const problem = name === undefined ? problemOf(call.state) : undefined;
    const typed = new TypedProof(body, problem?.axioms ?? [], call.state.notation);
    if (!typed.lines.length) args.fail('the proof has no lines', 'They go underneath, indented: L1  P(a)  by Hyp');
    const alone = checked(typed, () => certifyAlone(name ?? '', typed.lines, call.budget));
    if (!problem) return keep(call, withProblem(call.state, alone.problem, call.cell), alone, { strong: 'Correct.' });
    return keep(
      call,
      call.state,
      checked(typed, () => certify(problem, typed.lines, call.budget), 'every step is correct, but '),
      { strong: 'Correct.' },
    );
  },
};

/** The proof with one line expanded. The old lines keep their labels, and the new ones are called after that line. */
function expandedAt(call: Call): { lines: Line[]; added: Set<number>; step: Line } {
  const old = labelled(currentProof(call.state).lines);
  const start = call.args.start();
  const chosen = readLine(call.args, old);
  const step = old[chosen];
  if (!ASSERTION_LEVEL_RULES.has(step.rule))
    call.args.fail(
      `${step.label} is a basic step already`,
      'Assertion steps, rewrites and chains can be expanded.',
      start,
    );
  const names = new FreshNames(new Set(old.map(({ label }) => label)));
  const wishes = [...'abcdefghijklmnopqrstuvwxyz'].map((letter) => step.label + letter);
  const lines = expand(old, (index) => index === chosen, call.budget);
  const added = new Set(
    [...lines.keys()].filter((index) => lines[index].label === undefined || lines[index].label === step.label),
  );
  return {
    lines: lines.map((line) => ({ ...line, label: line.label ?? names.first(wishes, `${step.label}z`) })),
    added,
    step,
  };
}

export const PROOF_COMMANDS: readonly Command[] = [
  proof,
  {
    name: 'expand',
    group: GROUP,
    usage: '[LINE]',
    summary: 'Replaces one assertion-level step, or all of them, by basic steps.',
    example: `${SUBGROUP}\nprove\nexpand L6\nexpand`,
    run(call) {
      const { state, budget } = call;
      const { problem, lines } = currentProof(state);
      if (!call.args.atEnd()) {
        const expanded = expandedAt(call);
        return keep(call, state, certify(problem, expanded.lines, budget), { strong: 'Expanded.' }, expanded.added);
      }
      const basic = expand(lines, undefined, budget).map((line) => ({ ...line, label: undefined }));
      return keep(call, state, certify(problem, basic, budget), { strong: 'Expanded.' });
    },
  },
  {
    name: 'tree',
    group: GROUP,
    usage: 'LINE',
    summary: 'Draws the basic steps of an assertion step as a proof tree, with its main branch marked.',
    example: `${SUBGROUP}\nprove\ntree L6`,
    run(call) {
      const old = currentProof(call.state).lines;
      const { lines, step } = expandedAt(call);
      const placeOf = (label: string): number => lines.findIndex((line) => line.label === label);
      if (placeOf(step.label!) < 0) throw new InputError(`${step.label} only repeats a line that it cites`);
      const leaves = step.from.map((premise) => placeOf(labelOf(old, premise)));
      call.show(diagramOutput(proofTreeDiagram(lines, placeOf(step.label!), leaves, new Printer(call.state.notation))));
    },
  },
  {
    name: 'abstract',
    group: GROUP,
    usage: '[forward|backward]',
    summary: "Abstracts basic steps to assertion steps, by one of Huang's two algorithms.",
    details:
      'The forward one joins steps that form an assertion application. The backward one searches, for each line, for a single step that gives it.',
    example: `${SUBGROUP}\ntransform using literal\nabstract`,
    run(call) {
      const { args, state, budget } = call;
      const direction = args.atEnd() ? 'forward' : args.choice('a direction', ['forward', 'backward']);
      const { problem, lines } = currentProof(state);
      const old = labelled(lines);
      const abstracted = direction === 'forward' ? abstractForward(old) : abstractBackward(old, budget);
      const rules = new Map(old.map(({ label, rule }) => [label, rule]));
      const changed = new Set(
        [...abstracted.keys()].filter((index) => abstracted[index].rule !== rules.get(abstracted[index].label)),
      );
      const lead = changed.size || abstracted.length < old.length ? 'Abstracted.' : 'Nothing could be abstracted.';
      return keep(call, state, certify(problem, abstracted, budget), { strong: lead }, changed);
    },
  },
];
