/**
 * JupyterLab loads a prebuilt extension as a container of Module Federation: it calls `init` with the packages that it
 * shares, and then `get` for the plugins. We bundle no package and share none, so this is all that we need of it.
 */
import { pluginsFor, type HostPackages } from './plugins';

interface SharedVersion {
  readonly loaded?: unknown;
  get(): Promise<() => unknown> | (() => unknown);
}

/** By the package's name, then by its version. */
type ShareScope = Record<string, Record<string, SharedVersion>>;

interface Container {
  init(scope: ShareScope): void;
  get(): Promise<() => unknown>;
}

declare global {
  var _JUPYTERLAB: Record<string, Container> | undefined;
}

let shared: ShareScope = {};

/** Another extension may offer a second version. Tokens and editor state work only with the one that is in use. */
async function borrow<Name extends keyof HostPackages>(name: Name): Promise<HostPackages[Name]> {
  const versions = Object.values(shared[name]);
  const factory = await (versions.find(({ loaded }) => loaded) ?? versions[0]).get();
  return factory() as HostPackages[Name];
}

(globalThis._JUPYTERLAB ??= {})[FRONT_END_NAME] = {
  init: (scope) => void (shared = scope),
  async get() {
    const plugins = await pluginsFor(borrow);
    return () => plugins;
  },
};
