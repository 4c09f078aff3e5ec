/** From the text of any format that we know to its proofs. */
import { atomsOf } from '../../../kernel/logic/formula';
import { signatureOf, type Problem } from '../../../kernel/logic/problem';
import { EQUALS } from '../../../kernel/logic/term';
import { InputError, textOf, UnsupportedInput, type Span } from '../../../kernel/syntax/source';
import { withSymbols, type Report } from '../report';
import { readEqp } from './eqp';
import { readIvy } from './ivy';
import { readOtter } from './otter';
import { readProver9 } from './prover9';
import { formatOf, type FormatName } from './recognise';
import { readSpass } from './spass';
import { readTstp } from './tstp';

const READERS: Readonly<Record<FormatName, (span: Span) => Report[]>> = {
  tstp: readTstp,
  spass: readSpass,
  prover9: readProver9,
  ivy: readIvy,
  otter: readOtter,
  eqp: readEqp,
};

const WHAT_WE_READ =
  'Proofbook reads first-order TSTP refutations (E, Vampire, Metis, Twee, Waldmeister, iProver, SNARK, SPASS), ' +
  'the own formats of SPASS, Prover9, Otter and EQP, and Ivy.';
const HOW_TO_ASK = 'E prints its proof with --proof-object, Vampire with --proof tptp, SPASS with -DocProof.';
const NO_PROOF = /SZS status \w+|SEARCH FAILED|SPASS beiseite: .*|Search stopped.*/;

/** Old TPTP wrote `equal(a,b)`. Today that may be a predicate like any other. */
function hasOldEquality({ steps }: Report, text: string, problem: Problem | undefined): boolean {
  const predicates = new Set(steps.flatMap(({ formula }) => atomsOf(formula).map(({ symbol }) => symbol)));
  if (!predicates.has('equal') || predicates.has(EQUALS)) return false;
  return problem ? !signatureOf(problem).has('equal') : /theory\(equality|,\s*initial\s*,|\.dfg'/.test(text);
}

export function readReports(span: Span, problem: Problem | undefined): Report[] {
  const text = textOf(span);
  const { name } = span.source;
  const format = formatOf(text);
  const verdict = NO_PROOF.exec(text)?.[0].trim();
  const hasProof =
    format !== 'prover9' && format !== 'otter' ? format !== undefined : !verdict || /PROOF [-=]/.test(text);
  const reports = format && hasProof ? READERS[format](span).filter(({ steps }) => steps.length) : [];
  if (reports.length)
    return reports.map((report) =>
      hasOldEquality(report, text, problem)
        ? withSymbols(report, (symbol, arity) => (symbol === 'equal' && arity === 2 ? EQUALS : symbol))
        : report,
    );
  if (format)
    throw new InputError(
      `there is no proof in ${name}${verdict ? `; it says "${verdict}"` : ''}`,
      undefined,
      HOW_TO_ASK,
    );
  throw new UnsupportedInput(
    `${name} has no proof in a format that Proofbook reads`,
    undefined,
    verdict ? `${WHAT_WE_READ}\n${HOW_TO_ASK}` : WHAT_WE_READ,
  );
}
