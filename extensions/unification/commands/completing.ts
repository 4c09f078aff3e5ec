/** `complete`: from equations to a canonical rewrite system, as a new theory. */
import { distinctBy } from '../../../kernel/logic/collections';
import { subterms, type Application } from '../../../kernel/logic/term';
import { readAllOptions } from '../../../kernel/session/arguments';
import { withDocument } from '../../../kernel/session/documents';
import type { Call } from '../../../kernel/session/extension';
import type { SessionState } from '../../../kernel/session/state';
import { InputError } from '../../../kernel/syntax/source';
import { plural, stacked, type Output } from '../../../kernel/views/output';
import { paragraph, type Rich } from '../../../kernel/views/rich-text';
import { tableOutput } from '../../../kernel/views/table';
import { readWhole } from '../engine/listing';
import { objections } from '../engine/method';
import { notationModulo, richEquation } from '../engine/views';
import { complete, type Completion, type DerivedRule } from '../rewriting/completion';
import { countingOrder, knuthBendixOrder, pathOrder } from '../rewriting/orders';
import { lawStatedBy, theoryOf, withDeclarations, type RuleStatement } from '../theory/from-session';
import { allAxioms, sidesOfAll, type Axiom, type Laws, type Theory } from '../theory/theory';
import { formulaOf, withStatements } from './declaring';
import { TermReader } from './reading';

const ORDERS = {
  lpo: { make: pathOrder, title: 'the lexicographic path order' },
  kbo: { make: knuthBendixOrder, title: 'the Knuth-Bendix order' },
  size: { make: countingOrder, title: 'size' },
} as const;

type OrderName = keyof typeof ORDERS;

const DEFAULT_RULES = 60;
const MAX_PRECEDENCES = 4;

/** Commutativity cannot be oriented, so it stays a law, and so does the associativity of a commutative symbol. */
function divide(theory: Theory): { laws: Laws; kept: Axiom[]; oriented: Axiom[] } {
  const commutative = [...theory.laws].filter(([, own]) => own.commutative);
  const laws = new Map(commutative.map(([symbol, { associative }]) => [symbol, { associative, commutative: true }]));
  const kept = theory.lawAxioms.filter((axiom) => {
    const { symbol, law } = lawStatedBy(axiom)!;
    return laws.has(symbol) && (law === 'associative' || law === 'commutative');
  });
  return { laws, kept, oriented: allAxioms(theory).filter((axiom) => !kept.includes(axiom)) };
}

/** Unary symbols first and constants last, which suits inverses and units; then with each other symbol on top. */
function precedencesFor(axioms: readonly Axiom[], given: readonly string[]): string[][] {
  const terms = sidesOfAll(axioms)
    .flatMap((side) => [...subterms(side)])
    .filter((term): term is Application => term.kind === 'application');
  const heads = distinctBy(terms, ({ symbol }) => symbol).reverse();
  const usual = heads
    .toSorted((first, second) => (first.args.length || 1e9) - (second.args.length || 1e9))
    .map(({ symbol }) => symbol);
  const lastDefinedFirst = heads
    .toSorted((first, second) => second.args.length - first.args.length)
    .map(({ symbol }) => symbol);
  const all = given.length
    ? [[...given, ...usual]]
    : [usual, lastDefinedFirst, ...usual.map((symbol) => [symbol, ...usual])];
  return distinctBy(
    all.map((symbols) => [...new Set(symbols)]),
    (symbols) => JSON.stringify(symbols),
  ).slice(0, MAX_PRECEDENCES);
}

function rulesTable(
  rules: readonly DerivedRule[],
  final: readonly DerivedRule[] | undefined,
  call: Call,
  laws: Laws,
): Output {
  const fate = ({ name }: DerivedRule): string => (final!.some((rule) => rule.name === name) ? '' : 'replaced later');
  const rows = rules.map((rule) => ({
    cells: [rule.name, richEquation(rule, '→'), ...(final ? [rule.source, fate(rule)] : [])],
  }));
  const columns = [{ faint: true }, { wraps: 1 }, ...(final ? [{ title: 'from' }, { faint: true }] : [])];
  return tableOutput({ columns, rows }, notationModulo(call.state.notation, laws));
}

function verdictOn({ outcome, rules, history, stuck }: Completion, order: string, name: string): Rich {
  if (outcome === 'complete')
    return [
      { strong: `Canonical, with ${plural(rules.length, 'rule')}` },
      `, by ${order}. They are the theory ${name}, which is now the current one.`,
    ];
  const why =
    outcome === 'failed'
      ? ['it cannot orient ', richEquation(stuck!)]
      : `it was cut after ${plural(history.length, 'rule')}`;
  return [{ strong: 'Not completed' }, `, by ${order}: `, why, '. The current theory stays as it is.'];
}

export function runCompletion(call: Call): SessionState {
  const { args, state } = call;
  const theory = theoryOf(state);
  const reader = new TermReader(args, state);
  const { laws, kept, oriented } = divide(theory);
  const known = precedencesFor(allAxioms(theory), [])[0];
  let [name, maxRules, trace] = [`${theory.name}-completed`, DEFAULT_RULES, false];
  let orders: OrderName[] = laws.size ? ['size'] : ['lpo', 'kbo'];
  const given: string[] = [];
  readAllOptions(args, {
    using: () =>
      (orders = [
        args.choice(
          laws.size ? 'an order that respects commutativity' : 'an order',
          laws.size ? ['size'] : ['lpo', 'kbo', 'size'],
        ),
      ]),
    precedence() {
      do {
        const start = args.start();
        if (!known.includes(given[given.push(reader.symbol()) - 1]))
          args.fail('the theory has no such symbol', undefined, start);
      } while (reader.acceptSign('>'));
    },
    limit: () => (maxRules = readWhole(args, 'a number of rules', 1)),
    as: () => (name = args.name('a name for the new theory')),
    trace: () => (trace = true),
  });
  const objection = oriented.length ? objections.conditions(theory) : 'the theory has no equation to orient';
  if (objection) throw new InputError(`there is nothing to complete: ${objection}`);
  let best: { result: Completion; order: string } | undefined;
  for (const precedence of precedencesFor(allAxioms(theory), given))
    for (const { make, title } of orders.map((order) => ORDERS[order])) {
      if (best?.result.outcome === 'complete') break;
      const result = complete(oriented, laws, make(precedence), maxRules, call.budget);
      if (!best || result.outcome === 'complete') best = { result, order: `${title} with ${precedence.join(' > ')}` };
    }
  const { result, order } = best!;
  const table = trace
    ? rulesTable(result.history, result.rules, call, laws)
    : rulesTable(result.rules, undefined, call, laws);
  call.show(
    stacked([...(result.history.length ? [table] : []), paragraph(verdictOn(result, order, name), state.notation)]),
  );
  if (result.outcome !== 'complete') return state;
  const stated = (axiom: Axiom, label = axiom.name) => ({ name: label, role: 'axiom', formula: formulaOf(axiom) });
  const statements = [
    ...kept.map((axiom) => stated(axiom, `${lawStatedBy(axiom)!.symbol} ${lawStatedBy(axiom)!.law}`)),
    ...result.rules.map((rule): RuleStatement => ({ ...stated(rule), rewrites: 'always' })),
  ];
  const opened = withDocument(state, { kind: 'theory', name, entries: [], cell: call.cell });
  return withDeclarations(withStatements({ ...call, state: opened }, statements), theory.declarations);
}
