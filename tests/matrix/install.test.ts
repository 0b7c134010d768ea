import { beforeAll, describe, expect, it } from 'vitest';
import { gitUrl, newProject, readmeFiles } from '../package/user-project';
import { tarball } from './tarball';

// The test store and the recorder come from other entry points than the feature and its Clock.
const program = `
  const Nap = feature({ name: 'Nap', state: () => ({ woke: 0 }), actions: { dozed: action(), woke: action() } }).reduce({
    dozed: (_state, _, { actions }) => Effect.run(async ({ sleep, send }) => { await sleep(1000); send(actions.woke()); }),
    woke(state, _, { deps }) { state.woke = deps.get(Clock).now(); },
  });
  (async () => {
    const clock = new TestClock({ now: 0 });
    const tape = recorder();
    const store = new TestStore(Nap, { dependencies: (d) => d.set(Clock, clock), plugins: [tape] });
    await store.send(Nap.actions.dozed());
    await clock.advance(1000);
    await store.receive(Nap.actions.woke(), (s) => { s.woke = 1000; });
    await store.finish();
    console.log(JSON.stringify(replay(Nap, parseLog(tape.text())).state));
  })();`;

const imports = {
  detent: '{ action, Clock, Effect, feature }',
  'detent/test': '{ TestClock, TestStore }',
  'detent/replay': '{ parseLog, recorder, replay }',
  'detent/node': '{ runProcess }',
  'detent/idb': '{ indexedDbStorage }',
  'detent/eslint': 'purity',
};
const withImports = (spell) => Object.entries(imports).map(spell).join('\n') + program;
const imported = ([from, names]) => `import ${names} from '${from}';`;
const required = ([from, names]) => `const ${names} = require('${from}');`;

describe.each([
  ['the packed tarball', () => tarball],
  ['a git URL', gitUrl],
])('installed from %s into an empty folder, Detent', (_, source) => {
  const project = newProject();
  beforeAll(async () => {
    await project.install(await source());
    project.write(readmeFiles());
  });

  it.each([
    ['ESM', 'nap.mjs', withImports(imported)],
    ['CommonJS', 'nap.cjs', withImports(required)],
    [
      'both at once',
      'mixed.mjs',
      `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);` +
        withImports((entry) => (entry[0] === 'detent' ? required(entry) : imported(entry))),
    ],
  ])('works from %s, with no optional peer', async (_, file, code) => {
    project.write({ [file]: code });
    expect(await project.run('node', file)).toBe('{"woke":1000}\n');
  });

  it('runs the README’s feature in Node, and replays its log', async () => {
    expect(await project.run('npx', '--no', 'jiti', 'main.ts')).toBe('1 is odd\n');
    const replay = (flag) =>
      project.run(
        'npx',
        '--no',
        'detent',
        'replay',
        'session.jsonl',
        '--feature',
        'counter.ts#Counter',
        flag,
      );
    expect(JSON.parse(await replay('--json'))).toEqual({ count: 1, fact: '1 is odd' });
    expect(await replay('--diff')).toMatch(/factLoaded[^]*\+.*1 is odd/);
  });

  it('passes the README’s test, and fails it for a wrong reducer', async () => {
    await project.install('--save-dev', 'vitest@4');
    expect(await project.run('npx', '--no', 'vitest', 'run')).toMatch(/Tests +1 passed/);
    project.write({ 'counter.ts': readmeFiles()['counter.ts'].replace('+= 1', '+= 2') });
    await expect(project.run('npx', '--no', 'vitest', 'run')).rejects.toThrow('s.count = 2');
  });
});
