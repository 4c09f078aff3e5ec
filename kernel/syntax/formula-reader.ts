/** Reads formulas and terms of the cell language: first an expression by precedence, then what it means. */
import { and, atom, FALSE, iff, implies, not, or, quantify, TRUE, type Formula } from '../logic/formula';
import { app, variable, type Term } from '../logic/term';
import { NEGATED_RELATIONS, operatorFor, RELATION_PRECEDENCE, STANDARD_NOTATION } from './notation';
import type { Notation, Operator, Place } from './notation';
import { Scanner } from './scanner';
import { InputError, wholeOf, type Span } from './source';
import { INFIX_WORDS } from './spellings';
import { peekToken, type Token } from './tokens';

export interface ReadOptions {
  /** Which unbound names are variables. By default none is. */
  isVariable?(name: string): boolean;
  /** Hears of every unbound name that is read as a constant. */
  onConstant?(name: string, span: Span): void;
  /** Hears of every sort, as `Nat` in `∀x:Nat. F`. */
  onSort?(name: string): void;
}

interface Binder {
  readonly name: string;
  /** The condition in `∀x:Nat` or `∀x ∈ S`. */
  guard?: Expression;
}

interface Expression {
  readonly head: Token;
  readonly args: readonly Expression[];
  readonly binders?: readonly Binder[];
  readonly logical: boolean;
  readonly depth: number;
}

const CONNECTIVES: ReadonlyMap<string, Operator> = new Map(
  (
    [
      ['⇔', 'infixr', -5],
      ['⇒', 'infixr', -4],
      ['⇐', 'infixl', -4],
      ['∨', 'infixl', -3],
      ['∧', 'infixl', -2],
    ] as const
  ).map(([symbol, fixity, precedence]) => [symbol, { symbol, fixity, precedence }]),
);
const LOOSEST = -5;
const BELOW_CONNECTIVES = 0;
const STRUCK_OUT = new Map([...NEGATED_RELATIONS].map(([plain, struck]) => [struck, plain]));

class ExpressionReader {
  constructor(
    private readonly scanner: Scanner,
    private readonly notation: Notation,
    private readonly options: ReadOptions,
  ) {}

  read(minimum: number): Expression {
    return this.scanner.nested(() => {
      let left = this.operand();
      for (;;) {
        const token = this.peek();
        const postfix = this.operator('postfix', token);
        const infix = this.infix(token);
        if (postfix && postfix.precedence >= minimum) left = this.node(this.take(), [left]);
        else if (infix && infix.precedence >= minimum) left = this.infixTail(left, infix);
        else return left;
      }
    });
  }

  private infixTail(left: Expression, { symbol, fixity, precedence }: Operator): Expression {
    const head = { ...this.take(), text: symbol };
    const args = [left, this.read(fixity === 'infixr' ? precedence : precedence + 1)];
    if (symbol === '∧' || symbol === '∨') while (this.acceptSign(symbol)) args.push(this.read(precedence + 1));
    const result = this.node(head, args, precedence < BELOW_CONNECTIVES);
    const next = this.infix(this.peek());
    if (fixity !== 'infix' || next?.precedence !== precedence) return result;
    // a < b ≤ c says a < b ∧ b ≤ c
    const rest = this.scanner.nested(() => this.infixTail(args[1], next));
    return this.node({ ...head, text: '∧' }, [result, rest], true);
  }

  private operand(): Expression {
    const token = this.peek();
    const prefix = this.operator('prefix', token);
    if (prefix) return this.node(this.take(), [this.read(prefix.precedence)]);
    if (token.type === 'name' || token.type === 'quoted') return this.node(this.take(), this.argumentList());
    if (token.text === '∀' || token.text === '∃') return this.quantified();
    if (token.text === '¬') return this.node(this.take(), [this.read(BELOW_CONNECTIVES)], true);
    if (token.text === '⊤' || token.text === '⊥') return this.node(this.take(), [], true);
    const closing = this.acceptSign('(') ? ')' : this.acceptSign('[') ? ']' : undefined;
    if (!closing) return this.scanner.expected('a formula or a term');
    const inner = this.read(LOOSEST);
    this.close(closing);
    return inner;
  }

  private argumentList(): Expression[] {
    // A bracket on the next line starts something new.
    const before = this.scanner.position;
    const next = this.peek();
    if (next.text !== '(' || this.scanner.source.text.slice(before, next.start).includes('\n')) return [];
    if (!this.acceptSign('(')) return [];
    const args = [this.read(LOOSEST)];
    while (this.acceptSign(',')) args.push(this.read(LOOSEST));
    this.close(')');
    return args;
  }

  private close(bracket: string): void {
    if (!this.acceptSign(bracket)) this.scanner.expected(bracket, strayTokenHint(this.peek()));
  }

  /** After a dot or colon the scope reaches as far as it can; without one it is as short as that of `¬`. */
  private quantified(): Expression {
    const head = this.take();
    const start = this.scanner.position;
    let binders = this.dottedBinders();
    const scope = binders ? LOOSEST : BELOW_CONNECTIVES;
    if (!binders) {
      this.scanner.position = start;
      binders = [];
      do {
        if (this.peek().type !== 'name') this.scanner.expected('a variable', `Write ${head.text}x. P(x).`);
        binders.push({ name: this.take().text });
      } while (this.acceptSign(','));
    }
    const node = this.node(head, [this.read(scope)], true);
    this.scanner.checkNesting(node.depth + binders.length);
    return { ...node, binders, depth: node.depth + binders.length };
  }

  private dottedBinders(): Binder[] | undefined {
    const binders: Binder[] = [];
    do {
      const names: Token[] = [];
      while (this.peek().type === 'name' && !(names.length && this.infix(this.peek()))) {
        names.push(this.take());
        this.acceptSign(',');
      }
      if (!names.length) return undefined;
      const guard = this.guard();
      for (const name of names) binders.push({ name: name.text, guard: guard?.(this.node(name, [])) });
    } while (this.acceptSign(','));
    return this.acceptSign('.') || this.acceptSign(':') ? binders : undefined;
  }

  private guard(): ((bound: Expression) => Expression) | undefined {
    const start = this.scanner.position;
    const relation = this.infix(this.peek());
    if (relation?.precedence === RELATION_PRECEDENCE) {
      const head = { ...this.take(), text: relation.symbol };
      const limit = this.read(RELATION_PRECEDENCE + 1);
      return (bound) => this.node(head, [bound, limit]);
    }
    if (this.acceptSign(':') && ['name', 'quoted'].includes(this.peek().type)) {
      const sort = this.take();
      if (['.', ','].includes(this.peek().text)) {
        this.options.onSort?.(sort.text);
        return (bound) => this.node(sort, [bound]);
      }
    }
    this.scanner.position = start;
    return undefined;
  }

  private operator(place: Place, token: Token): Operator | undefined {
    return token.type === 'quoted' ? undefined : operatorFor(this.notation, place, token.text);
  }

  private infix(token: Token): Operator | undefined {
    if (token.type === 'quoted') return undefined;
    if (STRUCK_OUT.has(token.text)) return { symbol: token.text, fixity: 'infix', precedence: RELATION_PRECEDENCE };
    const word = INFIX_WORDS.get(token.text);
    if (word && !this.operator('infix', token)) return this.infix({ ...token, text: word });
    return CONNECTIVES.get(token.text) ?? this.operator('infix', token);
  }

  private node(head: Token, args: readonly Expression[], logical = false): Expression {
    const depth = 1 + args.reduce((most, arg) => Math.max(most, arg.depth), 0);
    this.scanner.checkNesting(depth);
    return { head, args, logical, depth };
  }

  private peek(): Token {
    return peekToken(this.scanner, this.notation);
  }

  private take(): Token {
    const token = this.peek();
    this.scanner.position = token.end;
    return token;
  }

  private acceptSign(text: string): boolean {
    const token = this.peek();
    if (token.type !== 'sign' || token.text !== text) return false;
    this.scanner.position = token.end;
    return true;
  }
}

function strayTokenHint(token: Token): string | undefined {
  if (token.type === 'end') return 'A bracket is still open.';
  if (token.type !== 'sign') return 'Is an operator or a comma missing? Write f(x) and x * y, not f x and x y.';
  if (/^[)\]]/.test(token.text)) return 'This bracket closes nothing.';
  if (token.text === '.') return 'A dot stands only after the variables of a quantifier.';
  return /^[\p{S}@!?%]/u.test(token.text)
    ? `To use it as an operator, declare it first: infixl 70 ${token.text}`
    : undefined;
}

class Interpreter {
  constructor(
    private readonly scanner: Scanner,
    private readonly options: ReadOptions,
  ) {}

  formula(expression: Expression, bound: ReadonlySet<string>): Formula {
    const { head, args, binders, logical } = expression;
    if (binders) return this.quantified(expression, binders, bound);
    if (!logical) return this.atomic(expression, bound);
    const parts = args.map((arg) => this.formula(arg, bound));
    const meanings: Record<string, () => Formula> = {
      '⊤': () => TRUE,
      '⊥': () => FALSE,
      '¬': () => not(parts[0]),
      '∧': () => and(parts),
      '∨': () => or(parts),
      '⇒': () => implies(parts[0], parts[1]),
      '⇐': () => implies(parts[1], parts[0]),
      '⇔': () => iff(parts[0], parts[1]),
    };
    return meanings[head.text]();
  }

  term({ head, args, logical }: Expression, bound: ReadonlySet<string>): Term {
    if (logical || (head.type === 'sign' && (head.text === '=' || STRUCK_OUT.has(head.text))))
      this.fail(
        'a formula stands where a term is expected',
        head,
        'Arguments are terms. Between formulas, write ⇔ for =.',
      );
    if (this.isVariable(head, args, bound)) return variable(head.text);
    if (!args.length && head.type === 'name') this.options.onConstant?.(head.text, this.spanOf(head));
    return app(
      symbolOf(head),
      args.map((arg) => this.term(arg, bound)),
    );
  }

  private atomic({ head, args }: Expression, bound: ReadonlySet<string>): Formula {
    if (this.isVariable(head, args, bound))
      this.fail(
        `the variable ${head.text} stands where a formula is expected`,
        head,
        `Say something about it, as in P(${head.text}).`,
      );
    const plain = head.type === 'quoted' ? undefined : STRUCK_OUT.get(head.text);
    const terms = args.map((arg) => this.term(arg, bound));
    return plain ? not(atom(app(plain, terms))) : atom(app(symbolOf(head), terms));
  }

  private quantified({ head, args }: Expression, binders: readonly Binder[], outer: ReadonlySet<string>): Formula {
    const bound = new Set(outer);
    const guards = binders.map(({ name, guard }) => (bound.add(name), guard && this.formula(guard, bound)));
    return binders.reduceRight(
      (body, { name }, i) => {
        const guard = guards[i];
        if (head.text === '∀') return quantify('forall', [variable(name)], guard ? implies(guard, body) : body);
        return quantify('exists', [variable(name)], guard ? and([guard, body]) : body);
      },
      this.formula(args[0], bound),
    );
  }

  private isVariable(head: Token, args: readonly Expression[], bound: ReadonlySet<string>): boolean {
    if (head.type !== 'name') return false;
    if (args.length && bound.has(head.text))
      this.fail(
        `the variable ${head.text} has arguments`,
        head,
        'First-order variables stand for objects, not for functions or predicates.',
      );
    return !args.length && (bound.has(head.text) || Boolean(this.options.isVariable?.(head.text)));
  }

  private spanOf({ start, end }: Token): Span {
    return { source: this.scanner.source, start, end };
  }

  private fail(message: string, token: Token, hint: string): never {
    throw new InputError(message, this.spanOf(token), hint);
  }
}

/** A quoted `'='` is a symbol like any other, so it keeps its quotes. */
const symbolOf = ({ type, text }: Token): string => (type === 'quoted' && text === '=' ? "'='" : text);

/** Reads one formula, and stops before the first token that cannot continue it. */
export function readFormula(scanner: Scanner, notation: Notation, options: ReadOptions = {}): Formula {
  return new Interpreter(scanner, options).formula(
    new ExpressionReader(scanner, notation, options).read(LOOSEST),
    new Set(),
  );
}

/** Reads one term, and stops before a relation such as `=`. */
export function readTerm(scanner: Scanner, notation: Notation, options: ReadOptions = {}): Term {
  const expression = new ExpressionReader(scanner, notation, options).read(RELATION_PRECEDENCE + 1);
  return new Interpreter(scanner, options).term(expression, new Set());
}

/** Nothing may follow the formula that was just read. */
export function expectEndOfFormula(scanner: Scanner, notation: Notation): void {
  scanner.expectEnd(strayTokenHint(peekToken(scanner, notation)));
}

function parseWith<T>(read: typeof readFormula | typeof readTerm) {
  return (text: string, notation = STANDARD_NOTATION, options: ReadOptions = {}): T => {
    const scanner = new Scanner(wholeOf({ name: 'text', text }));
    const result = read(scanner, notation, options);
    expectEndOfFormula(scanner, notation);
    return result as T;
  };
}

export const parseFormula = parseWith<Formula>(readFormula);
export const parseTerm = parseWith<Term>(readTerm);
