import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterAll, describe, expect, it } from 'vitest';
import { Project } from './fixtures/project';

const jestBin = createRequire(import.meta.url).resolve('jest/bin/jest');
const scenarios = readFileSync(new URL('fixtures/runners/scenarios.cjs', import.meta.url), 'utf8');
const blamedLine = scenarios.split('\n').findIndex((line) => line.includes('line to blame')) + 1;

const project = new Project();
afterAll(() => project.remove());
project.write('scenarios.cjs', scenarios);

const imports = {
  mjs: `import * as detent from 'detent';
    import * as testing from 'detent/test';
    import scenarios from './scenarios.cjs';`,
  cjs: `const detent = require('detent');
    const testing = require('detent/test');
    const scenarios = require('./scenarios.cjs');`,
};

function expectFailuresIn(output) {
  expect(output).toContain('Timer: the state after `rang` is not what the test expects.');
  const [, afterFix] = output.split("s.byName.set('last', new Date('1970-01-01T00:00:00.005Z'));");
  const [topFrame] = /\S+\.[cm]?js:\d+/.exec(afterFix);
  expect(topFrame).toMatch(new RegExp(`scenarios.cjs:${blamedLine}$`));
  expect(output).toContain('Timer: 1 effect is still running after 10 ms.');
}

describe.each(['mjs', 'cjs'])('TestStore in a .%s file', (extension) => {
  it('passes and fails as it should under node --test', async () => {
    const file = `node.test.${extension}`;
    project.write(
      file,
      `${imports[extension]}
      const { test, mock } = process.getBuiltinModule('node:test');
      const fakeTimers = () => (mock.timers.enable(), () => mock.timers.reset());
      scenarios({ test, fakeTimers, detent, testing });`,
    );
    const { code, stdout } = await project.node(['--test', '--test-reporter=tap', file]);
    expect(stdout.match(/^(not )?ok \d/gm), stdout).toEqual(['ok 1', 'not ok 2', 'not ok 3']);
    expectFailuresIn(stdout);
    expect(code).toBe(1);
  });

  it('passes and fails as it should under Jest, with timers faked before any import', async () => {
    const file = `jest.test.${extension}`;
    project.write(
      file,
      `${imports[extension]}\nscenarios({ test, fakeTimers: () => () => {}, detent, testing });`,
    );
    const config = {
      testRegex: file,
      transform: {},
      fakeTimers: { enableGlobally: true },
      testTimeout: 50_000,
      cacheDirectory: project.path('node_modules/.cache'),
    };
    const { code, stdout, stderr } = await project.node([
      ...(extension === 'mjs' ? ['--experimental-vm-modules'] : []),
      ...[jestBin, '--json', '--runInBand', '--no-watchman', '--config', JSON.stringify(config)],
    ]);
    const tests = JSON.parse(stdout).testResults[0].assertionResults;
    expect(
      tests.map(({ status }) => status),
      stderr,
    ).toEqual(['passed', 'failed', 'failed']);
    expectFailuresIn(tests.flatMap(({ failureMessages }) => failureMessages).join('\n'));
    expect(code).toBe(1);
  });
});
