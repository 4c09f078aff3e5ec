/**
 * Puts the lines of a proof into nested scopes, as Fitch's layout and prose need them. A line goes into the innermost
 * scope that holds all its uses. It stands twice only if it rests on a hypothesis or constant that is opened twice.
 */
import { hypothesesOf } from '../../kernel/deduction/hypotheses';
import { introducedBy } from '../../kernel/deduction/introduced';
import { assumptionsOf, dischargedPlaces, type Line } from '../../kernel/deduction/line';
import { LimitReached, type Budget } from '../../kernel/logic/budget';
import { groupBy } from '../../kernel/logic/collections';
import { symbolsIn } from '../../kernel/logic/formula';
import { shapeOf, type Shape } from '../../kernel/logic/shape';

export interface Step {
  readonly index: number;
  readonly line: Line;
  readonly scope: Scope;
  /** In the order of `line.from`. */
  readonly premises: Step[];
  /** The subproofs that it closes. */
  readonly boxes: Scope[];
  /** For a lemma and for the last line: the steps that serve it alone. */
  body?: Scope;
}

export interface Scope {
  readonly parent: Scope | undefined;
  readonly depth: number;
  /** Each after its premises. The assumption is not among them. */
  readonly steps: Step[];
  /** The symbols that are new in it. */
  readonly symbols: readonly string[];
  assumption?: Step;
  /** What a box ends in. It may stand outside. */
  result?: Step;
}

interface Use {
  readonly scope: Scope;
  resolve(step: Step): void;
}

/** Lines that stand twice can have premises that do, and so on. */
const MAX_GROWTH = 20;

const within = (parent: Scope | undefined, symbols: readonly string[] = []): Scope => ({
  parent,
  depth: parent ? parent.depth + 1 : 0,
  steps: [],
  symbols,
});

function commonScope(one: Scope, other: Scope): Scope {
  while (one !== other)
    if (one.depth >= other.depth) one = one.parent!;
    else other = other.parent!;
  return one;
}

/** The innermost scope, from this one outwards, that opens one of the hypotheses or symbols; or else the outermost. */
function opener(from: Scope, hypotheses: ReadonlySet<Shape>, symbols: ReadonlySet<string>): Scope {
  let scope = from;
  const opens = ({ assumption, symbols: own }: Scope): boolean =>
    (assumption && hypotheses.has(shapeOf(assumption.line.formula))) || own.some((symbol) => symbols.has(symbol));
  while (scope.parent && !opens(scope)) scope = scope.parent;
  return scope;
}

/** The outermost scope. It has the open hypotheses, the lemmas and what they share, and ends in the line `last`. */
export function scopesOf(lines: readonly Line[], budget: Budget, last = lines.length - 1): Scope {
  const assumed = new Set([...assumptionsOf(lines)].map((index) => shapeOf(lines[index].formula)));
  const hypotheses = hypothesesOf(lines, (index) => {
    const shape = shapeOf(lines[index].formula);
    return assumed.has(shape) ? shape : undefined;
  });
  const root = within(undefined);
  const scopes = [root];
  const uses: Use[][] = lines.map(() => []);
  uses[last].push({ scope: root, resolve: (step) => (root.result = step) });
  const newStep = (index: number, scope: Scope): Step => ({
    index,
    line: lines[index],
    scope,
    premises: [],
    boxes: [],
  });
  const open = (parent: Scope, symbols?: string[]): Scope => scopes[scopes.push(within(parent, symbols)) - 1];

  const place = (index: number, scope: Scope): Step => {
    const step = newStep(index, scope);
    const { line } = step;
    scope.steps.push(step);
    if (line.rule !== 'Hyp' && (line.lemma || index === last)) step.body = open(scope);
    const hypothesisPlaces = dischargedPlaces(line);
    line.from.forEach((premise, at) => {
      if (hypothesisPlaces.includes(at)) return;
      const discharges = hypothesisPlaces.includes(at - 1);
      const box =
        discharges || line.rule === 'ForallI' ? open(step.body ?? scope, introducedBy(line, lines)) : undefined;
      if (box) step.boxes.push(box);
      if (box && discharges) step.premises[at - 1] = box.assumption = newStep(line.from[at - 1], box);
      uses[premise].push({
        scope: box ?? step.body ?? scope,
        resolve(found) {
          step.premises[at] = found;
          if (box) box.result = found;
        },
      });
    });
    return step;
  };

  let room = MAX_GROWTH * lines.length;
  for (let index = last; index >= 0; index--) {
    budget.check();
    const { rule, formula, lemma } = lines[index];
    const symbols = rule === 'Hyp' ? new Set<string>() : symbolsIn([formula]);
    for (const [outermost, group] of groupBy(uses[index], ({ scope }) => opener(scope, hypotheses[index], symbols))) {
      if (--room < 0) throw new LimitReached('size', 'too many lines of this proof would have to be repeated in boxes');
      const scope = lemma || rule === 'Hyp' ? outermost : group.map((use) => use.scope).reduce(commonScope);
      const step = (rule === 'Hyp' && outermost.assumption) || place(index, scope);
      for (const use of group) use.resolve(step);
    }
  }
  for (const scope of scopes) scope.steps.reverse();
  root.steps.sort((a, b) => Number(b.line.rule === 'Hyp') - Number(a.line.rule === 'Hyp'));
  return root;
}

/** Work that has parts of its own kind: it yields them, and goes on when they are done. */
export type Nested = Generator<Nested, void, void>;

/** Scopes nest as deep as a proof is long, which the call stack would not bear. */
export function runNested(work: Nested, budget: Budget): void {
  for (const stack = [work]; stack.length;) {
    budget.tick();
    const next = stack.at(-1)!.next();
    if (next.done) stack.pop();
    else stack.push(next.value);
  }
}
