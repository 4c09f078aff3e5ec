import { setTimeout as sleep } from 'node:timers/promises';

/** Long enough for a machine under load. It bounds a failure, and measures nothing. */
export const PATIENCE = 90_000;

/** The first result of `probe` that is truthy. */
export async function until(probe) {
  for (const end = Date.now() + PATIENCE; Date.now() < end; await sleep(20)) {
    const found = await probe();
    if (found) return found;
  }
  throw new Error(`waited in vain for ${probe}`);
}
