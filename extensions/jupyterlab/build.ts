/** Bundles `front-end/` as a prebuilt extension. It runs after `tsc`, and needs nothing but npm packages. */
import { createHash } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { loadRegistry } from '../../kernel/cli/extensions';
import { FRONT_END, PACKAGE_ROOT, VERSION } from '../../kernel/cli/package-files';
import { FRONT_END_NAME } from '../../kernel/jupyter/kernelspec';
import { vocabularyOf } from './vocabulary';

const [bundle] = buildSync({
  entryPoints: [join(PACKAGE_ROOT, 'extensions', 'jupyterlab', 'front-end', 'container.ts')],
  bundle: true,
  target: 'es2022',
  loader: { '.css': 'text' },
  define: {
    FRONT_END_NAME: JSON.stringify(FRONT_END_NAME),
    VOCABULARY: JSON.stringify(vocabularyOf(loadRegistry().commands.all)),
  },
  write: false,
}).outputFiles;

// Browsers are told to cache an extension's files for good, so the name has to change with the content.
const load = `static/remoteEntry.${createHash('sha256').update(bundle.contents).digest('hex').slice(0, 20)}.js`;
const manifest = {
  name: FRONT_END_NAME,
  version: VERSION,
  description: 'Highlighting, proof-table marks and the replay of transformations for the Proofbook kernel',
  license: 'MIT',
  jupyterlab: { extension: true, _build: { load, extension: './extension' } },
};

rmSync(FRONT_END, { recursive: true, force: true });
mkdirSync(join(FRONT_END, 'static'), { recursive: true });
writeFileSync(join(FRONT_END, load), bundle.contents);
writeFileSync(join(FRONT_END, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
