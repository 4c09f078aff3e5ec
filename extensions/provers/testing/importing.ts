import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Budget } from '../../../kernel/logic/budget';
import { problemFrom } from '../../../kernel/logic/problem';
import { answerFrom } from '../../../kernel/session/answer';
import { wholeOf } from '../../../kernel/syntax/source';
import { readTptpStatements } from '../../../kernel/syntax/tptp-file';
import { importProof } from '../import';

export const fixturePath = (name) => join(__dirname, '..', 'fixtures', name);
export const fixture = (name) => readFileSync(fixturePath(name), 'utf8');
export const spanOf = (text) => wholeOf({ name: 'proof', text });

/** The checked answer for a prover's output, and for the text of a TPTP problem if there is one. */
export function imported(text, problemText = undefined) {
  const given = problemText && problemFrom('given', readTptpStatements(spanOf(problemText)));
  const budget = new Budget(60);
  const { problem, result } = importProof(spanOf(text), 'proof', given, { budget });
  return answerFrom(problem, () => result, {}, budget);
}
