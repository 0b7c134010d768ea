import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, buildSync } from 'esbuild';

export const benchPath = (path: string): string =>
  fileURLToPath(new URL(`../${path}`, import.meta.url));

/** As an app ships: production mode, and `detent` from dist/ and not through the repository's paths. */
export const production = {
  bundle: true,
  format: 'esm',
  define: { 'process.env.NODE_ENV': '"production"' },
  tsconfigRaw: { compilerOptions: { jsx: 'react-jsx' } },
  logLevel: 'error',
} satisfies BuildOptions;

/** Bundles a worker. Each call of the result runs it in a fresh process, and parses what it printed. */
export function worker<Result>(entry: string): (...args: (string | number)[]) => Result {
  const outfile = benchPath(`.scratch/${entry.replace(/\W/g, '-')}.mjs`);
  buildSync({
    ...production,
    entryPoints: [benchPath(`src/${entry}.ts`)],
    outfile,
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['jest-diff', 'fast-check'],
  });
  return (...args) =>
    JSON.parse(
      execFileSync(process.execPath, ['--expose-gc', outfile, ...args.map(String)], {
        encoding: 'utf8',
      }),
    ) as Result;
}
