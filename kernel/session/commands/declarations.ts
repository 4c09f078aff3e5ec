/** Commands that state problems and theories. */
import { FreshNames } from '../../logic/names';
import { shapeOf } from '../../logic/shape';
import { expectEndOfFormula, readFormula } from '../../syntax/formula-reader';
import { withSorts } from '../../syntax/notation';
import { Scanner } from '../../syntax/scanner';
import { InputError, type Span } from '../../syntax/source';
import { problemTable } from '../../views/clause-views';
import { plural, stacked } from '../../views/output';
import { paragraph } from '../../views/rich-text';
import { tableOutput } from '../../views/table';
import { currentDocument, documentNamed, problemOf, withDocument, withEntries } from '../documents';
import type { Call, Command } from '../extension';
import { currentResults } from '../results';
import type { Document, Entry, SessionState } from '../state';
import { headAndBody, statementsOf } from '../statements';

const GROUP = 'Stating problems';
const ROLES: ReadonlyMap<string, string> = new Map([
  ['axiom', 'axiom'],
  ['definition', 'definition'],
  ['theorem', 'conjecture'],
]);
const LOOKS_LIKE_A_VARIABLE = /^[u-z][\d₀-₉']*$/;

export function showProblem({ state, show }: Call): void {
  const { kind, name } = currentDocument(state);
  show(
    stacked([
      paragraph([kind === 'theory' ? 'Theory ' : 'Problem ', { strong: name }]),
      tableOutput(problemTable(problemOf(state)), state.notation),
    ]),
  );
}

/** `name:` or `:`, or neither. */
function readLabel(args: Scanner): string | undefined {
  const start = args.position;
  const name = args.optionalName();
  if (args.read(/:(?!:)/y)) return name;
  args.position = start;
  return undefined;
}

/** Declares a run of statements at once, so that a long problem takes linear time. */
function declare(
  declarations: readonly { role: string; args: Scanner }[],
  call: Call,
  state: SessionState,
): SessionState {
  const document = state.documents.get(state.current ?? '');
  const known = document?.entries.flatMap((entry) => ('statement' in entry ? [entry.statement] : [])) ?? [];
  const names = new FreshNames(new Set(known.map(({ name }) => name)));
  const nameByShape = new Map(
    known.filter(({ role }) => role !== 'conjecture').map(({ name, formula }) => [shapeOf(formula), name]),
  );
  const [sorts, warned, given] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const onConstant = (name: string, span: Span): void => {
    if (!LOOKS_LIKE_A_VARIABLE.test(name) || warned.has(name)) return;
    warned.add(name);
    call.warn(
      new InputError(
        `no quantifier binds ${name}, so it is a constant`,
        span,
        `To say it of every ${name}, write ∀${name}. in front.`,
      ).report,
    );
  };
  const entries = declarations.map(({ role, args }): Entry => {
    const start = args.start();
    if (role === 'conjecture' && document?.kind === 'theory')
      args.fail('a theory has no theorem', `State it in a problem that uses ${document.name}.`);
    const label = readLabel(args) ?? (role === 'conjecture' ? 'theorem' : undefined);
    if (label !== undefined && given.has(label))
      args.fail(`two statements are named ${label}`, 'Give each its own name.', start);
    const formula = readFormula(args, state.notation, { onConstant, onSort: (sort) => sorts.add(sort) });
    expectEndOfFormula(args, state.notation);
    const name = label ?? nameByShape.get(shapeOf(formula)) ?? names.numbered(role);
    given.add(names.first([name], name) && name);
    return { statement: { name, role, formula }, cell: call.cell };
  });
  return withEntries({ ...state, notation: withSorts(state.notation, sorts) }, entries);
}

function readUses(args: Scanner, call: Call, state: SessionState): SessionState {
  const entries: Entry[] = [];
  do {
    const start = args.start();
    entries.push({
      uses: documentNamed(state, args.name('the name of a theory or of a proved problem'), args.spanFrom(start)).name,
      cell: call.cell,
    });
  } while (args.accept(','));
  const extended = withEntries(state, entries);
  problemOf(extended);
  return extended;
}

async function runBody(body: Span, call: Call, start: SessionState): Promise<SessionState> {
  let state = start;
  let pending: { role: string; args: Scanner }[] = [];
  for (const statement of statementsOf(body)) {
    const args = new Scanner(statement);
    const role = ROLES.get(args.optionalName() ?? '');
    if (role) pending.push({ role, args });
    else {
      const indented = { ...statement, start: statement.source.text.lastIndexOf('\n', statement.start) + 1 };
      state = await call.runBlock(indented, pending.length ? declare(pending, call, state) : state);
      pending = [];
    }
  }
  return pending.length ? declare(pending, call, state) : state;
}

function documentCommand(kind: Document['kind'], summary: string, example: string): Command {
  return {
    name: kind,
    group: GROUP,
    usage: 'NAME [uses NAME, …]',
    summary,
    details:
      'Its statements follow, usually indented. It replaces an earlier one of that name, and becomes the one that commands work on.',
    example,
    takesBlock: true,
    complete: (state) => [...state.documents.keys()],
    run(call) {
      const { head, body } = headAndBody(call.args.rest());
      const args = new Scanner(head);
      let state = withDocument(call.state, {
        kind,
        name: args.name(`a name for the ${kind}`),
        entries: [],
        cell: call.cell,
      });
      if (args.acceptWord('uses')) state = readUses(args, call, state);
      args.accept(':');
      args.expectEnd('Each statement goes on a line of its own.');
      return runBody(body, call, state);
    },
  };
}

function statementCommand(name: string, summary: string, example: string): Command {
  return {
    name,
    group: GROUP,
    usage: '[NAME:] FORMULA',
    summary,
    details: 'It replaces an earlier statement of that name. Proofs cite it by its name.',
    example,
    run: (call) => declare([{ role: ROLES.get(name)!, args: call.args }], call, call.state),
  };
}

export const DECLARATION_COMMANDS: readonly Command[] = [
  documentCommand(
    'problem',
    'Starts a problem.',
    'problem socrates\n  axiom mortality: ∀x. Man(x) ⇒ Mortal(x)\n  axiom man: Man(socrates)\n  theorem: Mortal(socrates)',
  ),
  documentCommand(
    'theory',
    'Starts a set of axioms that problems can share.',
    'theory monoid\n  axiom associative: ∀x y z. (x ∘ y) ∘ z = x ∘ (y ∘ z)\n  axiom neutral: ∀x. e ∘ x = x ∧ x ∘ e = x\nproblem idempotent uses monoid\n  theorem: e ∘ e = e',
  ),
  statementCommand(
    'axiom',
    'Adds an axiom to the current problem or theory.',
    'axiom symmetric: forall x y. R(x, y) -> R(y, x)',
  ),
  statementCommand(
    'definition',
    'Adds an axiom that is shown as a definition.',
    'definition subset: ∀A B. A ⊆ B ⇔ ∀x. x ∈ A ⇒ x ∈ B',
  ),
  statementCommand(
    'theorem',
    'States what is to be proved; theorems of different names are proved together.',
    'theorem: \\exists x. P(x) \\to \\forall y. P(y)',
  ),
  {
    name: 'use',
    group: GROUP,
    usage: 'NAME, …',
    summary: 'Adds the axioms of a theory, or the theorem of a proved problem as a lemma.',
    details:
      'A theorem comes with the axioms of its problem. If that problem changes, it has to be proved again before it can be used.',
    example:
      'problem first\n  axiom all: ∀x. P(x)\n  theorem: P(a)\nprove\nproblem second\n  use first\n  theorem: ∃x. P(x)',
    complete: (state) => [...state.documents.keys()],
    run: (call) => readUses(call.args, call, call.state),
  },
  {
    name: 'select',
    group: GROUP,
    usage: 'NAME',
    summary: 'Makes an earlier problem or theory the current one.',
    example: 'problem first\n  theorem: A ⇒ A\nproblem second\n  theorem: B ∨ ¬B\nselect first',
    complete: (state) => [...state.documents.keys()],
    run(call) {
      const start = call.args.start();
      const state = {
        ...call.state,
        current: documentNamed(call.state, call.args.name('a name'), call.args.spanFrom(start)).name,
      };
      showProblem({ ...call, state });
      return state;
    },
  },
  {
    name: 'problems',
    group: GROUP,
    usage: '',
    summary: 'Lists the problems and theories of the session, and which are proved.',
    example: 'problem first\n  theorem: A ⇒ A\nproblems',
    run({ state, show }) {
      const rows = [...state.documents.values()].map(({ name, kind, entries }) => ({
        cells: [
          kind,
          { strong: name },
          plural(entries.length, 'statement'),
          kind === 'problem' ? standingOf({ ...state, current: name }) : '',
        ],
        marked: name === state.current,
      }));
      show(
        rows.length
          ? tableOutput({ columns: [{ faint: true }, {}, {}, {}], rows })
          : paragraph('There is no problem yet.'),
      );
    },
  },
];

function standingOf(state: SessionState): string {
  try {
    return currentResults(state).proof ? 'proved' : 'not proved';
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
