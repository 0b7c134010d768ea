// Whatever record mode, an offered closure, the explorer or to-test writes compiles and passes.
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { repository } from '../../test/test/fixtures/project';
import { generatedApp, types } from './fixtures/generated-apps';
import { VitestProject } from './fixtures/vitest-project';

const project = new VitestProject();
afterAll(() => project.remove());

// The second has `noUncheckedIndexedAccess` too.
const folders = { strict: 1, strictest: 2 };
const writers = ['recorded', 'offered', 'explored', 'logged'];
const optionsOf = { App: 'shared: {}', Root: 'state: rootState' };

// It does not import the enum Hidden, which the code must do without.
const header = `import { testStore } from 'detent/vitest';
import { expect, it } from 'vitest';
import { App, Root, rootState } from './app';
import { HttpError, Point, Status } from './types';
`;

const sendsAlone = (name, sends) => `it('${name}', async () => {
  const store = testStore(${name}, { ${optionsOf[name]} });
${sends.map((send) => `  await store.send(${name}.actions.${send});`).join('\n')}
});
`;

/** Tests that write the other tests, from failures, from the explorer and into a log. */
const authors = (folder, sends) => `import { writeFileSync } from 'node:fs';
import { createStore } from 'detent';
import { recorder } from 'detent/replay';
import { explore, TestStore } from 'detent/test';
${header}
const header = ${JSON.stringify(header)};
const apps = { ${Object.entries(sends).map(
  ([name, list]) =>
    `${name}: [${name}, { ${optionsOf[name]} }, '${optionsOf[name]}', ${JSON.stringify(list)}, [${list.map((send) => `${name}.actions.${send}`)}]]`,
)} };
const messageOf = (step) => step.then(() => '', (error) => error.message);

it.fails('pastes what failures offer', async () => {
  let code = header;
  for (const [name, [feature, options, optionsCode, spellings, actions]] of Object.entries(apps)) {
    const store = new TestStore(feature, options);
    code += "it('" + name + "', async () => { const store = testStore(" + name + ', {' + optionsCode + '});';
    for (const [at, action] of actions.entries()) {
      const closure = (await messageOf(store.send(action))).split('assert this:')[1] ?? '';
      code += 'await store.send(' + name + '.actions.' + spellings[at] + ',' + closure + ');';
      code += (await messageOf(store.send({ type: '' }))).match(/assert this first:([^]*)Or pass/)?.[1] ?? '';
      await store.skipReceivedActions().catch(() => {});
    }
    code += '});';
  }
  writeFileSync('${folder}/offered.test.ts', code);
  throw new Error('Record mode leaves alone a test that is meant to fail.');
});

it('pastes what the explorer prints', async () => {
  const { test } = await explore(App, {
    state: { ...App.state(), alert: { title: '?', buttons: [{ label: '!', action: 'chosen', payload: Status.Open }] } },
    shared: { outer: new TestStore(App).shared.outer },
    actions: [App.actions.asked(Status.Done), App.actions.outer.stepped()],
    invariant(state, shared) {
      const turns: number[] = [];
      state.rows.forEach(() => turns.push(shared.outer.turn));
      return turns[0]! < 1 || state.alert!.title === '?';
    },
    seed: 1,
  }).catch((error) => error);
  writeFileSync('${folder}/explored.test.ts', header + test.replace('it(', 'it.fails('));
});

it.each(Object.keys(apps))('logs %s', (name) => {
  const [feature, options, , , actions] = apps[name];
  const tape = recorder({ answers: true, classes: { HttpError, Point } });
  const store = createStore(feature, { ...options, plugins: [tape] });
  for (const action of actions) store.dispatch(action);
  writeFileSync('${folder}/' + name + '.jsonl', tape.text());
});
`;

const compilerOptions = (folder) => ({
  strict: true,
  noUncheckedIndexedAccess: folder === 'strictest',
  target: 'es2023',
  module: 'preserve',
  lib: ['es2023', 'dom', 'esnext.disposable'],
  types: [],
  skipLibCheck: true,
  noEmit: true,
});

let results;
beforeAll(async () => {
  for (const [folder, seed] of Object.entries(folders)) {
    const { source, sends } = generatedApp(seed);
    const write = (name, text) => project.write(`${folder}/${name}`, text);
    write('tsconfig.json', JSON.stringify({ compilerOptions: compilerOptions(folder) }));
    write('types.ts', `${types}export const classes = { HttpError, Point };`);
    write('app.ts', source);
    write(
      'recorded.test.ts',
      header +
        Object.entries(sends)
          .map((app) => sendsAlone(...app))
          .join(''),
    );
    write('authors.test.ts', authors(folder, sends));
  }
  const written = await project.vitest({ DETENT_RECORD: 'missing' });
  const failures = Object.values(written)
    .flatMap(Object.values)
    .flatMap(({ failures }) => failures);
  expect(failures.filter((failure) => !failure.includes('Detent recorded'))).toEqual([]);

  // One process for each log, so each folder has one.
  for (const [folder, name] of Object.entries({ strict: 'Root', strictest: 'App' })) {
    const { code, stderr } = await project.node([
      join(repository, 'packages/cli/detent.js'),
      ...`to-test ${folder}/${name}.jsonl --feature ${folder}/app.ts#${name} --classes ${folder}/types.ts#classes --out ${folder}/logged.test.ts`.split(
        ' ',
      ),
    ]);
    expect([code, stderr]).toEqual([0, expect.not.stringContaining('reducers alone')]);
  }
  results = await project.vitest({}, ...writers);
}, 600_000);

const files = Object.keys(folders).flatMap((folder) =>
  writers.map((writer) => `${folder}/${writer}.test.ts`),
);

it.each(files)('%s passes', (file) => {
  const tests = Object.values(results[file]);
  expect(tests).not.toEqual([]);
  expect(tests).toEqual(tests.map(() => ({ status: 'passed', failures: [] })));
  expect(project.read(file)).not.toContain('goes unchecked');
});

it('and all of it compiles', { timeout: 300_000 }, () => {
  const parsed = new Map();
  for (const folder of Object.keys(folders)) {
    const { options } = ts.convertCompilerOptionsFromJson(compilerOptions(folder), project.folder);
    const host = ts.createCompilerHost(options);
    const { getSourceFile } = host;
    host.getSourceFile = (name, ...rest) =>
      parsed.get(name) ?? parsed.set(name, getSourceFile(name, ...rest)).get(name);
    const roots = [`${folder}/app.ts`, ...files.filter((file) => file.startsWith(`${folder}/`))];
    const program = ts.createProgram(
      roots.map((file) => project.path(file)),
      options,
      host,
    );
    const errors = roots.flatMap((file) =>
      program.getSemanticDiagnostics(program.getSourceFile(project.path(file))),
    );
    expect(
      errors.map(
        ({ file, start, messageText }) =>
          `${file.fileName.split('/').pop()}: ${file.text.slice(start).split('\n')[0]} ${ts.flattenDiagnosticMessageText(messageText, ' ').slice(0, 200)}`,
      ),
    ).toEqual([]);
  }
});

it('names an enum that the file can, and narrows a union', () => {
  const code = project.read('strict/recorded.test.ts');
  expect(code).toMatch(/\.field0 = Status\.Done;/);
  expect(code).toContain("'up' as never");
  expect(code).toContain("if (s.screen.case !== 'first') throw new TypeError();");
  expect(code).toContain('s.rows[0].turn = 1;');
  expect(code).toContain('s.sheet!.turn = 1;');
});
