import * as combination from '../combination';
import type { Method } from '../engine/method';
import * as general from '../general';
import { ACI_METHODS } from './aci';
import { LAW_METHODS } from './by-laws';
import { disjoint } from './disjoint';
import { herold } from './herold';
import { NARROWING_METHODS } from './hullot';
import { nrs } from './nutt-rety-smolka';
import { collapse } from './raulefs-siekmann';
import { regular } from './siekmann-szabo';

const METHODS = [...LAW_METHODS, herold, collapse, ...ACI_METHODS, ...NARROWING_METHODS, nrs, regular, disjoint];

export async function allMethods(): Promise<Method[]> {
  const single = [...METHODS, ...(await general.loadMethods())];
  return [...single, ...(await combination.loadMethods(single))];
}
