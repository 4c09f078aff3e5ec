import * as combination from '../combination';
import type { Method } from '../engine/method';
import * as general from '../general';

export async function allMethods(): Promise<Method[]> {
  return [...(await general.loadMethods()), ...(await combination.loadMethods())];
}
