import { prefixOf, type Formula } from '../../kernel/logic/formula';
import { FreshNames } from '../../kernel/logic/names';
import { goalOf, signatureOf, type Problem, type Statement } from '../../kernel/logic/problem';
import { tptpSymbol } from '../../kernel/syntax/tptp-formula';
import { tptpFormula } from '../../kernel/syntax/tptp-printer';
import { LATEX_NAMES } from '../../kernel/syntax/spellings';

const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

/** TPTP allows only printable ASCII, even between quotes. */
function asciiWord(name: string): string {
  const word = (name === '⁻¹' ? 'inv' : (LATEX_NAMES.get(name) ?? name)).normalize('NFKD').replace(/\W/g, '');
  return /^[a-z]/.test(word) ? word : `s${word}`;
}

const note = (text: string): string => `% ${text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')}`;

function isClause(formula: Formula): boolean {
  const literals = formula.kind === 'or' ? formula.parts : [formula];
  return literals.every((literal) => (literal.kind === 'not' ? literal.body : literal).kind === 'atom');
}

/** Several conjectures become their conjunction: provers differ on what more than one means. */
export function problemAsTptp(problem: Problem): string {
  const signature = signatureOf(problem);
  const symbols = new FreshNames(signature);
  const foreign = [...signature].filter((symbol) => !isAscii(symbol));
  const renamed = new Map(foreign.map((symbol) => [symbol, symbols.first([asciiWord(symbol)], asciiWord(symbol))]));
  const spell = (symbol: string): string => renamed.get(symbol) ?? tptpSymbol(symbol);
  const names = new FreshNames(new Set());
  const entry = ({ name, role, formula, implicitlyClosed }: Statement): string => {
    const wish = isAscii(name) ? name : asciiWord(name);
    const own = names.first([wish], `${wish}_`);
    const label = /^([a-z]\w*|0|[1-9]\d*)$/.test(own) ? own : `'${own.replace(/['\\]/g, '\\$&')}'`;
    const { body } = prefixOf('forall', formula);
    return implicitlyClosed && role !== 'conjecture' && isClause(body)
      ? `cnf(${label}, ${role}, ${tptpFormula(body, spell)}).`
      : `fof(${label}, ${role}, ${tptpFormula(formula, spell)}).`;
  };
  const goal = problem.conjectures
    .slice(0, 1)
    .map(({ name }) => ({ name, role: 'conjecture', formula: goalOf(problem) }));
  return [
    note(problem.name),
    ...[...renamed].map(([symbol, word]) => note(`${word} stands for ${symbol}`)),
    ...[...problem.axioms, ...goal].map(entry),
    '',
  ].join('\n');
}
