import type { Term } from '../../../kernel/logic/term';
import type { Run } from '../engine/run';
import { generalises } from '../modulo/matching';
import type { Theory } from '../theory/theory';

/** Whether one tuple of normal forms is at least as general as another, modulo the theory. */
export function instanceTest(
  theory: Theory,
  run: Run,
): (general: readonly Term[], special: readonly Term[]) => boolean {
  return (general, special) => generalises(general, special, theory.laws, run.budget);
}
