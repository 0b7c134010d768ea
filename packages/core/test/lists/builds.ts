import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { vi } from 'vitest';

const require = createRequire(import.meta.url);
const dist = join(dirname(require.resolve('immer')), '..');
let copies = 0;

// Each gives a copy of its own, since immer cannot unload a plugin.
const builds = {
  ESM: () => import(`${pathToFileURL(join(dist, 'immer.mjs'))}?copy=${copies++}`),
  'mangled CommonJS'() {
    const path = join(dist, 'cjs/immer.cjs.production.js');
    delete require.cache[path];
    const immer = require(path);
    delete require.cache[path];
    return immer;
  },
};

export const setUps = Object.keys(builds).flatMap((build) =>
  [false, true].map((arrayMethods) => ({ build, arrayMethods })),
);

/** A fresh copy of Detent on one of immer's builds, and that build. */
export async function load({ build, arrayMethods }) {
  const immer = await builds[build]();
  if (arrayMethods) immer.enableArrayMethods();
  vi.resetModules();
  vi.doMock('immer', () => ({ ...immer }));
  const detent = await import('../../src/index');
  const { changedPositions } = await import('../../src/internal');
  vi.doUnmock('immer');
  return { immer, detent, changedPositions };
}
