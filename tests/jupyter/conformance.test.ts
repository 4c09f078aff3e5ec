import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { inVenv } from '../support/programs';
import { jupyterHome } from './testing/server';

it('passes jupyter_kernel_test', async () => {
  const { env, home, remove } = jupyterHome();
  onTestFinished(remove);
  const { stderr } = await promisify(execFile)(inVenv('python'), [join(__dirname, 'kernel_test.py')], {
    env,
    cwd: home,
  });
  for (const name of ['kernel_info', 'completion', 'display_data', 'error', 'execute_stderr', 'inspect', 'is_complete'])
    expect(stderr).toMatch(new RegExp(`^test_${name} [^]*?\\.\\.\\. ok$`, 'm'));
});
