/** Reads a clause graph that a user has typed: `NAME: LITERAL @LINK, …` on each line. */
import type { ClauseNode, LiteralNode } from '../graph/clause-graph';
import { groupBy } from '../logic/collections';
import { mapTerms, substituteIn, type Formula } from '../logic/formula';
import type { Substitution } from '../logic/substitution';
import { app, flipped, termRewriter, type Application, type Term } from '../logic/term';
import { unify } from '../logic/unification';
import { signOf } from '../logic/uniform';
import { readFormula } from '../syntax/formula-reader';
import type { Notation } from '../syntax/notation';
import { Scanner } from '../syntax/scanner';
import { InputError, type Span } from '../syntax/source';
import { statementsOf } from './statements';

export interface NamedNode extends ClauseNode {
  readonly isGoal: boolean;
}

type Located = LiteralNode & { readonly span: Span };

const MAX_LINK_NUMBER = 1_000_000;

function readLiteral(scanner: Scanner, notation: Notation, variables: ReadonlySet<string>): Located {
  const start = scanner.start();
  const { positive, core } = signOf(readFormula(scanner, notation, { isVariable: (name) => variables.has(name) }));
  if (core.kind !== 'atom') scanner.fail('this is no literal', 'Separate the literals of a clause by commas.', start);
  const link = scanner.accept('@') ? scanner.number('the number of a link') : undefined;
  if (link !== undefined && !(Number.isInteger(link) && link >= 1 && link <= MAX_LINK_NUMBER))
    scanner.fail('links are numbered 1, 2, 3, …', undefined, start);
  return { positive, atom: core, link: link && link - 1, span: scanner.spanFrom(start) };
}

const termOf = ({ atom }: LiteralNode): Application => (atom as Formula & { kind: 'atom' }).atom;

function unifyAll(literals: readonly LiteralNode[], given: Substitution | undefined): Substitution | undefined {
  const first = termOf(literals[0]);
  return literals.reduce(
    (unifier, literal) =>
      unifier && (unify(termOf(literal), first, unifier) ?? unify(flipped(termOf(literal)), first, unifier)),
    given,
  );
}

/** The link conditions π₁ and π₂ of definition 2.3.1. */
function checkLink(literals: readonly Located[]): void {
  const { link, span } = literals.at(-1)!;
  if (!unifyAll(literals, new Map())) throw new InputError(`the atoms on link ${link! + 1} are not unifiable`, span);
  if (new Set(literals.map(({ positive }) => positive)).size < 2)
    throw new InputError(`link ${link! + 1} needs a positive and a negative literal`, span);
}

/** If one substitution serves all the links, it is applied, and variables that are left act as constants. */
export function readClauseGraph(body: Span, notation: Notation, variables: ReadonlySet<string>): NamedNode[] {
  const names = new Set<string>();
  const nodes = statementsOf(body, true).map((span) => {
    const scanner = new Scanner(span);
    const isGoal = scanner.acceptWord('goal');
    const name = isGoal && scanner.peek(/:/y) ? `G${names.size + 1}` : scanner.name('a name for the clause');
    if (names.has(name)) scanner.fail(`two clauses are named ${name}`, undefined, span.start);
    names.add(name);
    scanner.expect(':', 'A clause is written as C1: ¬A @1, B @2');
    const bracketed = scanner.accept('[');
    const literals: Located[] = [];
    if (!scanner.peek(/\]/y))
      do literals.push(readLiteral(scanner, notation, variables));
      while (scanner.accept(','));
    if (bracketed) scanner.expect(']');
    scanner.expectEnd();
    return { name, isGoal, literals };
  });
  const links = [
    ...groupBy(
      nodes.flatMap(({ literals }) => literals).filter(({ link }) => link !== undefined),
      ({ link }) => link,
    ).values(),
  ];
  links.forEach(checkLink);
  const unifier = links.reduce<Substitution | undefined>((given, literals) => unifyAll(literals, given), new Map());
  const frozen = termRewriter((term: Term) => (term.kind === 'variable' ? app(term.name) : term));
  const instance = (atom: Formula): Formula => (unifier ? mapTerms(substituteIn(atom, unifier), frozen) : atom);
  return nodes.map((node) => ({
    ...node,
    literals: node.literals.map(({ positive, atom, link }) => ({ positive, atom: instance(atom), link })),
  }));
}
