/** Unification beside Maude, and completion. Times are CPU seconds, the best of several runs. */
import '../../dist/kernel/cli/compiler-settings';
import { spawnSync } from 'node:child_process';
import { loadRegistry } from '../../dist/kernel/cli/extensions';
import { nodeHost } from '../../dist/kernel/cli/node-host';
import { findProgram } from '../../dist/kernel/cli/programs';
import { Session } from '../../dist/kernel/session/session';

const THEORIES = {
  AC: { ours: 'symbol +, * AC', attributes: 'assoc comm' },
  ACU: { ours: 'symbol + AC unit 0', attributes: 'assoc comm id: 0' },
  xor: {
    ours: 'symbol + AC\nrule x + x -> 0\nrule x + 0 -> x',
    attributes: 'assoc comm',
    equations: 'eq x + x = 0 [variant] . eq x + x + y = y [variant] . eq x + 0 = x [variant] .',
  },
};

const sumOf = (counts) =>
  Object.entries(counts)
    .flatMap(([name, count]) => Array(count).fill(name))
    .join(' + ');

/** The theory, the equations, `count` or `minimal`, and a name if the equations are too long for the table. */
const PROBLEMS = [
  ['AC', 'x + x + y + z = u + v + w', 'count'],
  ['AC', 'x + y + z + x1 = u + v + w + x2', 'count'],
  ['AC', 'x + x + y + z + a = u + v + w + b', 'count'],
  ['AC', 'g(x1) + x + y + z = g(a) + u + v + w', 'count'],
  ['AC', 'g(x) + x + y + z = g(u) + u + v + w', 'count'],
  ['AC', 'g(x1) + g(x2) + x + y + z = g(a) + g(x3) + u + v + w', 'count'],
  ['AC', 'f(x + y + z, x * x1) = f(u + v + w, u * x2)', 'count'],
  ['AC', 'x + y + z = u + v + w, x + x1 = u + x2', 'count'],
  ['AC', 'g(x1) + x + y = g(a) + u + v + w', 'minimal'],
  ['AC', 'g(x) + g(y) + z + x1 = g(u) + g(a) + v + w', 'minimal'],
  ['AC', 'x + y + z = u + v + w, x + x1 = u + x2', 'minimal'],
  ['ACU', 'x + x + y + y + h(z) = u + u + u + v + w, x + y + y + z + z = u + v + v + h(w)', 'count'],
  ['ACU', 'g(x) + g(y) + z + x1 + a = g(u) + g(b) + v + w + x2', 'minimal'],
  [
    'ACU',
    `${sumOf({ x: 23, y: 17, z: 11, x1: 5 })} = ${sumOf({ u: 19, v: 13, w: 7, x2: 29 })}`,
    'count',
    '23x + 17y + 11z + 5x1 = 19u + 13v + 7w + 29x2',
  ],
  ['xor', 'x + y = h(z + u)', 'minimal'],
  ['xor', 'x + h(y) = h(a) + z', 'minimal'],
];
const MILLION = 'x + x + x = y + z + u + v';

const ABELIAN = 'x + 0 = x; -x + x = 0';
const RING = `${ABELIAN}; x * 1 = x; (x + y) * z = x * z + y * z`;
/** The AC symbols and the equations. */
const COMPLETIONS = {
  'abelian groups': ['+', ABELIAN],
  'with a homomorphism': ['+', `${ABELIAN}; h(x + y) = h(x) + h(y)`],
  'commutative rings': ['+, *', RING],
  rings: ['+', `${RING}; (x * y) * z = x * (y * z); x * (y + z) = x * y + x * z; 1 * x = x`],
  'Boolean rings': ['+, *', 'x + 0 = x; x + x = 0; x * 1 = x; x * x = x; x * (y + z) = x * y + x * z'],
  'distributive lattices': ['+, *', 'x + x * y = x; x * (x + y) = x; x * (y + z) = x * y + x * z'],
  arithmetic: ['+, *', 'x + 0 = x; x + s(y) = s(x + y); x * 0 = 0; x * s(y) = x * y + x; x * (y + z) = x * y + x * z'],
};

const RUNS = 5;
/** Node compiles a function well only once it has run for a while, so a short problem is run more often. */
const SHORT_RUNS = 40;
const SHORT_SECONDS = 4;

async function timed(work) {
  const times = [];
  let result;
  for (let spent = 0; times.length < (spent < SHORT_SECONDS ? SHORT_RUNS : RUNS); spent += times.at(-1)) {
    const before = process.cpuUsage();
    result = await work();
    const { user, system } = process.cpuUsage(before);
    times.push((user + system) / 1e6);
  }
  return { seconds: Math.min(...times), first: times[0], runs: times.length, result };
}

/** Maude prints each unifier; it has no way to count them. */
function maude({ attributes, equations = '' }, problem, option, length) {
  const command = option === 'count' ? 'unify' : equations ? 'filtered variant unify' : 'irredundant unify';
  const input = `fmod T is sort S . ops a b 0 : -> S . op _+_ : S S -> S [${attributes}] . op _*_ : S S -> S [assoc comm] .
    ops g h : S -> S . op f : S S -> S . vars x y z u v w x1 x2 x3 : S . ${equations} endfm
    ${command} ${problem.replaceAll('=', '=?').replace(/(=[^,(]*),/, '$1 /\\')} .\nquit\n`;
  const runs = Array.from({ length }, () => {
    const script = 'TIMEFORMAT="%3U %3S"; time maude -no-banner -no-wrap -no-prelude';
    const { stdout, stderr } = spawnSync('bash', ['-c', script], { input, encoding: 'utf8', maxBuffer: 1 << 30 });
    const [user, system] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
    return { seconds: user + system, count: stdout.match(/^Unifier /gm)?.length ?? 0 };
  });
  return runs.sort((first, second) => first.seconds - second.seconds)[0];
}

const rounded = (number, digits) => Number(number.toFixed(digits));

async function compareWithMaude(cell) {
  const rows = {};
  for (const [theory, problem, option, name = problem] of PROBLEMS) {
    await cell(`theory t\n${THEORIES[theory].ours}`);
    const { seconds, first, runs, result } = await timed(() => cell(`unify ${problem} ${option}`));
    const peer = maude(THEORIES[theory], problem, option, seconds < 0.1 ? runs : RUNS);
    rows[`${theory} ${name} ${option}`] = {
      unifiers: Number(/([\d,]+) unifiers?, .* The set is complete/.exec(result)[1].replaceAll(',', '')),
      "Maude's": peer.count,
      'Maude s': rounded(peer.seconds, 3),
      ratio: rounded(seconds / peer.seconds, 2),
      'first run s': rounded(first, 2),
    };
  }
  console.table(rows);
  await cell(`theory t\n${THEORIES.AC.ours}`);
  const page = await timed(() => cell(`unify ${MILLION}`));
  const all = await timed(() => cell(`unify ${MILLION} count`));
  console.log(
    `${MILLION}: the first page in ${(1000 * page.seconds).toFixed(0)} ms, ${/[\d,]+ unifiers/.exec(all.result)} counted in ${all.seconds.toFixed(1)} s`,
  );
}

async function completeModuloAc(cell) {
  const rows = {};
  for (const [name, [symbols, equations]] of Object.entries(COMPLETIONS)) {
    const theory = `theory t\nsymbol ${symbols} AC\nequation ${equations.replaceAll('; ', '\nequation ')}`;
    const { seconds, first, result } = await timed(() => cell(`${theory}\ncomplete`));
    const [verdict] = /Canonical, with \d+ rules|Not completed/.exec(result);
    rows[name] = { verdict, s: rounded(seconds, 2), 'first run s': rounded(first, 2) };
  }
  console.table(rows);
}

export async function run() {
  const session = new Session(loadRegistry(), nodeHost());
  async function cell(code) {
    let text = '';
    const failure = await session.execute(code, { show: (output) => (text += output['text/plain']), warn() {} });
    if (failure) throw new Error(failure.message);
    return text;
  }
  await cell('set timeout 600');
  if (findProgram('maude')) await compareWithMaude(cell);
  else console.log('Maude is missing, so there is no comparison. Run make programs.');
  await completeModuloAc(cell);
}
