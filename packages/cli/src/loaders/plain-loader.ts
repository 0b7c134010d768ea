import { realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createJiti, type Jiti } from 'jiti';
import { tsconfigFor } from './tsconfig';

export type Exports = Record<string, unknown>;

/** What a bundler lets a view import. A feature may share its file with one. */
const ASSETS = [
  '.css .scss .sass .less .styl',
  '.svg .png .jpg .jpeg .gif .webp .avif .ico .bmp',
  '.mp3 .wav .ogg .opus .flac .aac .m4a .mp4 .webm .mov',
  '.woff .woff2 .ttf .otf .eot .pdf',
].flatMap((kind) => kind.split(' '));

/** Loads TypeScript, JSX, ESM and CommonJS with jiti, which needs nothing of the project. */
export class PlainLoader {
  readonly #jiti: Jiti;

  constructor(firstFile: string, tsconfig: string | undefined) {
    const plain = createJiti(firstFile, { fsCache: false });
    this.#jiti = createJiti(firstFile, {
      jsx: { runtime: 'automatic' },
      tsconfigPaths: tsconfigFor(firstFile, tsconfig) ?? false,
      extensions: [...plain.options.extensions!, ...ASSETS],
      transform: (options) =>
        ASSETS.some((extension) => options.filename?.endsWith(extension))
          ? { code: 'module.exports = "";' }
          : plain.options.transform!(options),
    });
  }

  /** The real file for an absolute path, which may be a link or a folder, or lack its extension. */
  locate(path: string): string {
    const url = this.#jiti.esmResolve(path, { try: true });
    if (!url) throw new Error('there is no such file.');
    return realpathSync(fileURLToPath(url));
  }

  async import(file: string): Promise<Exports> {
    return Object(await this.#jiti.import(file)) as Exports;
  }
}
