import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe } from 'vitest';
import { findProgram } from '../../kernel/cli/programs';

export const ROOT = join(__dirname, '..', '..');
export const MAIN = join(ROOT, 'dist', 'kernel', 'cli', 'main.js');
export const inVenv = (program) => join(ROOT, '.venv', 'bin', program);

/** Runs the built command line. */
export function proofbook(args, options = {}) {
  return spawnSync(process.execPath, [MAIN, ...args], { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
}

/** A suite that needs a system program. Without it the suite is visibly skipped, except under CI, where it fails. */
export function describeWith(program, title, suite) {
  if (findProgram(program) || process.env.CI) return describe(title, suite);
  console.warn(`Skipping "${title}": ${program} is missing. Run make programs.`);
  return describe.skip(title, suite);
}
