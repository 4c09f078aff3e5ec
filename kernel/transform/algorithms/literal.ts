import { applyAssertions, closeBaseCase } from '../rules/base-cases';
import { Cuts } from '../rules/cuts';
import { forgetOrphans } from '../rules/witnesses';
import type { Move, Task, Transformation } from '../transformation';
import { decomposeOneOf } from './decomposition';

/** Algorithm 3.4.1: decompose every line until only literals are left. What then remains is equality clause nodes. */
export function literalAlgorithm(alternatives: boolean) {
  return (work: Transformation, task: Task): Move | undefined =>
    closeBaseCase(work, task) ??
    forgetOrphans(work, task) ??
    decomposeOneOf(
      work,
      task,
      task.graph,
      alternatives,
      'This line is connected with the graph, and it is not a literal yet.',
    ) ??
    applyAssertions(work, task, true) ??
    new Cuts(work, task).anywhere();
}
