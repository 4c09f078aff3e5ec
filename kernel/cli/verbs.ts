/** What `prove`, `transform`, `check` and `run` do. */
import { InvalidProof } from '../deduction/checker';
import { readProofFile } from '../deduction/proof-file';
import { LimitReached } from '../logic/budget';
import type { Problem } from '../logic/problem';
import { answerAsJson, isDecided, solve, type Answer, type AnswerOptions, type Status } from '../session/answer';
import { answerOutputs, verdictOf } from '../session/answer-view';
import { declarationsOnly } from '../session/core';
import { problemOf } from '../session/documents';
import type { Context } from '../session/extension';
import type { Host } from '../session/host';
import { importProof, readProblemFile } from '../session/reading';
import type { Registry } from '../session/registry';
import { failureOf, Session } from '../session/session';
import { contextFor, LEMMAS, MEMORY } from '../session/settings';
import { INITIAL_STATE, type SessionState } from '../session/state';
import { didYouMean, InputError, UnsupportedInput, wholeOf, type Source } from '../syntax/source';
import { ALGORITHM_NAMES } from '../transform/algorithms';
import { describeProof } from '../views/proof-table';
import { render } from '../views/rich-text';
import { EXIT, type AnswerJob, type JobResult } from './job';

export interface Terminal {
  readonly registry: Registry;
  readonly host: Host;
  out(text: string): void;
  err(text: string): void;
}

function oneOf<T extends string>(option: string, value: string | undefined, choices: readonly T[]): T | undefined {
  if (value === undefined || choices.includes(value as T)) return value as T | undefined;
  throw new InputError(
    `--${option} cannot be ${value}`,
    undefined,
    didYouMean(value, choices) ?? `Choose from ${choices.join(', ')}.`,
  );
}

async function findAnswer(job: AnswerJob, context: Context): Promise<{ answer: Answer; state: SessionState }> {
  const { host, registry } = context;
  const lemmas = oneOf('lemmas', job.lemmas, LEMMAS.choices!);
  const options: AnswerOptions = {
    level: job.level,
    algorithm: oneOf('algorithm', job.algorithm, ALGORITHM_NAMES),
    lemmas: lemmas === 'auto' ? undefined : lemmas,
  };
  if (job.verb === 'transform')
    return importProof(wholeOf(host.readFile(job.file)), await problemAt(job.problem, context), options, context);
  const prover = registry.provers.get(job.prover ?? 'builtin');
  const { problem, state } = await readProblem(job.file, context);
  return { answer: await solve(problem, prover, options, { ...context, state }), state };
}

/** A `.pb` file has declarations of the cell language. */
async function readProblem(path: string, context: Context): Promise<{ problem: Problem; state: SessionState }> {
  const source = context.host.readFile(path);
  if (!/\.pb$/i.test(path)) return readProblemFile(source, context);
  const state = await new Session(declarationsOnly(context.registry), context.host, context.state).stateAfter(source, {
    show() {},
    warn() {},
  });
  return { problem: problemOf(state), state };
}

async function problemAt(path: string | undefined, context: Context): Promise<Problem | undefined> {
  return path === undefined ? undefined : (await readProblem(path, context)).problem;
}

function statusOf(error: unknown): Status {
  if (error instanceof LimitReached) return error.limit === 'time' ? 'Timeout' : 'ResourceOut';
  return error instanceof UnsupportedInput ? 'Inappropriate' : error instanceof InputError ? 'InputError' : 'GaveUp';
}

async function print(job: AnswerJob, found: Answer, context: Context, { out, err }: Terminal): Promise<void> {
  const { notation } = context.state;
  const { problem, proof } = found;
  if (job.format === 'json') return out(answerAsJson(found, notation));
  if (!proof)
    return (job.format === 'text' ? out : err)(
      `${answerOutputs(found, notation, context.budget)
        .map((output) => output['text/plain'])
        .join('\n\n')}\n`,
    );
  const format = context.registry.formats.get(job.format);
  if (job.format === 'text') out(`${render(verdictOf(found), 'text', notation)}\n\n`);
  out(await format.write({ problem, notation, proof: () => proof }, job.layout ?? format.layouts?.[0], context));
}

export async function answer(job: AnswerJob, terminal: Terminal): Promise<JobResult> {
  const { registry, host } = terminal;
  const initial = { ...INITIAL_STATE, settings: new Map(job.memory === undefined ? [] : [[MEMORY.name, job.memory]]) };
  const untimed = contextFor(initial, host, registry);
  const budget = untimed.budgetOf(job.timeout).within(job.timeout - (Date.now() - job.started) / 1000);
  try {
    if (job.format !== 'json') oneOf('layout', job.layout, registry.formats.get(job.format).layouts ?? []);
    const { answer: found, state } = await findAnswer(job, { ...untimed, budget });
    await print(job, found, { ...untimed, state, budget: untimed.budgetOf(job.timeout) }, terminal);
    return {
      exitCode: isDecided(found) ? EXIT.answered : EXIT.unanswered,
      status: found.status,
      lines: found.proof?.lines.length,
    };
  } catch (error) {
    const [status, { message }] = [statusOf(error), failureOf(error)];
    if (job.format === 'json') terminal.out(answerAsJson({ status, message }, initial.notation));
    else terminal.err(`${message}\n`);
    return { exitCode: error instanceof InputError ? EXIT.badInput : EXIT.unanswered, status };
  }
}

export async function check(
  file: string,
  problemFile: string | undefined,
  { host, registry, out }: Terminal,
): Promise<JobResult> {
  const given = await problemAt(problemFile, contextFor(INITIAL_STATE, host, registry));
  try {
    const { lines, problem } = readProofFile(host.readFile(file), given).proof;
    const basis = given
      ? `of ${problemFile}`
      : `of the problem in the file itself (${
          problem.axioms
            .map(({ name }) => name)
            .slice(0, 12)
            .join(', ') || 'no axioms'
        }${problem.axioms.length > 12 ? ', …' : ''})`;
    out(`Correct, as a proof ${basis}. ${render(describeProof(lines), 'text')}.\n`);
    return { exitCode: EXIT.answered };
  } catch (error) {
    if (!(error instanceof InvalidProof)) throw error;
    out(`Wrong at ${error.message}.\n`);
    return { exitCode: EXIT.unanswered };
  }
}

interface Cell {
  readonly source: Source;
  readonly mayFail: boolean;
}

function cellsOf(source: Source): Cell[] {
  if (!/\.ipynb$/i.test(source.name)) return [{ source, mayFail: false }];
  try {
    const { cells } = JSON.parse(source.text) as {
      cells: { cell_type: string; source: string | string[]; metadata?: { tags?: string[] } }[];
    };
    return cells.flatMap(({ cell_type: type, source: text, metadata }, index) =>
      type === 'code'
        ? [
            {
              source: { name: `${source.name} cell ${index + 1}`, text: [text].flat().join('') },
              mayFail: Boolean(metadata?.tags?.includes('raises-exception')),
            },
          ]
        : [],
    );
  } catch {
    throw new InputError(`${source.name} is not a Jupyter notebook`);
  }
}

/** Runs a notebook or a script, prints its outputs as text, and stops at the first error. */
export async function runFile(file: string, { host, registry, out, err }: Terminal): Promise<JobResult> {
  const session = new Session(registry, host);
  for (const { source, mayFail } of cellsOf(host.readFile(file))) {
    const failure = await session.execute(source, {
      show: (output) => out(`${output['text/plain']}\n\n`),
      warn: (message) => err(`${message}\n`),
    });
    if (failure) err(`${failure.message}\n`);
    if (failure && !mayFail) return { exitCode: failure.kind === 'InputError' ? EXIT.badInput : EXIT.unanswered };
  }
  return { exitCode: EXIT.answered };
}
