/** How each prover is called, and how it answers. All read their input from the standard input. */
import type { Span } from '../../../kernel/syntax/source';
import { readProver9 } from '../formats/prover9';
import { readSpass } from '../formats/spass';
import { readTstp } from '../formats/tstp';
import type { ProgramName } from '../programs';
import type { Report } from '../report';
import type { ClauseFile } from './clause-files';

export type Verdict = 'refuted' | 'satisfiable' | 'out of resources' | 'gave up';

export interface Dialect {
  write(file: ClauseFile): string;
  /** Command lines. The next is tried if one ends with no verdict, gives up, or has used half of the time left. */
  attempts(seconds: number): readonly (readonly string[])[];
  readonly verdicts: readonly (readonly [RegExp, Verdict])[];
  read(output: Span): Report[];
}

const SZS_VERDICTS: Dialect['verdicts'] = [
  [/SZS status (?:Unsatisfiable|Theorem|ContradictoryAxioms)\b/, 'refuted'],
  [/SZS status (?:Counter)?Satisfiable\b/, 'satisfiable'],
  [/SZS status (?:ResourceOut|Timeout|MemoryOut)|Termination reason: (?:Time|Memory) limit/, 'out of resources'],
  [/SZS status (?:GaveUp|Unknown)|Termination reason: (?:Refutation not found|Unknown)/, 'gave up'],
];

/** Some builds of E abort in the SAT solver that `--auto` may switch on. This strategy has none. */
const PLAIN_E = [
  '-WSelectComplexG',
  '-tKBO6',
  '-Ginvfreq',
  '-winvfreqrank',
  '--simul-paramod',
  '--forward-context-sr',
  '--destructive-er',
  '--destructive-er-aggressive',
  '-H(4*ConjectureRelativeSymbolWeight(ConstPrio,0.1,100,100,100,100,1.5,1.5,1.5),4*Refinedweight(SimulateSOS,3,2,2,1.5,2),1*FIFOWeight(ConstPrio))',
];

/** On clauses, `--auto` alone does not select the relevant axioms. */
const RELEVANT_E = ['--auto', '--sine=GSinE(CountFormulas,hypos,1.5,,3,500,1.0)'];

export const DIALECTS: Readonly<Record<ProgramName, Dialect>> = {
  e: {
    write: (file) => file.tptp(),
    attempts: (seconds) =>
      [['--auto'], RELEVANT_E, PLAIN_E].map((strategy) => [
        ...strategy,
        '--tstp-format',
        '--silent',
        '--proof-object',
        `--cpu-limit=${seconds}`,
      ]),
    verdicts: SZS_VERDICTS,
    read: readTstp,
  },
  spass: {
    write: (file) => file.dfg(),
    attempts: (seconds) => [['-Stdin', '-DocProof', '-PGiven=0', '-PProblem=0', `-TimeLimit=${seconds}`]],
    verdicts: [
      [/SPASS beiseite: Proof found/, 'refuted'],
      [/SPASS beiseite: Completion found/, 'satisfiable'],
      [/SPASS beiseite: Ran out of/, 'out of resources'],
    ],
    read: readSpass,
  },
  vampire: {
    write: (file) => file.tptp(),
    attempts: (seconds) => [['--input_syntax', 'tptp', '--proof', 'tptp', '--time_limit', String(seconds)]],
    verdicts: SZS_VERDICTS,
    read: readTstp,
  },
  prover9: {
    write: (file) => file.ladr(),
    attempts: (seconds) => [['-t', String(seconds)]],
    // Its search is incomplete, so running out of clauses shows nothing.
    verdicts: [
      [/THEOREM PROVED/, 'refuted'],
      [/exit \(max_(?:seconds|megs)\)/, 'out of resources'],
      [/SEARCH FAILED/, 'gave up'],
    ],
    read: (output) => readProver9(output, true),
  },
};
