import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Loaded } from '../loaded';

/** Where the user's code exports a value. */
export interface Export {
  /** An absolute path. */
  readonly file: string;
  readonly name: string;
}

const STATIC_IMPORT = /^(?:import|export)\s(?!type\s)[^;'"]*?from\s*['"](\.[^'"]+\.m?js)['"]/gm;
const INSTALLED = /[\\/]node_modules[\\/]/;

/** The exports of the user's modules that have been loaded. It runs no module that has not. */
export class ModuleIndex {
  private constructor(private readonly modules: ReadonlyMap<string, object>) {}

  /** `named` are the modules of the command line, with their exports. They are looked in first. */
  static async of(named: readonly Loaded<unknown>[]): Promise<ModuleIndex> {
    const modules = new Map<string, object>(named.map(({ file, exports }) => [file, exports]));
    for (const [file, exports] of named.flatMap(({ loadedWith = [] }) => [...loadedWith])) {
      if (!INSTALLED.test(file) && !modules.has(file)) modules.set(file, exports);
    }
    // jiti files what it compiles in Node's own cache.
    for (const [file, module] of Object.entries(createRequire(named[0]!.file).cache)) {
      if (!INSTALLED.test(file) && !modules.has(file)) modules.set(file, Object(module?.exports));
    }
    // What is plain ESM it leaves to Node, which has no such list.
    for (const file of modules.keys()) {
      for (const imported of plainImportsOf(file)) {
        if (modules.has(imported)) continue;
        modules.set(imported, await import(pathToFileURL(imported).href).catch(() => ({})));
      }
    }
    return new ModuleIndex(modules);
  }

  get files(): string[] {
    return [...this.modules.keys()];
  }

  /** The first export of this name. */
  exported(name: string): unknown {
    const owner = [...this.modules.values()].find((exports) => Object.hasOwn(exports, name));
    return owner && Reflect.get(owner, name);
  }

  has(file: string): boolean {
    return existsSync(file) && this.modules.has(realpathSync(file));
  }

  find(value: unknown): Export | undefined {
    for (const [file, exports] of this.modules) {
      const names = Object.keys(exports).filter((name) => Reflect.get(exports, name) === value);
      const name = names.find((each) => each !== 'default') ?? names[0];
      if (name !== undefined) return { file, name };
    }
    return undefined;
  }
}

function plainImportsOf(file: string): string[] {
  if (!/\.[cm]?[jt]sx?$/.test(file) || !existsSync(file)) return [];
  return [...readFileSync(file, 'utf8').matchAll(STATIC_IMPORT)]
    .map(([, specifier]) => resolve(dirname(file), specifier!))
    .filter((path) => existsSync(path))
    .map((path) => realpathSync(path));
}
