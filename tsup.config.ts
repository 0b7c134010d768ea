import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { relative, resolve } from 'node:path';
import { defineConfig, type Options } from 'tsup';
import { emitDeclarations } from './scripts/declarations';

const libraries = {
  index: 'packages/detent/src/index.ts',
  test: 'packages/test/src/index.ts',
  vitest: 'packages/vitest/src/index.ts',
  'vitest-setup': 'packages/vitest/src/setup.ts',
  react: 'packages/react/src/index.ts',
  replay: 'packages/replay/src/index.ts',
  node: 'packages/node/src/index.ts',
  idb: 'packages/idb/src/index.ts',
  query: 'packages/query/src/index.ts',
  eslint: 'packages/eslint/src/index.ts',
};

type Plugin = NonNullable<Options['esbuildPlugins']>[0];

// It ships as CommonJS only, which a browser cannot import and a bundler cannot shake out.
const fastDeepEqualAsModule: Plugin = {
  name: 'fast-deep-equal-as-module',
  setup(build) {
    build.onLoad({ filter: /fast-deep-equal[\\/]index\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace('module.exports =', 'export default'),
    }));
  },
};

// `import text from './main.ts?bundled'` is that file, bundled for a browser, as a string.
const bundledAsText: Plugin = {
  name: 'bundled-as-text',
  setup(build) {
    const filter = /\?bundled$/;
    build.onResolve({ filter }, ({ path, resolveDir }) => ({
      path: relative('.', resolve(resolveDir, path)),
      namespace: 'bundled',
    }));
    build.onLoad({ filter, namespace: 'bundled' }, async ({ path }) => {
      const { outputFiles } = await build.esbuild.build({
        entryPoints: [resolve(path.replace(filter, ''))],
        bundle: true,
        minify: true,
        write: false,
        target: 'es2022',
        tsconfig: 'tsconfig.base.json',
      });
      return { contents: outputFiles[0]!.text, loader: 'text' };
    });
  },
};

async function finishBuild(): Promise<void> {
  await copyFile('node_modules/fast-deep-equal/LICENSE', 'dist/fast-deep-equal.LICENSE');
  // esbuild drops directives. Only the hooks get this one, so that server components can use the core.
  for (const file of ['dist/react.js', 'dist/react.cjs']) {
    await writeFile(file, `"use client";\n${await readFile(file, 'utf8')}`);
  }
}

export default defineConfig(({ dts = true }) => ({
  entry: { ...libraries, cli: 'packages/cli/src/main.ts' },
  dts: dts && emitDeclarations(libraries),
  format: ['esm', 'cjs'],
  // Shared chunks give every entry point the same copy of the core.
  splitting: true,
  target: 'es2022',
  tsconfig: 'tsconfig.base.json',
  removeNodeProtocol: false,
  noExternal: ['fast-deep-equal'],
  esbuildPlugins: [fastDeepEqualAsModule, bundledAsText],
  clean: true,
  onSuccess: finishBuild,
}));
