/** Reads TPTP problem files. */
import { freeVariables, universalClosure, type Formula } from '../logic/formula';
import type { Statement } from '../logic/problem';
import type { Scanner } from './scanner';
import { InputError, UnsupportedInput, wholeOf, type Source, type Span } from './source';
import { lookAlikeHint, readTptpFormula, tptpScanner } from './tptp-formula';

export const MAX_INCLUDE_DEPTH = 32;
export const MAX_INCLUDED_FILES = 10_000;

/** Finds the file that `from` includes. The result's name identifies the file. */
export type IncludeResolver = (path: string, from: Source) => Source | undefined;

export interface AnnotatedFormula {
  readonly language: 'fof' | 'cnf';
  readonly name: string;
  readonly role: string;
  /** As written: a clause's variables are free. */
  readonly formula: Formula;
  /** What follows the formula, unread: the source and useful information. */
  readonly annotations: Span;
  readonly span: Span;
}

const OTHER_LANGUAGES: ReadonlyMap<string, string> = new Map([
  ['tff', 'typed TPTP (tff)'],
  ['tcf', 'typed TPTP (tcf)'],
  ['thf', 'higher-order TPTP (thf)'],
  ['tpi', 'the TPTP process language (tpi)'],
]);
const ENTRY_START = /(?:fof|cnf|tff|tcf|thf|tpi|include)\s*\(/y;

export function looksLikeTptp(span: Span): boolean {
  return Boolean(tptpScanner(span).peek(ENTRY_START));
}

function readName(scanner: Scanner): string {
  return (
    scanner.optionalQuoted() ?? scanner.read(/[+-]?[\w$]+/y)?.[0] ?? scanner.expected('a name', lookAlikeHint(scanner))
  );
}

function skipAnnotations(scanner: Scanner): Span {
  const start = scanner.start();
  for (let depth = 0; depth > 0 || !scanner.peek(/\)/y);) {
    const token = scanner.read(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\w+|[^]/y)?.[0] ?? scanner.expected(')');
    depth += Number(token === '(') - Number(token === ')');
  }
  return { source: scanner.source, start, end: scanner.position };
}

function closeEntry(scanner: Scanner): void {
  scanner.expect(')', lookAlikeHint(scanner));
  scanner.expect('.', 'Every TPTP entry ends with a full stop.');
}

/** Reads one `fof(…).` or `cnf(…).` */
export function readAnnotatedFormula(scanner: Scanner): AnnotatedFormula {
  const start = scanner.start();
  const language = scanner.peek(/\w+/y)?.[0] ?? '';
  const other = OTHER_LANGUAGES.get(language);
  if (other)
    throw new UnsupportedInput(`${other} is not supported`, scanner.spanFrom(start), 'Proofbook reads fof and cnf.');
  if (language !== 'fof' && language !== 'cnf') return scanner.expected('fof, cnf or include', lookAlikeHint(scanner));
  scanner.expect(language);
  scanner.expect('(');
  const name = readName(scanner);
  scanner.expect(',');
  const role = scanner.read(/[a-z_]+/y)?.[0] ?? scanner.expected('a role, such as axiom or conjecture');
  scanner.read(/-[^,]*/y);
  scanner.expect(',');
  const formula = readTptpFormula(scanner);
  if (!scanner.accept(',') && !scanner.peek(/\)/y)) scanner.expected(')', lookAlikeHint(scanner));
  const annotations = skipAnnotations(scanner);
  closeEntry(scanner);
  return { language, name, role, formula, annotations, span: scanner.spanFrom(start) };
}

export function statementOf({ name, role, formula }: Pick<AnnotatedFormula, 'name' | 'role' | 'formula'>): Statement {
  if (freeVariables(formula).size === 0) return { name, role, formula };
  return { name, role, formula: universalClosure(formula), implicitlyClosed: true };
}

function readSelection(scanner: Scanner): Set<string> | undefined {
  if (!scanner.accept(',') || scanner.accept('*')) return undefined;
  scanner.expect('[');
  const names = new Set<string>();
  if (scanner.accept(']')) return names;
  do names.add(readName(scanner));
  while (scanner.accept(','));
  scanner.expect(']');
  return names;
}

/** The formulas of a problem, with those of its includes. */
export function readTptpStatements(span: Span, resolve: IncludeResolver = () => undefined): Statement[] {
  let filesRead = 0;

  const readInclude = (scanner: Scanner, chain: readonly string[]): Statement[] => {
    const start = scanner.start();
    const path = scanner.optionalQuoted() ?? scanner.expected('a file name in single quotes');
    const place = scanner.spanFrom(start);
    const selection = readSelection(scanner);
    if (scanner.accept(',')) readName(scanner);
    closeEntry(scanner);
    const file = resolve(path, scanner.source);
    if (!file)
      throw new InputError(`cannot find ${path}`, place, 'Includes are looked for beside the file, then under $TPTP.');
    if (chain.includes(file.name)) throw new InputError(`${path} includes itself`, place);
    if (chain.length > MAX_INCLUDE_DEPTH)
      throw new InputError(`includes are nested more than ${MAX_INCLUDE_DEPTH} deep`, place);
    if (++filesRead > MAX_INCLUDED_FILES)
      throw new InputError(`more than ${MAX_INCLUDED_FILES} files are included`, place);
    const statements = readAll(wholeOf(file), [...chain, file.name]);
    const names = new Set(statements.map(({ name }) => name));
    const missing = [...(selection ?? [])].find((name) => !names.has(name));
    if (missing !== undefined) throw new InputError(`${path} has no formula named ${missing}`, place);
    return statements.filter(({ name }) => selection?.has(name) ?? true);
  };

  const readAll = (text: Span, chain: readonly string[]): Statement[] => {
    const scanner = tptpScanner(text);
    const entries: Statement[][] = [];
    while (!scanner.atEnd())
      entries.push(
        scanner.read(/include\s*\(/y) ? readInclude(scanner, chain) : [statementOf(readAnnotatedFormula(scanner))],
      );
    return entries.flat();
  };

  return readAll(span, [span.source.name]);
}
