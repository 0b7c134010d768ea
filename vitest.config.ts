import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { Sequencer } from './tests/runner/sequencer.ts';

const at = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

// Tests import the sources. Those that start a process or a browser use the build in dist/.
const sources = [
  { find: /^detent$/, replacement: at('packages/detent/src/index.ts') },
  { find: /^detent\/vitest\/setup$/, replacement: at('packages/vitest/src/setup.ts') },
  { find: /^@?detent\/(\w+)$/, replacement: at('packages/$1/src/index.ts') },
  { find: /^@detent\/([\w-]+)\/internal$/, replacement: at('packages/$1/src/internal.ts') },
  // Only the build bundles a page's script. It must be text here too, and not run.
  { find: /\?bundled$/, replacement: '?raw' },
];

// The examples are users of the package, and the explorer's proofs run twice as fast on it. Node
// loads the build once for all of them, where the sources would be run again for each file.
const builtTests = ['examples/**/*.test.{ts,tsx}', 'packages/test/test/explorer-*.test.ts'];
const built = [
  { find: /^detent$/, replacement: at('dist/index.js') },
  { find: /^detent\/(\w+)$/, replacement: at('dist/$1.js') },
];

const react18 = {
  find: /^(react|react-dom|@testing-library\/react)(\/.*)?$/,
  replacement: at('tests/react-18/node_modules/$1$2'),
};

const browserTests = '**/*.browser.test.ts';
const exclude = ['**/node_modules/**', '**/fixtures/**', '**/.scratch/**'];
const patience = { testTimeout: 60_000, hookTimeout: 120_000 };
const longPatience = { testTimeout: 600_000, hookTimeout: 600_000 };
const sharedWorkers = {
  isolate: false,
  // Compilers make much short-lived garbage, which Node's defaults collect too often.
  execArgv: ['--max-semi-space-size=64', '--min-semi-space-size=16'],
  setupFiles: [at('tests/runner/fresh-start.ts')],
  // These tests need no network, and Node parses certificates at every start if this is set.
  env: { NODE_EXTRA_CA_CERTS: '' },
};

export default defineConfig({
  test: {
    globalSetup: at('tests/runner/temporary-folder.ts'),
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    sequence: { sequencer: Sequencer },
    projects: [
      {
        resolve: { alias: sources },
        test: {
          name: 'unit',
          include: ['{packages,bench}/**/*.test.{ts,tsx}'],
          exclude: [...exclude, browserTests, ...builtTests],
          typecheck: {
            enabled: true,
            include: ['packages/*/test/**/*.test-d.{ts,tsx}'],
            tsconfig: 'tests/tsconfig.types.json',
          },
          ...sharedWorkers,
          ...patience,
        },
      },
      {
        resolve: { alias: built },
        test: {
          name: 'built',
          include: builtTests,
          exclude: [...exclude, browserTests],
          server: { deps: { external: [/\/dist\/[^/]+\.js$/] } },
          ...sharedWorkers,
          ...patience,
        },
      },
      {
        resolve: { alias: [...sources, react18] },
        test: {
          name: 'react-18',
          include: ['packages/react/**/*.test.tsx'],
          exclude,
          ...sharedWorkers,
          ...patience,
        },
      },
      {
        test: {
          name: 'package',
          include: ['tests/{package,docs,runner}/**/*.test.ts'],
          exclude: [...exclude, browserTests],
          ...sharedWorkers,
          ...longPatience,
        },
      },
      {
        test: {
          name: 'matrix',
          include: ['tests/matrix/*.test.ts'],
          globalSetup: 'tests/matrix/pack.ts',
          ...longPatience,
        },
      },
      { test: { name: 'browser', include: [browserTests], exclude, ...patience } },
    ],
  },
});
