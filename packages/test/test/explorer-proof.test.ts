import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { explore } from 'detent/test';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import * as hidden from './fixtures/hidden-races';
import * as odd from './fixtures/odd-bugs';
import * as classic from './fixtures/planted-bugs';

const seeds = Array.from({ length: 20 }, (_, index) => index + 1);

const failureOf = (plant, seed) => {
  const { feature, options } = plant(false);
  return explore(feature, { ...options, seed }).then(
    () => expect.fail(`Seed ${seed} missed it.`),
    (error) => error,
  );
};

describe.each([
  ['staleSearch', 'explore-settled', 4],
  ['doubleSubmit', 'explore-invariant', 4],
  ['stuckSpinner', 'explore-settled', 3],
  ['rollbackOverNewerEdit', 'explore-invariant', 3],
  ['answerForDeletedRow', 'explore-report', 3],
])('the planted bug %s', (name, code, fewestSteps) => {
  it(`is found for each of 20 seeds, and shrunk to ${fewestSteps} steps`, async () => {
    for (const seed of seeds) {
      const error = await failureOf(classic[name], seed);
      expect([error.code, error.message.match(/^ {4}\d+\. /gm).length]).toEqual([
        code,
        fewestSteps,
      ]);
    }
  });

  it('is gone once it is fixed', async () => {
    const { feature, options } = classic[name](true);
    for (const seed of seeds.slice(0, 4)) {
      const { actionCounts } = await explore(feature, { ...options, seed });
      expect(Object.keys(actionCounts).sort()).toEqual(Object.keys(feature.actions).sort());
    }
  });
});

describe('the printed test', () => {
  const wrongState = /expected false not to be false/;
  const cases = [
    ['staleSearch', wrongState],
    ['doubleSubmit', wrongState],
    ['stuckSpinner', wrongState],
    ['rollbackOverNewerEdit', wrongState],
    ['answerForDeletedRow', /a handler of `priced` threw/],
    ['leakedTimer', /still running/],
    ['fleetingImbalance', /Out of balance/],
    ['messageAfterLeaving', wrongState],
    ['staleBehindChain', wrongState],
    ['olderSaveLandsLast', wrongState],
    ['linesAfterSignOut', wrongState],
  ];
  const root = join(import.meta.dirname, '../../..');
  const files = [];
  const results = new Map();
  let folder;

  beforeAll(async () => {
    mkdirSync(join(import.meta.dirname, '.scratch'), { recursive: true });
    folder = mkdtempSync(join(import.meta.dirname, '.scratch/printed-'));
    for (const [name] of cases) {
      const plant = classic[name] ?? odd[name] ?? hidden[name];
      const { test } = await failureOf(plant, 1);
      // What the file that it is pasted into would already have.
      const surroundings = `
        import { describe, expect, it } from 'vitest';
        import { Api${name in classic ? `, ${name}` : ''} } from '../../fixtures/planted-bugs';
        import { Server${name in odd ? `, ${name}` : ''} } from '../../fixtures/odd-bugs';
        import { Db, Drafts, fakeDb, Rooms, server${name in hidden ? `, ${name}` : ''} } from '../../fixtures/hidden-races';
        ${test.match(/^import .*/gm).join('\n')}
        describe.each([false, true])('${name} fixed: %s', (isFixed) => {
          const ${plant(false).feature.name} = ${name}(isFixed).feature;
          ${test.replace(/^import .*/gm, '')}
        });`;
      files.push(join(folder, `${name}.test.ts`));
      writeFileSync(files.at(-1), surroundings);
    }

    // The build, which Node loads as it is: compiling the sources again would take longer than the tests.
    const alias = {
      'detent/test': join(root, 'dist/test.js'),
      detent: join(root, 'dist/index.js'),
    };
    const test = { alias, isolate: false, maxWorkers: 1, testTimeout: 60_000 };
    writeFileSync(
      join(folder, 'vitest.config.js'),
      `export default { test: { ...${JSON.stringify(test)}, server: { deps: { external: [/\\/dist\\//] } } } };`,
    );
    const args = [
      join(root, 'node_modules/vitest/vitest.mjs'),
      'run',
      '--reporter=json',
      '--outputFile=results.json',
    ];
    await new Promise((resolve) => execFile(process.execPath, args, { cwd: folder }, resolve));
    for (const file of JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8')).testResults) {
      for (const result of file.assertionResults) results.set(result.ancestorTitles[0], result);
    }
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  it.each(cases)('of %s fails in the same way, and passes once that is fixed', (name, failure) => {
    expect(results.get(`${name} fixed: false`).failureMessages).toEqual([
      expect.stringMatching(failure),
    ]);
    expect(results.get(`${name} fixed: true`)).toMatchObject({
      status: 'passed',
      failureMessages: [],
    });
  });

  it('compiles under strict settings', { timeout: 300_000 }, () => {
    const { options } = ts.parseJsonConfigFileContent(
      { extends: join(root, 'tsconfig.base.json'), files },
      ts.sys,
      folder,
    );
    const program = ts.createProgram(files, options);
    const diagnostics = files.flatMap((file) =>
      program.getSemanticDiagnostics(program.getSourceFile(file)),
    );
    expect(
      diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
    ).toEqual([]);
  });
});
