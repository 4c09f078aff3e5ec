// Preloaded into a kernel under test. Each thread evaluates what a test leaves for it in the working folder.
/* global process, setInterval */
const { existsSync, readFileSync, renameSync, rmSync, writeFileSync } = process.getBuiltinModule('node:fs');
const { isMainThread } = process.getBuiltinModule('node:worker_threads');

const thread = isMainThread ? 'main' : 'worker';

setInterval(() => {
  if (!existsSync(`${thread}.js`)) return;
  const code = readFileSync(`${thread}.js`, 'utf8');
  rmSync(`${thread}.js`);
  writeFileSync(`${thread}.part`, String(globalThis.eval(code)));
  renameSync(`${thread}.part`, `${thread}.result`);
}, 20).unref();
