/** Proofs that an answer solves its goals, for the natural-deduction checker. */
import { solve } from '../../../kernel/session/answer';
import type { Context } from '../../../kernel/session/extension';
import type { Output } from '../../../kernel/views/output';
import { proofOutput } from '../../../kernel/views/proof-table';
import { paragraph } from '../../../kernel/views/rich-text';
import type { Answer, Query } from '../engine/method';
import { claimOf } from '../engine/verification';

async function byProver(query: Query, answer: Answer, context: Context) {
  const prover = context.registry.provers.get('builtin');
  const budget = context.budget.share(0.5);
  return (await solve(claimOf(query.theory, query, answer), prover, {}, { ...context, budget })).proof;
}

export const isProvable = async (query: Query, answer: Answer, context: Context): Promise<boolean> =>
  Boolean(await byProver(query, answer, context));

export async function proofOfAnswer(query: Query, answer: Answer, context: Context): Promise<Output> {
  const proof = await byProver(query, answer, context);
  return proof ? proofOutput(proof.lines, context.state.notation) : paragraph('No proof was found in time.');
}
