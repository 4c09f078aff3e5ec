import type { Run } from '../engine/run';
import type { Rule, Step } from '../engine/search';

/**
 * A rule that branches on the answers of a component's solver; `steps` gives nothing where it does not apply. A trace
 * should say why a branch ends, so for one the first answer is fetched at once.
 */
export function solvingRule<S extends object>(
  name: string,
  reason: string,
  steps: (state: S) => Generator<Step<S>> | undefined,
  run: Run,
): Rule<S> {
  const started = new WeakMap<S, { first: Step<S>; rest: Generator<Step<S>> }>();
  return {
    name,
    prunes(state) {
      const rest = run.options.records ? steps(state) : undefined;
      const next = rest?.next();
      if (rest && next && !next.done) started.set(state, { first: next.value, rest });
      return next?.done && reason;
    },
    *branches(state) {
      const known = started.get(state);
      if (known) yield known.first;
      yield* known?.rest ?? steps(state) ?? [];
    },
  };
}
