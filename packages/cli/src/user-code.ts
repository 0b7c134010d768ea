import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { UsageError } from '@detent/replay/internal';
import type { Loaded } from '@detent/to-test/internal';
import { describeLoadFailure } from './loaders/load-failure';
import { PlainLoader } from './loaders/plain-loader';
import { type ViteLoader, viteLoader } from './loaders/vite-loader';
import { viteProjectOf } from './loaders/vite-project';
import { printAside } from './terminal';

type Module = Omit<Loaded<unknown>, 'value' | 'name'>;

interface Options {
  readonly tsconfig: string | undefined;
  /** Vite's mode. */
  readonly mode: string | undefined;
}

/** Says which exports of a module can serve a purpose. */
export interface Wanted<Value> {
  /** Such as `feature`. */
  noun: string;
  accepts(value: unknown): value is Value;
}

/** Loads the user's TypeScript, each module once, so that all of it sees the same classes. */
export class UserCode {
  readonly #tsconfig: string | undefined;
  readonly #mode: string | undefined;
  /** The first file to be loaded, which is the feature's, decides both. */
  #plain: PlainLoader | undefined;
  #vite: Promise<ViteLoader> | undefined;

  constructor({ tsconfig, mode }: Options) {
    if (tsconfig && !existsSync(tsconfig)) {
      throw new UsageError(`Cannot read ${tsconfig}: there is no such file.`);
    }
    this.#tsconfig = tsconfig && resolve(tsconfig);
    this.#mode = mode;
  }

  /** `reference` is `FILE#NAME`. The name may be left out if only one export would do. */
  async load<Value>(reference: string, { noun, accepts }: Wanted<Value>): Promise<Loaded<Value>> {
    const [, path = reference, named] = /^(.+)#([^#/\\]*)$/.exec(reference) ?? [];
    const module = await this.#import(path).catch((error: unknown) => {
      throw new UsageError(`Cannot load ${path}: ${describeLoadFailure(error)}`);
    });
    const { exports } = module;

    const all = Object.keys(exports);
    const fitting = all.filter((key) => accepts(exports[key]));
    const onlyOne = new Set(fitting.map((key) => exports[key])).size === 1;
    const name = named || (onlyOne ? fitting[0] : fitting.find((key) => key === 'default'));
    if (name && fitting.includes(name)) return { ...module, value: exports[name] as Value, name };

    const problem = !name
      ? `Name the ${noun}, as in ${path}#${fitting[0] ?? 'NAME'}.`
      : all.includes(name)
        ? `${name} in ${path} is not a ${noun}.`
        : `${path} has no export named ${name}.`;
    const choices = fitting.length
      ? `The ${noun}s that it exports are: ${fitting.join(', ')}.`
      : `It exports no ${noun}${all.length ? `, only ${all.join(', ')}` : ''}.`;
    throw new UsageError(`${problem} ${choices}`);
  }

  async #import(path: string): Promise<Module> {
    const isFirst = !this.#plain;
    const plain = (this.#plain ??= new PlainLoader(resolve(path), this.#tsconfig));
    const file = plain.locate(resolve(path));
    if (isFirst) this.#vite = this.#startVite(file, plain);
    if (!this.#vite) return { file, exports: await plain.import(file) };

    try {
      const vite = await this.#vite;
      return { file, exports: await vite.import(file), loadedWith: vite.modules() };
    } catch (error) {
      if (this.#mode !== undefined) throw error;
      // Not all that is in a Vite project is for Vite: a CommonJS script, for one.
      const exports = await plain.import(file).catch(() => Promise.reject(error));
      if (isFirst) this.#vite = undefined;
      printAside(
        `detent: warning: ${relative('.', file)} was loaded without Vite, which failed: ${describeLoadFailure(error)}`,
      );
      return { file, exports };
    }
  }

  #startVite(file: string, plain: PlainLoader): Promise<ViteLoader> | undefined {
    const project = viteProjectOf(file);
    if (project) return viteLoader(project, this.#mode, plain);
    if (this.#mode === undefined) return undefined;
    throw new Error('--mode is for Vite, and this file is in no project that has Vite installed.');
  }
}
