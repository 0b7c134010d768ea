import { defineConfig } from 'tsup';

const libraries = {
  index: 'packages/core/src/index.ts',
  test: 'packages/test/src/index.ts',
  vitest: 'packages/vitest/src/index.ts',
  'vitest-setup': 'packages/vitest/src/setup.ts',
  react: 'packages/react/src/index.ts',
  replay: 'packages/replay/src/index.ts',
  node: 'packages/node/src/index.ts',
  idb: 'packages/idb/src/index.ts',
  eslint: 'packages/eslint/src/index.ts',
};

export default defineConfig({
  entry: { ...libraries, cli: 'packages/cli/src/main.ts' },
  dts: { entry: libraries },
  format: ['esm', 'cjs'],
  // Shared chunks give every entry point the same copy of the core.
  splitting: true,
  target: 'es2022',
  tsconfig: 'tsconfig.base.json',
  removeNodeProtocol: false,
  // It ships as CommonJS only, which a browser cannot import.
  noExternal: ['fast-deep-equal'],
  clean: true,
});
