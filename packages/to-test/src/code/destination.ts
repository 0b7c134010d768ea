import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { nearestFile } from '@detent/node/internal';

const JAVASCRIPT = /\.[cm]?jsx?$/;

/** Where the test goes, which decides its language and how it spells its imports. */
export class Destination {
  readonly isTypeScript: boolean;
  readonly #folder: string;
  /** How an import of a TypeScript file ends. */
  readonly #ending: '' | '.js' | '.ts';

  /** With no `out`, the test is for the current folder, in the language of the feature. */
  constructor(out: string | undefined, featureFile: string) {
    this.isTypeScript = !JAVASCRIPT.test(out ?? featureFile);
    this.#folder = realFolder(resolve(out === undefined ? '.' : dirname(out)));
    this.#ending = this.isTypeScript
      ? (endingUsedIn(featureFile) ?? endingFor(this.#folder))
      : '.ts';
  }

  specifier(file: string): string {
    const path = relative(this.#folder, file).split(sep).join('/');
    const specifier = path.startsWith('../') ? path : `./${path}`;
    if (JAVASCRIPT.test(file) || this.#ending === '.ts') return specifier;
    const extension = extname(file);
    const stem = specifier.slice(0, -extension.length);
    // Only `.ts` and `.tsx` may be left out.
    return stem + (/^\.[cm]ts$/.test(extension) ? extension.replace('t', 'j') : this.#ending);
  }
}

/** Modules are known by their real paths, and the folder may not exist yet. */
function realFolder(folder: string): string {
  return existsSync(folder) || folder === dirname(folder)
    ? realpathSync(folder)
    : join(realFolder(dirname(folder)), basename(folder));
}

function endingUsedIn(file: string): '' | '.js' | '.ts' | undefined {
  const specifier = /\bfrom\s*['"](\.\.?\/[^'"]+)['"]/.exec(readFileSync(file, 'utf8'))?.[1];
  if (specifier === undefined) return undefined;
  return /\.tsx?$/.test(specifier) ? '.ts' : JAVASCRIPT.test(specifier) ? '.js' : '';
}

/** Node's own resolution needs an ending, and a bundler's does not. */
function endingFor(folder: string): '' | '.js' {
  const tsconfig = nearestFile(folder, ['tsconfig.json']);
  if (!tsconfig) return '';
  return /"module(Resolution)?"\s*:\s*"node(1[68]|20|next)"/i.test(readFileSync(tsconfig, 'utf8'))
    ? '.js'
    : '';
}
