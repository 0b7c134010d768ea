import { isAbsolute, normalize } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Exports, PlainLoader } from './plain-loader';
import { temporaryFolder } from './temporary-folder';
import type { RunnerModule, Server, Vite } from './vite-api';
import type { ViteProject } from './vite-project';

/** Loads modules as the project's dev server would, with its config, plugins and `.env` files. */
export interface ViteLoader {
  import(file: string): Promise<Exports>;
  /** The exports of the source files that have run, by path. */
  modules(): Map<string, object>;
}

export async function viteLoader(
  project: ViteProject,
  mode: string | undefined,
  plain: PlainLoader,
): Promise<ViteLoader> {
  // `import.meta.env.PROD` follows this, and not the mode.
  if (mode === 'production') process.env.NODE_ENV = mode;
  const vite = await project.import<Vite>('vite');
  const server = await inFolder(project.folder, () => vite.createServer(quietConfig(mode)));
  if (!vite.createServerModuleRunner) return olderLoader(server);

  const { ESModulesEvaluator } = await project.import<RunnerModule>('vite/module-runner');
  const evaluator = new ESModulesEvaluator();
  evaluator.runExternalModule = (url) => importPackage(url, plain);
  const runner = vite.createServerModuleRunner(server.environments.ssr, { evaluator, hmr: false });
  return {
    import: (file) => runner.import(file),
    modules: () => sourceFiles(runner.evaluatedModules.idToModuleMap, ({ exports }) => exports),
  };
}

function olderLoader(server: Server): ViteLoader {
  process.setSourceMapsEnabled(true);
  return {
    import: (file) => server.ssrLoadModule(file, { fixStacktrace: false }),
    modules: () => sourceFiles(server.moduleGraph.idToModuleMap, ({ ssrModule }) => ssrModule),
  };
}

/** A server that opens no port, watches nothing, and leaves a running one's cache alone. */
function quietConfig(mode: string | undefined): object {
  // A plugin, because a list in the config would only be added to those of the project.
  const noPrebundling = {
    name: 'detent:no-prebundling',
    enforce: 'post',
    config(config: { optimizeDeps?: object; server: object }): void {
      config.optimizeDeps = { noDiscovery: true, include: [] };
      Object.assign(config.server, { watch: null, warmup: {} });
    },
  };
  return {
    mode,
    appType: 'custom',
    logLevel: 'silent',
    cacheDir: temporaryFolder(),
    server: { middlewareMode: true, hmr: false, ws: false, preTransformRequests: false },
    ssr: { external: ['detent'] },
    plugins: [noPrebundling],
  };
}

/** A config's relative paths, and its calls of `loadEnv`, start from the current folder. */
async function inFolder<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const before = process.cwd();
  process.chdir(folder);
  try {
    return await work();
  } finally {
    process.chdir(before);
  }
}

/** As forgiving as a bundler: a package may import a style sheet, or be CommonJS with any names. */
async function importPackage(url: string, plain: PlainLoader): Promise<object> {
  const exports = (await import(url).catch((error: unknown) =>
    url.startsWith('file:') ? plain.import(fileURLToPath(url)) : Promise.reject(error),
  )) as Exports;
  const whole = Object(exports.default) as Exports;
  // Compiled from ESM, it has its real default inside.
  const holderOf = (key: PropertyKey): object =>
    (whole.__esModule && key in whole) || !(key in exports) ? whole : exports;
  return new Proxy(
    { ...whole, ...exports },
    {
      get: (_, key) => (key === 'then' ? undefined : Reflect.get(holderOf(key), key)),
      has: (_, key) => key in holderOf(key),
    },
  );
}

function sourceFiles<Module>(
  byId: Map<string, Module>,
  exportsOf: (module: Module) => object | null | undefined,
): Map<string, object> {
  const files = new Map<string, object>();
  for (const [id, module] of byId) {
    const exports = exportsOf(module);
    if (exports && isAbsolute(id) && /\.[cm]?[jt]sx?$/.test(id)) files.set(normalize(id), exports);
  }
  return files;
}
