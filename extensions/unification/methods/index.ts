import * as combination from '../combination';
import type { Method } from '../engine/method';
import * as general from '../general';
import { LAW_METHODS } from './by-laws';
import { herold } from './herold';
import { NARROWING_METHODS } from './hullot';
import { collapse } from './raulefs-siekmann';

const METHODS = [...LAW_METHODS, herold, collapse, ...NARROWING_METHODS];

export async function allMethods(): Promise<Method[]> {
  return [...METHODS, ...(await general.loadMethods()), ...(await combination.loadMethods())];
}
