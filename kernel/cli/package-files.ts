import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder ? folder : findRoot(dirname(folder));
}

export const PACKAGE_ROOT = findRoot(__dirname);
export const VERSION = (JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string })
  .version;
/** The prebuilt JupyterLab extension. */
export const FRONT_END = join(PACKAGE_ROOT, 'dist', 'extensions', 'jupyterlab', 'labextension');
