import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { inVenv, proofbook } from '../../support/programs';
import { until } from './waiting';

/** Folders of Jupyter's own, with this build installed in them, so that the user's settings play no part. */
export function jupyterHome() {
  const home = mkdtempSync(join(tmpdir(), 'proofbook-jupyter-'));
  const env = {
    ...process.env,
    JUPYTER_DATA_DIR: join(home, 'data'),
    JUPYTER_PATH: join(home, 'data'),
    JUPYTER_CONFIG_DIR: join(home, 'config'),
    JUPYTER_RUNTIME_DIR: join(home, 'runtime'),
    JUPYTER_PREFER_ENV_PATH: '0',
  };
  const { status, stderr } = proofbook(['install'], { env });
  if (status !== 0) throw new Error(stderr);
  return { home, env, remove: () => rmSync(home, { recursive: true, force: true, maxRetries: 5 }) };
}

/** A Jupyter server on a free port of the loopback interface. It serves JupyterLab and Notebook 7. */
export async function startServer() {
  const { home, env, remove } = jupyterHome();
  const [root, token] = [join(home, 'work'), randomUUID()];
  mkdirSync(root);

  function configure(file, value) {
    const path = join(env.JUPYTER_CONFIG_DIR, file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, JSON.stringify(value));
  }
  const setting = (plugin, value) => configure(`lab/user-settings/@jupyterlab/${plugin}.jupyterlab-settings`, value);
  setting('apputils-extension/notification', { fetchNews: 'false', checkForUpdates: false });
  // Cells that are out of sight are then in the page too.
  setting('notebook-extension/tracker', { windowingMode: 'none' });
  configure('jupyter_server_config.json', {
    ServerApp: {
      ip: '127.0.0.1',
      port: 0,
      root_dir: root,
      allow_root: true,
      jpserver_extensions: { jupyter_lsp: false },
    },
    IdentityProvider: { token },
    JupyterNotebookApp: { expose_app_in_browser: true },
    LabApp: { open_browser: false, expose_app_in_browser: true, extension_manager: 'readonly', news_url: null },
  });

  const child = spawn(inVenv('jupyter-lab'), { env, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  const ended = once(child, 'exit');
  const url = await until(async () => {
    if (child.exitCode !== null) throw new Error(log);
    try {
      const file = readdirSync(env.JUPYTER_RUNTIME_DIR).find((name) => /^jpserver-\d+\.json$/.test(name));
      const { url } = JSON.parse(readFileSync(join(env.JUPYTER_RUNTIME_DIR, file), 'utf8'));
      return (await fetch(`${url}api`)).ok && url;
    } catch {
      return undefined;
    }
  });

  async function stop() {
    child.kill();
    // A server under load has been seen to hang as it stops. Its kernels end with it either way.
    const deadline = setTimeout(() => child.kill('SIGKILL'), 10_000);
    await ended;
    clearTimeout(deadline);
    remove();
  }

  return { url, token, root, configure, setting, stop };
}
