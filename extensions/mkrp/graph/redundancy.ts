/**
 * Tautologies and subsumed clauses, with their link conditions. The manual's figures of the conditions are lost, so
 * these follow the literature on clause graphs: a deletion must not cut the last connection between two literals.
 */
import { placesOf, type Deduced } from '../calculus/deduced';
import { embedding, symbolMask, type Image } from '../calculus/subsumption';
import type { ClauseNode, LiteralNode } from './connection-graph';
import { treatment, type Value } from './options';
import type { Workspace } from './workspace';

/** With more pairs of partners than this, the condition for a tautology counts as failed. */
const MAX_BRIDGES = 400;

export interface Verdict {
  readonly how: 'remove' | 'inhibit';
  readonly reason: string;
  readonly subsumer?: ClauseNode;
}

/** Those that each literal has, or would have in the graph. */
function partnersOf(work: Workspace, clause: Deduced, literal: number): LiteralNode[] {
  const node = work.graph.nodes.get(clause);
  if (node) return [...node.literals[literal].partners.keys()].filter((partner) => partner.node !== node);
  return [...work.linker.candidates(placesOf(clause)[literal])].filter(({ value }) =>
    work.calculus.areUnifiable(value, clause.literals[literal]),
  );
}

/** The partners of the two complementary literals are linked to each other wherever they unify. */
function isBridged(work: Workspace, clause: Deduced, pair: readonly number[]): boolean {
  if (pair.length < 2) return true;
  const [left, right] = pair.map((literal) => partnersOf(work, clause, literal));
  return (
    left.length * right.length <= MAX_BRIDGES &&
    left.every((p) => right.every((q) => p.partners.has(q) || !work.calculus.areUnifiable(p.value, q.value)))
  );
}

/** The links of the subsumed clause that have no counterpart at the subsuming literal, as pairs to be linked. */
export function missingLinks(
  work: Workspace,
  subsumer: ClauseNode,
  clause: Deduced,
  images: readonly Image[],
): [LiteralNode, LiteralNode][] {
  return subsumer.literals.flatMap((general, i) =>
    partnersOf(work, clause, images[i].literal)
      .filter((partner) => !general.partners.has(partner))
      .map((partner): [LiteralNode, LiteralNode] => [partner, general]),
  );
}

export function tautologyVerdict(work: Workspace, clause: Deduced, setting: Value): Verdict | undefined {
  const pair = work.calculus.tautologyIn(clause.literals);
  const how = pair ? treatment(setting, () => isBridged(work, clause, pair)) : 'keep';
  return how === 'keep' ? undefined : { how, reason: 'a tautology' };
}

export function subsumptionVerdict(work: Workspace, clause: Deduced, setting: Value): Verdict | undefined {
  if (setting === 'NIL') return undefined;
  const mask = symbolMask(clause.literals);
  for (const subsumer of work.graph.nodes.values()) {
    if (subsumer.mask & ~mask || subsumer.clause === clause) continue;
    const images = embedding(work.calculus, subsumer.clause.literals, clause.literals);
    const how = images ? treatment(setting, () => !missingLinks(work, subsumer, clause, images).length) : 'keep';
    if (how !== 'keep') return { how, reason: `subsumed by ${work.nameOf(subsumer)}`, subsumer };
  }
  return undefined;
}
