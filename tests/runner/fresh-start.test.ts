import { execFile } from 'node:child_process';
import { mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';

const modules = join(import.meta.dirname, '../../node_modules');

// Whichever copy runs second finds out what the first one left.
const untidy = (name) => `
  import { hostname } from 'node:os';
  import { expect, it, vi } from 'vitest';
  import { loads } from './module.js';
  vi.mock('node:os', () => ({ hostname: '${name}' }));

  it('starts clean', async () => {
    globalThis.files = (globalThis.files ?? 0) + 1;
    globalThis.ticks = 0;
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect([globalThis.ticks, loads.count++, hostname]).toEqual([0, 0, '${name}']);
    const left = [process.env.SET, process.env.STUBBED, globalThis.stubbed, globalThis[Symbol.for('detent.left')]];
    expect(left.filter(Boolean)).toEqual([]);
    console.log('file', globalThis.files);

    setInterval(() => globalThis.ticks++, 1);
    process.env.SET = globalThis[Symbol.for('detent.left')] = 'yes';
    vi.stubEnv('STUBBED', 'yes').stubGlobal('stubbed', true).useFakeTimers();
  });`;

it('keeps one file’s modules, mocks, timers, stubs and environment from the next in its worker', async () => {
  const cwd = mkdtempSync(join(tmpdir(), 'fresh-start-'));
  symlinkSync(modules, join(cwd, 'node_modules'), 'junction');
  const test = {
    isolate: false,
    maxWorkers: 1,
    testTimeout: 30_000,
    setupFiles: [join(import.meta.dirname, 'fresh-start.ts')],
  };
  const files = {
    'vitest.config.mjs': `export default ${JSON.stringify({ cacheDir: '.cache', test })};`,
    'module.js': 'export const loads = { count: 0 };',
    'a.test.js': untidy('a'),
    'b.test.js': untidy('b'),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);

  const args = [join(modules, 'vitest/vitest.mjs'), 'run', '--reporter=verbose'];
  const { stdout } = await promisify(execFile)(process.execPath, args, {
    cwd,
    env: { ...process.env, NO_COLOR: '1' },
  });
  expect(stdout).toMatch(/file 1[^]*file 2[^]*Tests +2 passed/);
});
