import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, UsageError } from '@detent/replay/internal';
import type { Loaded } from '@detent/to-test/internal';
import { createJiti, type Jiti } from 'jiti';
import { tsconfigFor } from './tsconfig';

/** What a bundler lets a view import. A feature may share its file with one. */
const ASSETS = '.css .scss .sass .less .svg .png .jpg .jpeg .gif .webp .avif'.split(' ');

/** Says which exports of a module can serve a purpose. */
export interface Wanted<Value> {
  /** Such as `feature`. */
  noun: string;
  accepts(value: unknown): value is Value;
}

/** Loads the user's TypeScript, each module once, so that all of it sees the same classes. */
export class UserCode {
  readonly #tsconfig: string | undefined;
  #jiti: Jiti | undefined;

  constructor(tsconfig?: string) {
    if (tsconfig && !existsSync(tsconfig)) {
      throw new UsageError(`Cannot read ${tsconfig}: there is no such file.`);
    }
    this.#tsconfig = tsconfig && resolve(tsconfig);
  }

  /** `reference` is `FILE#NAME`. The name may be left out if only one export would do. */
  async load<Value>(reference: string, { noun, accepts }: Wanted<Value>): Promise<Loaded<Value>> {
    const [, path = reference, named] = /^(.+)#([^#/\\]*)$/.exec(reference) ?? [];
    const { file, exports } = await this.#import(path);

    const all = Object.keys(exports);
    const fitting = all.filter((key) => accepts(exports[key]));
    const onlyOne = new Set(fitting.map((key) => exports[key])).size === 1;
    const name = named || (onlyOne ? fitting[0] : fitting.find((key) => key === 'default'));
    if (name && fitting.includes(name))
      return { value: exports[name] as Value, file, name, exports };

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

  async #import(path: string): Promise<Pick<Loaded<unknown>, 'file' | 'exports'>> {
    const named = resolve(path);
    try {
      this.#jiti ??= createLoader(named, this.#tsconfig);
      const url = this.#jiti.esmResolve(named, { try: true });
      if (!url) throw new Error('there is no such file.');
      const exports = Object(await this.#jiti.import(named)) as Record<string, unknown>;
      return { file: realpathSync(fileURLToPath(url)), exports };
    } catch (error) {
      const cause = messageOf(error).replace(/\s*Require stack:\s*- (.*)[^]*/, ', imported by $1');
      throw new UsageError(`Cannot load ${path}: ${cause.replace(/\s*\n\s*/g, ' ')}`);
    }
  }
}

function createLoader(file: string, tsconfig: string | undefined): Jiti {
  const plain = createJiti(file, { fsCache: false });
  return createJiti(file, {
    jsx: { runtime: 'automatic' },
    tsconfigPaths: tsconfigFor(file, tsconfig) ?? false,
    extensions: [...plain.options.extensions!, ...ASSETS],
    transform: (options) =>
      ASSETS.some((extension) => options.filename?.endsWith(extension))
        ? { code: 'module.exports = "";' }
        : plain.options.transform!(options),
  });
}
