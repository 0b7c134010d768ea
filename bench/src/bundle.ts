import { fileURLToPath } from 'node:url';
import type { BuildOptions } from 'esbuild';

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
