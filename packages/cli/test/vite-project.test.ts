import { existsSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { bin, makeProject } from './project';
import { inRepository, makeTestProject } from './to-test-project';

const faults = {
  'faults/syntax.ts': 'type A = 1;\n\nconst a = ;\n',
  'faults/throws.ts': 'interface A {\n  a: 1 }\nthrow new Error("boom");\n',
  'faults/missing.ts': 'type A = 1;\n\nimport "./absent";\n',
  'faults/uninstalled.ts': 'type A = 1;\n\nimport "absent";\n',
};
const importers = Object.fromEntries(
  Object.keys(faults).map((path) => [`imports-${path}`, `import '../${path}';`]),
);
const counter = `
  const { action, feature } = require('detent');
  exports.Counter = feature({ name: 'Counter', state: () => ({ count: 0 }), actions: { go: action() } })
    .reduce({ go: (state) => void state.count++ });`;
const shared = { ...faults, ...importers, 'go.jsonl': '{"type":"go"}\n', 'counter.cjs': counter };

const project = makeTestProject({
  ...shared,
  'vite.config.ts': `
    import { resolve } from 'node:path';
    export default {
      envDir: 'env',
      define: { BUILD: '7' },
      resolve: { alias: { '@': resolve('src') } },
      plugins: [{
        name: 'words',
        transform: (text, id) => id.endsWith('.words') ? 'export default ' + JSON.stringify(text.split(' ')) : null,
      }],
    };`,
  'env/.env': 'VITE_SHOP=corner',
  'env/.env.production': 'VITE_SHOP=chain',
  'node_modules/old/package.json': '{ "name": "old" }',
  'node_modules/old/index.js': 'Object.assign(module.exports, { ["twice"]: (n) => 2 * n });',
  'node_modules/styled/package.json': '{ "name": "styled", "type": "module", "main": "index.js" }',
  'node_modules/styled/index.js': 'import "./look.css"; export const look = "plain";',
  'node_modules/styled/look.css': 'p { color: red }',
  'src/levels/one.ts': 'export default 1;',
  'src/levels/two.ts': 'export default 2;',
  'src/ding.mp3': 'ID3',
  'src/hello.words': 'hello there',
  'src/till.ts': `
    import { dependency } from 'detent';
    export const Till = dependency('Till', { live: () => ({ number: () => 5 }) });`,
  'src/shop.ts': `
    import { action, feature } from 'detent';
    import { twice } from 'old';
    import { look } from 'styled';
    import ding from './ding.mp3';
    import words from '@/hello.words';
    import { Till } from './till';
    const { VITE_SHOP: shop, MODE: mode, PROD: isProduction } = import.meta.env;
    const levels = Object.values(import.meta.glob('./levels/*.ts', { eager: true, import: 'default' }));
    export const Shop = feature({
      name: 'Shop',
      state: () => ({ seen: {}, till: 0 }),
      actions: { go: action(), paid: action() },
    }).reduce({
      go(state) {
        state.seen = { shop, mode, isProduction, levels, ding, words, look, build: twice(BUILD) };
      },
      paid: (state, _, { deps }) => void (state.till = deps.get(Till).number()),
    });`,
  'record.ts': `
    import { writeFileSync } from 'node:fs';
    import { createStore } from 'detent';
    import { recorder } from 'detent/replay';
    import { Shop } from './src/shop';
    export { Shop };
    const tape = recorder();
    createStore(Shop, { plugins: [tape] }).send.paid();
    writeFileSync('paid.jsonl', tape.text());`,
});
const vite = realpathSync(inRepository('tests/browser/node_modules/vite'));
symlinkSync(vite, join(project.folder, 'node_modules/vite'), 'junction');

const plainProject = makeProject({
  ...shared,
  'noisy.ts': "import './ding.mp3'; export { Counter } from './counter.cjs';",
  'ding.mp3': 'ID3 \0',
});

describe('in a project that has Vite', () => {
  it('loads with its config, .env, globs, assets, plugins and bundler-only packages', () => {
    const { stdout, stderr } = project.detent('replay go.jsonl --feature src/shop --json');
    expect(stderr).toBe('');
    expect(JSON.parse(stdout).seen).toEqual({
      shop: 'corner',
      mode: 'development',
      isProduction: false,
      levels: [1, 2],
      ding: '/src/ding.mp3',
      words: ['hello', 'there'],
      look: 'plain',
      build: 14,
    });
    expect(existsSync(join(project.folder, 'node_modules/.vite/deps'))).toBe(false);
  });

  it('takes --mode, and finds the project from another folder', () => {
    const line = [
      'replay',
      '../go.jsonl',
      '--feature',
      'shop.ts',
      '--json',
      '--mode',
      'production',
    ];
    project.write('in-src.cjs', `process.chdir('src'); import(${JSON.stringify(bin)});`);
    expect(JSON.parse(project.node(['in-src.cjs', ...line]).stdout).seen).toMatchObject({
      shop: 'chain',
      mode: 'production',
      isProduction: true,
    });
  });

  it('writes a test that imports a dependency from the module that Vite loaded', () => {
    project.write(
      'vitest.config.ts',
      `
      import config from './vite.config';
      export default { ...config, test: { server: { deps: { inline: ['styled'] } } } };`,
    );
    project.detent('replay go.jsonl --feature record.ts');
    project.detent('to-test paid.jsonl --feature src/shop.ts --out paid.test.ts');
    expect(project.read('paid.test.ts')).toContain("import { Till } from './src/till';");
    expect(project.vitest('paid.test.ts')).toEqual(['passed']);
  });

  it('loads without Vite what only that can, and says so', () => {
    expect(project.detent('replay go.jsonl --feature counter.cjs --json')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('1'),
      stderr: expect.stringContaining('counter.cjs was loaded without Vite, which failed: '),
    });
  });
});

describe('in a project that has not', () => {
  it('takes a sound file for an empty module', () => {
    expect(plainProject.detent('replay go.jsonl --feature noisy.ts')).toMatchObject({ status: 0 });
  });

  it('refuses --mode', () => {
    expect(plainProject.detent('replay go.jsonl --feature noisy.ts --mode test')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--mode is for Vite'),
    });
  });
});

describe.each([
  ['Vite', project],
  ['no Vite', plainProject],
])('with %s, a failure to load names the file and the line', (_, { detent }) => {
  it.each(Object.keys(faults))('%s', (path) => {
    const { status, stderr } = detent(`replay go.jsonl --feature imports-${path}`);
    expect(stderr).toContain(` ${path}, line 3.`);
    expect([status, stderr.trim().split('\n').length < 3]).toEqual([2, true]);
  });
});
