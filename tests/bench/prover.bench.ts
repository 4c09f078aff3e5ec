/** The built-in prover beside E, and where its time goes. `PROBLEMS=folder` takes TPTP files in place of our own few. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { problemFiles } from '../../kernel/cli/batch';
import { findProgram } from '../../kernel/cli/programs';
import { tptpFormula } from '../../kernel/syntax/tptp-printer';
import { stated } from '../support/proving';

const MAIN = join(__dirname, '..', '..', 'dist', 'kernel', 'cli', 'main.js');
const SECONDS = process.env.SECONDS_EACH ?? '10';
const PROVED = /Theorem|Unsatisfiable|ContradictoryAxioms/;

const GROUP = ['∀x y z. m(m(x, y), z) = m(x, m(y, z))', '∀x. m(e, x) = x', '∀x. m(i(x), x) = e'];
const RING = [
  ...['∀x y z. p(p(x, y), z) = p(x, p(y, z))', '∀x y. p(x, y) = p(y, x)', '∀x. p(o, x) = x', '∀x. p(n(x), x) = o'],
  ...[GROUP[0], '∀x y z. m(x, p(y, z)) = p(m(x, y), m(x, z))', '∀x y z. m(p(y, z), x) = p(m(y, x), m(z, x))'],
];
const SETS = [
  '∀a b. sub(a, b) ⇔ ∀x. el(x, a) ⇒ el(x, b)',
  '∀a b. a = b ⇔ sub(a, b) ∧ sub(b, a)',
  '∀a b x. el(x, cup(a, b)) ⇔ el(x, a) ∨ el(x, b)',
  '∀a b x. el(x, cap(a, b)) ⇔ el(x, a) ∧ el(x, b)',
  '∀a x. el(x, pow(a)) ⇔ sub(x, a)',
];
const detachment = (...axioms) => ['∀x y. t(c(x, y)) ∧ t(x) ⇒ t(y)', ...axioms];

function pigeonholes(holes) {
  const all = [...Array(holes + 1).keys()];
  const apart = all
    .slice(1)
    .flatMap((h) => all.flatMap((p) => all.slice(p + 1).map((q) => `¬(in${p}_${h} ∧ in${q}_${h})`)));
  return [
    ...all.map((p) =>
      all
        .slice(1)
        .map((h) => `in${p}_${h}`)
        .join(' ∨ '),
    ),
    ...apart,
    '⊥',
  ];
}

const OWN = {
  'inverse-of-product': [...GROUP, '∀x y. i(m(x, y)) = m(i(y), i(x))'],
  commutator: [
    ...GROUP,
    '∀x. m(x, m(x, x)) = e',
    '∀x y. h(x, y) = m(x, m(y, m(i(x), i(y))))',
    '∀x y. h(h(x, y), y) = e',
  ],
  'boolean-ring': [...RING, '∀x. m(x, x) = x', '∀x y. m(x, y) = m(y, x)'],
  'minus-times-minus': [...RING, '∀x y. m(n(x), n(y)) = m(x, y)'],
  absorption: [...SETS, '∀a b. cup(a, cap(a, b)) = a'],
  'power-set': [...SETS, '∀a b. sub(pow(cap(a, b)), cap(pow(a), pow(b)))'],
  distributivity: [...SETS, '∀a b d. sub(cap(a, cup(b, d)), cup(cap(a, b), cap(a, d)))'],
  syllogism: detachment(
    '∀x y. t(c(x, c(y, x)))',
    '∀x y z. t(c(c(x, c(y, z)), c(c(x, y), c(x, z))))',
    '∀x y z. t(c(c(x, y), c(c(y, z), c(x, z))))',
  ),
  'double-negation': detachment(
    '∀x y z. t(c(c(x, y), c(c(y, z), c(x, z))))',
    '∀x. t(c(c(n(x), x), x))',
    '∀x y. t(c(x, c(n(x), y)))',
    '∀x. t(c(n(n(x)), x))',
  ),
  pigeonholes: pigeonholes(4),
};

function writeOwn(folder) {
  for (const [name, texts] of Object.entries(OWN)) {
    const { axioms, conjectures } = stated(...texts);
    writeFileSync(
      join(folder, `${name}.p`),
      [...axioms, ...conjectures].map((s) => `fof(${s.name}, ${s.role}, ${tptpFormula(s.formula)}).\n`).join(''),
    );
  }
  return folder;
}

function timed(program, args) {
  const started = performance.now();
  const { stdout } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 30 });
  return { stdout, seconds: (performance.now() - started) / 1000 };
}

export function run() {
  const scratch = mkdtempSync(join(tmpdir(), 'proofbook-'));
  const e = findProgram('eprover');
  const rows = problemFiles(process.env.PROBLEMS ?? writeOwn(scratch)).map((file) => {
    const ours = timed(process.execPath, [MAIN, 'prove', file, '--format', 'json', '--timeout', SECONDS]);
    const theirs = e && timed(e, ['--auto', '-s', '--proof-object', `--cpu-limit=${SECONDS}`, file]);
    const { status, timings } = JSON.parse(ours.stdout);
    return {
      ours: PROVED.test(status) && ours.seconds,
      e: PROVED.test(/SZS status (\w+)/.exec(theirs?.stdout)?.[1]) && theirs.seconds,
      timings,
    };
  });
  rmSync(scratch, { recursive: true });
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  const both = rows.filter(({ ours, e }) => ours && e);
  const line = (key) => ({
    proved: `${rows.filter((row) => row[key]).length} of ${rows.length}`,
    'seconds on those that both prove': sum(both.map((row) => row[key])).toFixed(2),
  });
  console.table({ Proofbook: line('ours'), ...(e && { E: line('e') }) });
  console.log(
    e
      ? `Time beside E, whole processes: × ${(sum(both.map((row) => row.ours)) / sum(both.map((row) => row.e))).toFixed(1)}`
      : 'E is not installed.',
  );
  const stages = ['search', 'transformation', 'checking'].map((stage) => [
    stage,
    sum(rows.filter(({ ours }) => ours).map(({ timings }) => timings[stage])),
  ]);
  console.log(
    stages
      .map(([stage, seconds]) => `${stage} ${((100 * seconds) / sum(stages.map(([, each]) => each))).toFixed(0)}%`)
      .join(', '),
  );
}
