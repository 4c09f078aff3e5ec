/** How many exports Coq accepts. `PROOFS=folder` names a folder of saved proofs, as `prove --format json` prints them. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { coqFile } from '../../extensions/coq/file';
import { readProofFile } from '../../kernel/deduction/proof-file';
import { Budget } from '../../kernel/logic/budget';

const MILLISECONDS_EACH = 300_000;

export function run() {
  const folder = process.env.PROOFS;
  if (!folder) return console.log('Set PROOFS to a folder of saved proofs.');
  const scratch = mkdtempSync(join(tmpdir(), 'proofbook-'));
  let [accepted, total, longest] = [0, 0, 0];
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.json'))) {
    const text = readFileSync(join(folder, name), 'utf8');
    if (!text || !JSON.parse(text).lines) continue;
    const { proof } = readProofFile({ name, text });
    writeFileSync(join(scratch, 'proof.v'), coqFile(proof, new Budget()));
    const { status, stderr } = spawnSync('coqc', ['proof.v'], { cwd: scratch, timeout: MILLISECONDS_EACH });
    total++;
    longest = Math.max(longest, proof.lines.length);
    if (status === 0) accepted++;
    else console.log(`${name}: ${String(stderr).slice(0, 400) || 'timed out'}`);
  }
  rmSync(scratch, { recursive: true });
  console.log(`coqc accepts ${accepted} of ${total} proofs; the longest has ${longest} lines`);
}
