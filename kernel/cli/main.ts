#!/usr/bin/env node
/** The `proofbook` program. Each command loads only what it needs, so that the kernel starts quickly. */
import './compiler-settings';
import { saveCompileCache } from './compile-cache';
import { cpSync, existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { ConnectionInfo } from '../jupyter/channels';
import { InputError } from '../syntax/source';
import type { BatchFlags } from './batch';
import { attempting, isFolder, readSource } from './files';
import { EXIT, type AnswerJob, type CheckJob, type Job } from './job';
import { FRONT_END, PACKAGE_ROOT, VERSION } from './package-files';

type AnswerFlags = Omit<AnswerJob, 'verb' | 'file' | 'started'>;

const started = Date.now() - performance.now();
const streams = {
  stdout: (text: string) => void process.stdout.write(text),
  stderr: (text: string) => void process.stderr.write(text),
};

function positiveNumber(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('It has to be a positive number.');
  return Number(text);
}

/** Ends at once when the output is out: a large heap takes long to free. Leaving this way also kills running provers. */
function exitWith(code: number): void {
  process.stdout.write('', () => process.stderr.write('', () => process.exit(code)));
}

function exitOnSignals(): void {
  for (const [signal, code] of Object.entries({ SIGHUP: 129, SIGINT: 130, SIGTERM: 143 }))
    process.on(signal, () => process.exit(code));
  process.stdout.on('error', () => process.exit(EXIT.unanswered));
}

async function perform(job: Job): Promise<void> {
  process.stdout.on('error', () => process.exit(EXIT.unanswered));
  process.on('exit', saveCompileCache);
  const isQuick = job.verb === 'prove' || job.verb === 'transform';
  const code = isQuick ? await (await import('./quick-job')).tryQuickly(job, streams) : undefined;
  if (code !== undefined) return exitWith(code);
  exitOnSignals();
  const { runJob } = await import('./job-runner');
  exitWith((await runJob(job, streams)).exitCode);
}

const answering =
  (verb: AnswerJob['verb']) =>
  async (paths: string[], { jobs, output, resume, ...flags }: AnswerFlags & BatchFlags): Promise<void> => {
    const isBatch = paths.length > 1 || [paths[0], flags.problem].some(isFolder) || output !== undefined || resume;
    if (!isBatch) return perform({ ...flags, verb, file: paths[0], started });
    const { runBatch } = await import('./batch');
    exitOnSignals();
    const columns = process.stderr.isTTY && process.env.TERM !== 'dumb' ? process.stderr.columns : undefined;
    exitWith(await runBatch(paths, { ...flags, verb }, { jobs, output, resume }, { ...streams, columns }));
  };

async function startKernel(connectionFile: string): Promise<void> {
  const { Kernel } = await import('../jupyter/kernel');
  const { text } = readSource(connectionFile);
  try {
    await new Kernel(JSON.parse(text) as ConnectionInfo, join(__dirname, 'kernel-worker.js'), VERSION).start();
  } catch (error) {
    throw new InputError(`cannot start the kernel from ${connectionFile}: ${(error as Error).message}`);
  }
}

/** Loads them once on this thread, so that a fault in one is told at once, and plainly. */
async function useExtensions(program: Command): Promise<void> {
  const names = [process.env.PROOFBOOK_EXTENSIONS, ...(program.opts<{ extension?: string[] }>().extension ?? [])];
  if (!names.some(Boolean)) return;
  process.env.PROOFBOOK_EXTENSIONS = names.join(delimiter);
  (await import('./extensions')).loadRegistry();
}

async function register(verb: 'install' | 'uninstall', { prefix }: { prefix?: string }): Promise<void> {
  const { dataFolder, install, uninstall } = await import('../jupyter/kernelspec');
  const data = dataFolder(prefix);
  const flags = (await import('./extensions')).namedExtensions().flatMap((entry) => ['--extension', entry]);
  const folders = attempting(`write to ${data}`, () =>
    verb === 'install' ? install(data, [process.execPath, __filename, ...flags], FRONT_END) : uninstall(data),
  );
  console.log(
    folders.map((folder) => `${verb === 'install' ? 'Installed' : 'Removed'} ${folder}`).join('\n') ||
      `Nothing is installed in ${data}`,
  );
}

function copyNotebooks(folder: string): void {
  const existed = existsSync(folder);
  attempting(`write to ${folder}`, () =>
    cpSync(join(PACKAGE_ROOT, 'notebooks'), folder, { recursive: true, force: false }),
  );
  console.log(
    `Copied the notebooks to ${folder}${existed ? ', keeping the files that were there' : ''}. Begin with tour.ipynb.`,
  );
}

const withRuleFlags = (command: Command): Command =>
  command
    .option('--rules <book>', 'for Fitch proofs: calgary (the default), huth-ryan or lpl')
    .option('--derived <switch>', 'for Fitch proofs: on (the default) or off')
    .option('--logic <logic>', 'for Fitch proofs: classical (the default) or intuitionistic');

function withAnswerFlags(command: Command): Command {
  return withRuleFlags(command)
    .option('--timeout <seconds>', 'bounds the whole command; with several files, each one', positiveNumber, 10)
    .addOption(
      new Option(
        '--level <level>',
        'basic expands the assertion-level steps; gentzen has introductions and eliminations only',
      )
        .choices(['assertion', 'basic', 'gentzen'])
        .default('assertion'),
    )
    .option('--format <format>', 'text, json, latex, markdown, html, fitch, coq, tptp, prover9 or dfg', 'text')
    .option('--layout <layout>', 'for formats that have several: table, fitch or prose')
    .option('--lemmas <amount>', 'auto, none, few, normal or many')
    .option('--shorten', "plans a prover's proof anew from what it used")
    .option('--algorithm <name>', 'the transformation algorithm, such as literal or ucs')
    .option('--memory <megabytes>', 'the memory limit (default: 1024)', positiveNumber)
    .option('--szs', 'also prints the line "% SZS status … for …"')
    .addOption(new Option('--strict', "exits with 1 if a prover's proof could not be followed").conflicts('shorten'))
    .option('--jobs <count>', 'how many files at once', positiveNumber, availableParallelism())
    .option('--output <file>', 'writes the answers to this file as they come, one JSON object a line')
    .option('--resume', 'skips the files that --output has an answer for');
}

const program = new Command('proofbook')
  .description('Short, checked natural-deduction proofs from first-order problems and from the output of provers.')
  .version(VERSION)
  .option(
    '--extension <package>',
    'also loads this extension; with install, the kernel does from then on',
    (name, names: string[] = []) => [...names, name],
  )
  .hook('preAction', useExtensions)
  .addHelpText(
    'after',
    '\nExit status: 0 for a proof or a disproof; 1 for no answer, or a proof that fails its check; 2 for bad input.',
  )
  .exitOverride((error) => process.exit(error.exitCode === 0 ? 0 : EXIT.badInput));

withAnswerFlags(program.command('prove'))
  .description('prove problem files, or all those in a folder')
  .argument('<files...>')
  .option('--prover <name>', 'builtin, e, spass, vampire, prover9, mkrp, terminator or socher', 'builtin')
  .option('--method <name>', "plan, or refutation for the built-in prover's own argument")
  .action(answering('prove'));
withAnswerFlags(program.command('transform'))
  .description("make a readable proof from a prover's output, or from all those in a folder")
  .argument('<proofs...>')
  .option('--problem <file>', 'the problem that it has to prove, or a folder with a problem of its name')
  .action(answering('transform'));
withRuleFlags(program.command('check'))
  .description('check a proof that was saved as JSON, or a .fitch file')
  .argument('<proof>')
  .option('--problem <file>', 'the problem that it has to prove')
  .action((file: string, flags: Omit<CheckJob, 'verb' | 'file'>) => perform({ ...flags, verb: 'check', file }));
program
  .command('grade')
  .description("mark a folder of submitted notebooks against the exercises of the teacher's, as CSV")
  .argument('<teachers-notebook>')
  .argument('<folder>')
  .option('--output <file>', 'write to this .csv file, in place of standard output')
  .action((file: string, folder: string, { output }: { output?: string }) =>
    perform({ verb: 'grade', file, folder, output }),
  );
program
  .command('run')
  .description('run a notebook or a script of the cell language, and print its outputs')
  .argument('<file>')
  .action((file: string) => perform({ verb: 'run', file }));
for (const verb of ['install', 'uninstall'] as const)
  program
    .command(verb)
    .description(
      verb === 'install' ? 'register the kernel and its JupyterLab extension for this user' : 'remove them again',
    )
    .option('--prefix <folder>', 'use this virtual environment or prefix instead')
    .action((flags: { prefix?: string }) => register(verb, flags));
program
  .command('notebooks')
  .description('copy the tour, the tutorials and the other notebooks into a folder')
  .argument('[folder]', 'where to', 'proofbook-notebooks')
  .action(copyNotebooks);
program
  .command('kernel')
  .description('start the kernel; Jupyter does this')
  .argument('<connection-file>')
  .allowExcessArguments()
  .allowUnknownOption()
  .action(startKernel);

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof InputError)) throw error;
  console.error(error.report);
  process.exit(EXIT.badInput);
});
