/** AC unification beside Maude. Both enumerate every unifier; times are CPU seconds, the best of a few runs. */
import { spawnSync } from 'node:child_process';
import { Run } from '../../dist/extensions/unification/engine/run';
import { richSubstitution } from '../../dist/extensions/unification/engine/views';
import { LAW_METHODS } from '../../dist/extensions/unification/methods/by-laws';
import { theoryOf } from '../../dist/extensions/unification/theory/from-session';
import { loadRegistry } from '../../dist/kernel/cli/extensions';
import { nodeHost } from '../../dist/kernel/cli/node-host';
import { findProgram } from '../../dist/kernel/cli/programs';
import { Budget } from '../../dist/kernel/logic/budget';
import { variablesOf } from '../../dist/kernel/logic/term';
import { Session } from '../../dist/kernel/session/session';
import { parseFormula } from '../../dist/kernel/syntax/formula-reader';
import { render } from '../../dist/kernel/views/rich-text';

const PROBLEMS = [
  'x + x + y + z = u + v + w',
  'x + y + z + x1 = u + v + w',
  'g(x1) + x + y + z = g(a) + u + v + w',
  'x + y + z + x1 = u + v + w + x2',
  'x + x + y + z + a = u + v + w + b',
];
const MILLION = 'x + x + x = y + z + u + v';
const RUNS = 3;

async function best(work) {
  let [seconds, result] = [Infinity, undefined];
  for (let i = 0; i < RUNS; i++) {
    const before = process.cpuUsage();
    result = await work();
    const { user, system } = process.cpuUsage(before);
    seconds = Math.min(seconds, (user + system) / 1e6);
  }
  return { seconds, result };
}

/** Maude prints each unifier; it has no way to count them. */
function maude(command) {
  const input = `fmod T is sort S . op _+_ : S S -> S [assoc comm] . ops a b : -> S . op g : S -> S . vars x y z u v w x1 x2 : S . endfm\n${command}\nquit\n`;
  const runs = Array.from({ length: RUNS }, () => {
    const script = 'TIMEFORMAT="%3U %3S"; time maude -no-banner -no-wrap -no-prelude';
    const { stdout, stderr } = spawnSync('bash', ['-c', script], { input, encoding: 'utf8', maxBuffer: 1 << 30 });
    const [user, system] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
    return { seconds: user + system, count: stdout.match(/^Unifier /gm)?.length ?? 0 };
  });
  return runs.sort((first, second) => first.seconds - second.seconds)[0];
}

/** Builds every unifier and writes it as text, which a cell does only for the page that it shows. */
function writeAll(problem, state) {
  const { atom } = parseFormula(problem, undefined, { isVariable: (name) => /^[u-z]/.test(name) });
  const query = {
    theory: theoryOf(state),
    goals: [{ left: atom.args[0], right: atom.args[1] }],
    variables: [...variablesOf(atom)],
  };
  let characters = 0;
  for (const { substitution } of LAW_METHODS.find(({ name }) => name === 'stickel').solve(
    query,
    new Run(new Budget(), [atom]),
  ))
    characters += render(richSubstitution(substitution), 'text').length;
  return characters;
}

export async function run() {
  if (!findProgram('maude')) return console.log('Skipped: maude is missing. Run make programs.');
  const session = new Session(loadRegistry(), nodeHost());
  async function cell(code) {
    let text = '';
    const failure = await session.execute(code, { show: (output) => (text += output['text/plain']), warn() {} });
    if (failure) throw new Error(failure.message);
    return text;
  }
  await cell('symbol + AC\nset timeout 600');
  const rows = {};
  for (const problem of PROBLEMS) {
    const peer = maude(`unify ${problem.replace('=', '=?')} .`);
    const counted = await best(() => cell(`unify ${problem} count`));
    const written = await best(() => writeAll(problem, session.state));
    const ratio = ({ seconds }) => Number((seconds / peer.seconds).toFixed(2));
    rows[problem] = {
      unifiers: /([\d,]+) unifiers/.exec(counted.result)[1],
      "Maude's": peer.count,
      'Maude s': Number(peer.seconds.toFixed(3)),
      'count / Maude': ratio(counted),
      'write all / Maude': ratio(written),
    };
  }
  console.table(rows);
  const page = await best(() => cell(`unify ${MILLION}`));
  const all = await best(() => cell(`unify ${MILLION} count`));
  console.log(
    `${MILLION}: the first page in ${(1000 * page.seconds).toFixed(0)} ms, ${/[\d,]+ unifiers/.exec(all.result)} counted in ${all.seconds.toFixed(1)} s`,
  );
}
