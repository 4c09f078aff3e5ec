import { mapValues, substitute, type Substitution } from './substitution';
import { variablesOf, type Application, type Term, type Variable } from './term';

const NONE: Substitution = new Map();

export function sameHead(left: Application, right: Application): boolean {
  return left.symbol === right.symbol && left.args.length === right.args.length;
}

/** The extension of `given` that turns the pattern into the target. The target's variables are constants here. */
export function match(pattern: Term, target: Term, given: Substitution = NONE): Substitution | undefined {
  let extended: Map<Variable, Term> | undefined;
  const walk = (general: Term, special: Term): boolean => {
    if (general.ground) return general === special;
    if (general.kind === 'application')
      return (
        special.kind === 'application' &&
        sameHead(general, special) &&
        general.args.every((arg, i) => walk(arg, special.args[i]))
      );
    const bound = (extended ?? given).get(general);
    if (bound) return bound === special;
    (extended ??= new Map(given)).set(general, special);
    return true;
  };
  return walk(pattern, target) ? (extended ?? given) : undefined;
}

/** The most general idempotent unifier that extends `given`. Where it has the choice, it binds the left variable. */
export function unify(left: Term, right: Term, given: Substitution = NONE): Substitution | undefined {
  let unifier = given;
  const walk = (first: Term, second: Term): boolean => {
    const s = first.kind === 'variable' ? (unifier.get(first) ?? first) : first;
    const t = second.kind === 'variable' ? (unifier.get(second) ?? second) : second;
    if (s === t) return true;
    if (s.kind === 'variable') return bind(s, t);
    if (t.kind === 'variable') return bind(t, s);
    return !(s.ground && t.ground) && sameHead(s, t) && s.args.every((arg, i) => walk(arg, t.args[i]));
  };
  const bind = (name: Variable, term: Term): boolean => {
    const value = substitute(term, unifier);
    if (variablesOf(value).has(name)) return false;
    const binding = new Map([[name, value]]);
    unifier = new Map([...mapValues(unifier, (old) => substitute(old, binding)), ...binding]);
    return true;
  };
  return walk(left, right) ? unifier : undefined;
}
