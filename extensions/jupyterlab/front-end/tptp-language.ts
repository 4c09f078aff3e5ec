import type { StreamParser, StringStream } from '@codemirror/language';

export interface TptpState {
  inComment: boolean;
  /** How many brackets are open. */
  depth: number;
  /** Which argument of `fof(name, role, formula, …)` this is. */
  argument: number;
}

export const TPTP_ENTRY = /^(?:fof|cnf|tff|tcf|thf|tpi|include)(?=\s*\()/;

export const startTptp = (): TptpState => ({ inComment: false, depth: 0, argument: 0 });

function wordStyle(word: string, { depth, argument }: TptpState): string | null {
  if (depth === 1 && argument < 2) return argument === 0 ? 'def' : 'keyword';
  if (/^[A-Z]/.test(word)) return 'variableName.special';
  if (word.startsWith('$')) return 'atom';
  if (/^['"]/.test(word)) return 'string';
  return /^\d/.test(word) ? 'number' : null;
}

export function tptpToken(stream: StringStream, state: TptpState): string | null {
  if (state.inComment || stream.match('/*')) {
    state.inComment = !stream.match(/^.*?\*\//);
    if (state.inComment) stream.skipToEnd();
    return 'comment';
  }
  if (stream.eatSpace()) return null;
  if (stream.match(/^[%#].*/)) return 'comment';
  // An entry at the start of a line also ends one whose brackets were left open.
  if ((state.depth === 0 || stream.sol()) && stream.match(TPTP_ENTRY)) {
    Object.assign(state, startTptp());
    return 'keyword';
  }
  if (stream.match(/^(?:\$*\w+|'(?:\\.|[^'\\])*'?|"(?:\\.|[^"\\])*"?)/)) return wordStyle(stream.current(), state);
  if (stream.match(/^[!?~&|<=>]+/)) return 'operator';
  const sign = stream.next();
  if (sign === '(' || sign === '[') state.depth++;
  else if (sign === ')' || sign === ']') state.depth = Math.max(0, state.depth - 1);
  else if (sign === ',' && state.depth === 1) state.argument++;
  return null;
}

export const TPTP: StreamParser<TptpState> = {
  name: 'tptp',
  startState: startTptp,
  token: tptpToken,
  languageData: { commentTokens: { line: '%', block: { open: '/*', close: '*/' } } },
};
