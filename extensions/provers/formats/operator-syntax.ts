/** The syntax that Otter, EQP and Prover9 share: terms with declared operators, of which formulas are a special case. */
import { and, atom, equation, FALSE, iff, implies, not, or, quantify, TRUE } from '../../../kernel/logic/formula';
import type { Formula } from '../../../kernel/logic/formula';
import { app, variable, type Application, type Term } from '../../../kernel/logic/term';
import { Scanner } from '../../../kernel/syntax/scanner';
import type { Span } from '../../../kernel/syntax/source';

/** Prolog's notation: `f` is the operator, and on the side of a `y` may stand another of the same precedence. */
type OperatorType = 'xfx' | 'xfy' | 'yfx' | 'fx' | 'fy' | 'xf' | 'yf';
type Declaration = readonly [precedence: number, type: OperatorType, symbols: string];

const SHARED: readonly Declaration[] = [
  [800, 'xfx', '-> <-> <-'],
  [790, 'xfy', '|'],
  [780, 'xfy', '&'],
  [700, 'xfx', '= != == =/= < <= > >= @< @<= @> @>='],
];
const DEFAULTS: Readonly<Record<'otter' | 'prover9', readonly Declaration[]>> = {
  otter: [...SHARED, [500, 'xfy', '+'], [500, 'xfx', '-'], [500, 'fy', '+ -'], [400, 'xfy', '*'], [400, 'xfx', '/']],
  prover9: [...SHARED, [500, 'xfx', '+ * @ / \\ ^ v'], [350, 'fy', '-'], [300, 'yf', "'"]],
};
const TYPES: ReadonlyMap<string, OperatorType> = new Map([
  ...(['xfx', 'xfy', 'yfx', 'fx', 'fy', 'xf', 'yf'] as const).map((type) => [type, type] as const),
  ['infix', 'xfx'],
  ['infix_right', 'xfy'],
  ['infix_left', 'yfx'],
  ['prefix', 'fy'],
  ['prefix_paren', 'fx'],
  ['postfix', 'yf'],
  ['postfix_paren', 'xf'],
]);
const WHOLE = 1000;
const QUANTIFIER_BODY = 750;
const LIST_ITEM = 789;
const WORD = /[\w$]+|"[^"\n\0]*"/y;
const SIGNS = /[-+*/\\^<>=`~?@&|!#';{}]+/y;
const QUANTIFIER = /(all|exists)\s+(?=[\w$])/y;
/** Otter binds several variables with one quantifier. */
const FURTHER_VARIABLE = /(?!all\s|exists\s)\w+(?=\s+[-\w$(])/y;
const ANSWER = /^\$ans/i;

interface Tree {
  readonly symbol: string;
  readonly args: readonly Tree[];
  /** For a quantifier. */
  readonly binds?: readonly string[];
}

/** `'` would have to stay in quotes, so it becomes a prime. */
export const ourSymbol = (symbol: string): string => (symbol === "'" ? '′' : symbol.replace(/^"(.+)"$/, '$1'));

export const operatorScanner = (span: Span): Scanner => new Scanner(span, /(?:\s|%[^\n]*)+/y);

export class OperatorSyntax {
  private readonly before = new Map<string, Declaration>();
  private readonly after = new Map<string, Declaration>();
  private readonly variables: RegExp;

  /** The declarations are taken from the input that the output repeats. */
  constructor(
    private readonly dialect: keyof typeof DEFAULTS,
    text: string,
    prologVariables = /^[ \t]*set\(prolog_style_variables\)/m.test(text),
  ) {
    this.variables = prologVariables ? /^[A-Z_]/ : /^[u-z]/;
    const declared = [...text.matchAll(/^[ \t]*op\(\s*(\d+)\s*,\s*(\w+)\s*,(.*)\)\./gm)].flatMap(
      ([, precedence, type, symbols]): Declaration[] =>
        TYPES.has(type) ? [[Number(precedence), TYPES.get(type)!, symbols.replace(/["[\],]/g, ' ')]] : [],
    );
    for (const declaration of [...DEFAULTS[dialect], ...declared])
      for (const symbol of declaration[2].trim().split(/\s+/))
        (declaration[1].startsWith('f') ? this.before : this.after).set(symbol, declaration);
  }

  /** Answer literals are left out. */
  read(scanner: Scanner): Formula {
    return this.formula(this.expression(scanner, WHOLE), new Set());
  }

  /** The next operator of the table. Signs may touch, as in `x'+y`, so the longest declared one is taken. */
  private operator(scanner: Scanner, table: ReadonlyMap<string, Declaration>): string | undefined {
    const word = scanner.peek(WORD)?.[0];
    if (word !== undefined) return table.has(word) ? word : undefined;
    const signs = scanner.peek(SIGNS)?.[0].slice(0, 20) ?? '';
    return [...signs].map((_, i) => signs.slice(0, i + 1)).findLast((prefix) => table.has(prefix));
  }

  private expression(scanner: Scanner, limit: number): Tree {
    return scanner.nested(() => {
      let left = this.operand(scanner);
      for (let symbol, length = 0; (symbol = this.operator(scanner, this.after));) {
        const [precedence, type] = this.after.get(symbol)!;
        if (precedence > limit) break;
        scanner.accept(symbol);
        // A long clause is one flat list, and not a deep term.
        const isList = (symbol === '|' || symbol === '&') && type === 'xfy';
        const args = type.length === 2 ? [] : [this.expression(scanner, precedence - Number(isList || type !== 'xfy'))];
        if (isList && length && left.symbol === symbol) (left.args as Tree[]).push(...args);
        else {
          scanner.checkNesting(++length);
          left = { symbol, args: [left, ...args] };
        }
      }
      return left;
    });
  }

  private operand(scanner: Scanner): Tree {
    if (scanner.accept('(')) {
      const inner = this.expression(scanner, WHOLE);
      scanner.expect(')');
      return inner;
    }
    if (scanner.accept('[')) return this.list(scanner);
    const quantifier = scanner.read(QUANTIFIER)?.[1];
    if (quantifier) {
      const binds = [scanner.read(WORD)![0]];
      for (let more; this.dialect === 'otter' && (more = scanner.read(FURTHER_VARIABLE));)
        scanner.checkNesting(binds.push(more[0]));
      return { symbol: quantifier, binds, args: [this.expression(scanner, QUANTIFIER_BODY)] };
    }
    const prefix = this.operator(scanner, this.before);
    const symbol = prefix ?? (scanner.peek(WORD) ?? scanner.peek(SIGNS) ?? scanner.expected('a term'))[0];
    scanner.accept(symbol);
    if (scanner.source.text[scanner.position] !== '(')
      return { symbol, args: prefix ? [this.expression(scanner, this.before.get(prefix)![0])] : [] };
    scanner.expect('(');
    const args = this.items(scanner, WHOLE);
    scanner.expect(')');
    return { symbol, args };
  }

  private items(scanner: Scanner, limit: number): Tree[] {
    const items = [this.expression(scanner, limit)];
    while (scanner.accept(',')) items.push(this.expression(scanner, limit));
    return items;
  }

  private list(scanner: Scanner): Tree {
    const items = scanner.peek(/\]/y) ? [] : this.items(scanner, LIST_ITEM);
    scanner.checkNesting(items.length);
    const tail = scanner.read(/[|:]/y) ? this.expression(scanner, LIST_ITEM) : { symbol: '$nil', args: [] };
    scanner.expect(']');
    return items.reduceRight((rest, item) => ({ symbol: '$cons', args: [item, rest] }), tail);
  }

  private term(tree: Tree, bound: ReadonlySet<string>): Term {
    const { symbol, args } = tree;
    return !args.length && (bound.has(symbol) || this.variables.test(symbol))
      ? variable(symbol)
      : this.application(tree, bound);
  }

  private application({ symbol, args }: Tree, bound: ReadonlySet<string>): Application {
    return app(
      ourSymbol(symbol),
      args.map((arg) => this.term(arg, bound)),
    );
  }

  private formula(tree: Tree, bound: ReadonlySet<string>): Formula {
    const { symbol, args, binds } = tree;
    if (binds) {
      const body = this.formula(args[0], new Set([...bound, ...binds]));
      return quantify(symbol === 'all' ? 'forall' : 'exists', binds.map(variable), body);
    }
    const part = (i: number): Formula => this.formula(args[i], bound);
    const parts = (neutral: Formula): Formula[] => args.map((_, i) => part(i)).filter((each) => each !== neutral);
    if (ANSWER.test(symbol) || symbol === '$F') return FALSE;
    if (symbol === '$T') return TRUE;
    if (symbol === '|') return or(parts(FALSE));
    if (symbol === '&') return and(parts(TRUE));
    switch (`${symbol} ${args.length}`) {
      case '- 1':
        return ANSWER.test(args[0].symbol) ? TRUE : not(part(0));
      case '-> 2':
        return implies(part(0), part(1));
      case '<- 2':
        return implies(part(1), part(0));
      case '<-> 2':
        return iff(part(0), part(1));
      case '!= 2':
        return not(equation(this.term(args[0], bound), this.term(args[1], bound)));
      default:
        return atom(this.application(tree, bound));
    }
  }
}
