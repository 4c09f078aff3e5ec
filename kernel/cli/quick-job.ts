/**
 * Most problems are answered in less time than a worker thread takes to start. So a job is first tried on the main
 * thread. As soon as it turns out to be large, long or in need of another program, it is dropped, and a worker, which
 * has a deeper stack and can be ended, does it from the start.
 */
import { statSync } from 'node:fs';
import type { Host } from '../session/host';
import type { Source } from '../syntax/source';
import { loadRegistry } from './extensions';
import { fullPathOf, readSource, resolveInclude } from './files';
import { EXIT, type AnswerJob } from './job';
import type { Streams } from './job-runner';
import { exceedsMemory } from './memory';
import { nodeThreads } from './threads';
import { answer } from './verbs';

const MAX_BYTES = 200_000;
const MAX_MILLISECONDS = 1500;
/** Beginning again would cost too much of a time limit of up to so many seconds, so there a long job stays. */
const SHORT_LIMIT = 10;

/** The exit code, if it has printed an answer. Otherwise it has printed nothing. */
export async function tryQuickly(job: AnswerJob, streams: Streams): Promise<number | undefined> {
  // A pipe could not be read again.
  const files = [job.file, job.problem ?? job.file].map((file) => statSync(file, { throwIfNoEntry: false }));
  if (job.memory !== undefined || !files.every((stats) => stats?.isFile() && stats.size <= MAX_BYTES)) return undefined;
  const deadline = performance.now() + MAX_MILLISECONDS;
  const staysHere = job.timeout <= SHORT_LIMIT;
  let [bytes, isDropped] = [0, false];
  const drop = (): never => {
    isDropped = true;
    throw new Error('this is a job for a worker');
  };
  const counted = <S extends Source | undefined>(source: S): S =>
    (bytes += source?.text.length ?? 0) > 2 * MAX_BYTES ? drop() : source;
  const host: Host = {
    readFile: (path) => counted(readSource(path)),
    resolveInclude: (path, from) => counted(resolveInclude(path, from)),
    fullPathOf,
    writeFile: drop,
    findProgram: drop,
    runProgram: drop,
    // Every budget asks this now and then.
    exceedsMemory: (megabytes) =>
      isDropped || (!staysHere && performance.now() > deadline) ? drop() : exceedsMemory(megabytes),
    threads: staysHere ? nodeThreads : () => ({ spare: () => 1, start: drop }),
  };
  const printed: [keyof Streams, string][] = [];
  const { exitCode, status } = await answer(job, {
    registry: loadRegistry(),
    host,
    out: (text) => printed.push(['stdout', text]),
    err: (text) => printed.push(['stderr', text]),
  });
  // Any of these may be due to the small stack.
  if (isDropped || exitCode === EXIT.badInput || status === 'GaveUp' || status === 'ResourceOut') return undefined;
  for (const [stream, text] of printed) streams[stream](text);
  return exitCode;
}
