/** Reads a natural-deduction proof that a user has typed: `LABEL FORMULA by RULE CITATIONS` on each line. */
import { RULE_NAMES, type Line, type Rule } from '../deduction/line';
import { sidesOf, equation, type Formula } from '../logic/formula';
import type { Statement } from '../logic/problem';
import { sameFormula } from '../logic/shape';
import type { Term } from '../logic/term';
import { flatParts } from '../logic/uniform';
import { readFormula } from '../syntax/formula-reader';
import type { Notation } from '../syntax/notation';
import { Scanner } from '../syntax/scanner';
import { didYouMean, type Span } from '../syntax/source';
import { SPELLINGS } from '../syntax/spellings';
import { justified } from '../transform/polish/editing';
import { statementsOf } from './statements';

const RULES: ReadonlyMap<string, Rule> = new Map(
  (Object.entries(RULE_NAMES) as [Rule, string][]).flatMap(([rule, name]) =>
    [rule, name].map((spelling) => [spelling.toLowerCase(), rule] as const),
  ),
);
/** The report cites the premises of these in either order. */
const EITHER_ORDER = ['ImpE', 'MT', 'OrE', 'Eq', 'Rewrite'] as const;

/** `∀E`, `ForallE`, `\forall E` and `->E` are all read, and so are the report's `∧E_L` and `IP₂`. */
function readRule(scanner: Scanner): Rule | undefined {
  const start = scanner.start();
  const [, sign = '', word] = scanner.read(/(\\[a-zA-Z]+ ?|[^\p{L}\p{N}\s']+)?([\p{L}\p{N}_]+)/uy) ?? [];
  const written = `${SPELLINGS.get(sign.trim()) ?? sign}${word}`.replace(/(?<=[EI])_?[LR]$|(?<=IP)[12₁₂]$/, '');
  const rule = RULES.get(written.toLowerCase());
  if (!rule) scanner.position = start;
  return rule;
}

function chainTerms(formula: Formula): Term[] | undefined {
  const equations = flatParts('alpha', formula).map(sidesOf);
  if (equations.some((sides, i) => !sides || (i > 0 && sides[0] !== equations[i - 1]?.[1]))) return undefined;
  return [equations[0]![0], ...equations.map((sides) => sides![1])];
}

export class TypedProof {
  readonly lines: Line[] = [];
  /** Where each line was typed, or its axiom first cited. */
  readonly spans: Span[] = [];
  private readonly places = new Map<string, number>();

  /** An axiom can be cited by its name, with no line of its own. */
  constructor(
    body: Span,
    private readonly axioms: readonly Statement[],
    private readonly notation: Notation,
  ) {
    for (const span of statementsOf(body, true)) this.readLine(span);
  }

  private readLine(span: Span): void {
    const scanner = new Scanner(span);
    const label = scanner.name('a label, such as L1');
    if (this.places.has(label)) scanner.fail(`two lines are labelled ${label}`, undefined, span.start);
    scanner.read(/[.:]/y);
    const start = scanner.start();
    let formula = readFormula(scanner, this.notation);
    const terms = chainTerms(formula);
    const written = scanner.spanFrom(start);
    if (!scanner.acceptWord('by'))
      scanner.expected('by and a rule', 'A line is a label, a formula and its justification: L2  P(a)  by ∀E L1');
    const rule = (this.isCitable(scanner) ? undefined : readRule(scanner)) ?? 'Assertion';
    const symbol = rule === 'ChoiceFn' || rule === 'Let' ? scanner.name('the new symbol') : undefined;
    const from: number[] = [];
    for (; rule !== 'Hyp' && !scanner.atEnd(); scanner.accept(',') || scanner.acceptWord('on'))
      from.push(this.readCitation(scanner, rule === 'Assertion' && !from.length));
    const axiom = rule === 'Hyp' ? this.axioms.find((each) => sameFormula(each.formula, formula)) : undefined;
    const name = (rule === 'Hyp' ? scanner.optionalName() : undefined) ?? axiom?.name;
    scanner.expectEnd();
    if (rule === 'Chain') {
      if (!terms) return new Scanner(written).fail('a chain is written a = b = c', undefined, start);
      formula = equation(terms[0], terms.at(-1)!);
    }
    this.add(
      this.inRightOrder({ formula, rule, from, label, name, symbol, terms: rule === 'Chain' ? terms : undefined }),
      span,
    );
  }

  private isCitable(scanner: Scanner): boolean {
    const word = scanner.peek(/[\p{L}\p{N}_'-]+/uy)?.[0] ?? '';
    return !Object.hasOwn(RULE_NAMES, word) && (this.places.has(word) || this.axioms.some(({ name }) => name === word));
  }

  private readCitation(scanner: Scanner, mayBeRule: boolean): number {
    const start = scanner.start();
    const name =
      scanner.optionalName() ??
      scanner.expected(
        mayBeRule ? 'a rule, or the assertion that is applied' : 'a line or an axiom',
        mayBeRule ? `The rules are ${Object.values(RULE_NAMES).join(', ')}.` : undefined,
      );
    const axiom = this.axioms.find((each) => each.name === name);
    if (!this.places.has(name) && axiom)
      this.add({ formula: axiom.formula, rule: 'Hyp', from: [], label: name, name }, scanner.spanFrom(start));
    const known = [
      ...this.places.keys(),
      ...this.axioms.map((each) => each.name),
      ...(mayBeRule ? Object.keys(RULE_NAMES) : []),
    ];
    return (
      this.places.get(name) ??
      scanner.fail(`${name} is no ${mayBeRule ? 'rule, ' : ''}earlier line or axiom`, didYouMean(name, known), start)
    );
  }

  private inRightOrder(line: Line): Line {
    const rule = EITHER_ORDER.find((each) => each === line.rule);
    return (
      (rule &&
        (justified(this.lines, line, rule, line.from) ?? justified(this.lines, line, rule, line.from.toReversed()))) ??
      line
    );
  }

  private add(line: Line, span: Span): void {
    for (const name of [line.label, line.name])
      if (name !== undefined && !this.places.has(name)) this.places.set(name, this.lines.length);
    this.lines.push(line);
    this.spans.push(span);
  }
}
