/** `unify`, `match` and `solve`: reading the question and choosing the method. */
import { Budget } from '../../../kernel/logic/budget';
import { readOptions } from '../../../kernel/session/arguments';
import type { Call } from '../../../kernel/session/extension';
import { Catalogue } from '../../../kernel/session/registry';
import type { SessionState } from '../../../kernel/session/state';
import { expectEndOfFormula } from '../../../kernel/syntax/formula-reader';
import { InputError } from '../../../kernel/syntax/source';
import { constraintAtoms } from '../engine/answers';
import { listingOptions } from '../engine/listing';
import type { Method, Query, Restriction, Task } from '../engine/method';
import { allMethods } from '../methods';
import { theoryOf } from '../theory/from-session';
import { allAxioms, interpretationOf, isRegular, relevantPart, sidesOfAll, variablesIn } from '../theory/theory';
import { frozen } from '../theory/variables';
import { showAnswers } from './answering';
import { TermReader } from './reading';

/** Every method that unifies also matches and solves. */
const serves = (method: Method, task: Task): boolean => method.tasks.includes(task) || method.tasks.includes('unify');

/** Why the method cannot take the query. */
export function objectionTo(method: Method, query: Query, switched: Iterable<string> = []): string | undefined {
  if (!serves(method, query.task)) return `it is a method for ${method.tasks.join(' and ')}`;
  const unknown = query.theory.declarations.find(
    ({ kind, interprets }) => interprets && !method.understands?.includes(kind),
  );
  if (unknown) return `the theory has ${unknown.interprets}`;
  if (query.constraints.length && !method.takesConstraints) return 'it takes only equations';
  const option = [...query.options.keys()].find((word) => !Object.hasOwn(method.options ?? {}, word));
  if (option) return `it has no option ${option}`;
  const rule = [...switched].find((name) => !Object.hasOwn(method.switches ?? {}, name));
  if (rule) return `it has no rule ${rule} to switch`;
  const irregular = allAxioms(query.theory).find((axiom) => !isRegular(axiom));
  if (query.restrictions.length && !method.takesRestrictions && irregular)
    return `it obeys constant restrictions only in a regular theory, and ${irregular.name} is not regular`;
  return method.objection(query);
}

const byRank = (methods: readonly Method[]): Method[] =>
  methods.toSorted((first, second) => (first.rank ?? 1e9) - (second.rank ?? 1e9));

/** The best method that has no objection. */
export const bestMethod = (
  methods: readonly Method[],
  query: Query,
  switched: readonly string[] = [],
  budget = new Budget(),
): Method | undefined =>
  byRank(methods).find(
    (method) =>
      method.rank !== undefined && !objectionTo(method, query, switched) && (method.suits?.(query, budget) ?? true),
  );

function choose(
  methods: readonly Method[],
  named: Method | undefined,
  query: Query,
  switched: string[],
  budget: Budget,
): Method {
  const method = named ?? bestMethod(methods, query, switched, budget);
  const objection = method && objectionTo(method, query, switched);
  if (method && !objection) return method;
  const fitting = byRank(methods).filter((each) => !objectionTo(each, query, switched));
  const hint = fitting.length ? `These apply: ${fitting.map(({ name }) => name).join(', ')}.` : undefined;
  if (method) throw new InputError(`the method ${method.name} does not apply: ${objection}`, undefined, hint);
  const reasons = byRank(methods)
    .filter((each) => serves(each, query.task) && Boolean(each.understands) === Boolean(interpretationOf(query.theory)))
    .map((each) => `  ${each.name}: ${objectionTo(each, query, switched)}`);
  throw new InputError(
    'no method applies by itself',
    undefined,
    hint ? `Name one with using. ${hint}` : reasons.join('\n'),
  );
}

/** `x < c < y`: no variable's value may contain a constant that stands to its right. */
function readRestrictions(reader: TermReader): Restriction[] {
  const start = reader.args.start();
  const chain = [reader.term()];
  while (reader.acceptSign('<')) chain.push(reader.term());
  if (chain.length < 2 || chain.some(({ size }) => size > 1))
    reader.args.fail('a restriction orders variables and constants', 'Write it as in: restrict x < c < y', start);
  return chain.flatMap((variable, i) =>
    variable.kind === 'variable'
      ? chain.slice(i).flatMap((constant) => (constant.ground ? [{ variable, constant }] : []))
      : [],
  );
}

function readQuestion(reader: TermReader, state: SessionState, task: Task): Query {
  const start = reader.args.start();
  const { goals: written, constraints } = reader.goals();
  if (constraints.length && task === 'match')
    reader.args.fail('match takes equations', 'Write the pattern on the left, as in: match f(x, y) = f(a, b)', start);
  const goals = task === 'match' ? written.map(({ left, right }) => ({ left, right: frozen(right) })) : written;
  const terms = [...sidesOfAll(goals), ...constraintAtoms({ constraints })];
  const wholeTheory = theoryOf(state);
  const theory = relevantPart(wholeTheory, terms);
  return {
    task,
    theory,
    wholeTheory,
    goals,
    constraints,
    variables: variablesIn(terms),
    restrictions: [],
    options: new Map(),
  };
}

export async function ask(call: Call, task: Task): Promise<SessionState> {
  const { args, state } = call;
  const start = args.position;
  const methods = await allMethods();
  const reader = new TermReader(args, state);
  let query = readQuestion(reader, state, task);
  let named: Method | undefined;
  const switches = new Map<string, boolean>();
  const readSwitches = (on: boolean) => () => {
    const names = [...new Set((named ? [named] : methods).flatMap((method) => Object.keys(method.switches ?? {})))];
    if (!names.length) args.fail(`the method ${named?.name} has no rule to switch`);
    for (const name of reader.list(() => args.choice('the name of a rule', names))) switches.set(name, on);
  };
  const readVariable = () => {
    const at = args.start();
    const term = reader.term();
    return (
      query.variables.find((each) => each === term) ?? args.fail('this is no variable of the goals', undefined, at)
    );
  };
  const readOwn = (word: string) => () => {
    const owner = [...(named ? [named] : []), ...byRank(methods)].find(({ options = {} }) =>
      Object.hasOwn(options, word),
    )!;
    query = { ...query, options: new Map(query.options).set(word, owner.options![word](args, state)) };
  };
  const { options, readers: common } = listingOptions(args);
  const readers = {
    using() {
      const at = args.start();
      named = new Catalogue('method', methods).get(args.name('the name of a method'), args.spanFrom(at));
    },
    ...common,
    with: readSwitches(true),
    without: readSwitches(false),
    for: () => (query = { ...query, variables: [...new Set(reader.list(readVariable))] }),
    restrict: () => (query = { ...query, restrictions: reader.list(() => readRestrictions(reader)).flat() }),
    ...Object.fromEntries(
      methods.flatMap((method) => Object.keys(method.options ?? {})).map((word) => [word, readOwn(word)]),
    ),
  };
  readOptions(args, readers);
  if (args.peek(/\p{L}{2}/uy)) args.choice('an option', Object.keys(readers));
  expectEndOfFormula(args, state.notation);
  const method = choose(methods, named, query, [...switches.keys()], call.budget);
  const off = Object.entries(method.switches ?? {}).flatMap(([name, on]) => ((switches.get(name) ?? on) ? [] : [name]));
  return showAnswers(call, { method, query, options, off: new Set(off), start });
}
