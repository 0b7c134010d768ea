import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { version } from '../../../package.json';
import { bin, makeProject } from './project';

const fixture = (name) =>
  readFileSync(new URL(`../../replay/test/fixtures/${name}`, import.meta.url));
const logOf = (...actions) => actions.map((action) => `${JSON.stringify(action)}\n`).join('');

const counter = `
import { action, feature, payload } from 'detent';
export const Counter = feature({
  name: 'Counter',
  state: () => ({ count: 0, label: '' }),
  actions: { incremented: action(), labelled: payload<string>(), crashed: action() },
}).reduce({
  incremented(state) { state.count += 1; },
  labelled(state, label) { console.log('label', label); state.label = label; },
  crashed(state) { if (state.count > 1) throw new TypeError('too high'); },
});
export const isSmall = (state: { count: number }) => state.count < 2;
`;
const up = { type: 'incremented' };
const three = logOf(up, { type: 'labelled', payload: 'x' }, up);

const project = makeProject({
  'counter.ts': counter,
  'changed.ts': counter.replace('+= 1', '+= state.count + 1'),
  'notes.ts': fixture('notes.ts'),
  'version-1.jsonl': fixture('version-1.jsonl'),
  'three.jsonl': three,
  'broken.ts': 'export const A = ;',
  'lacking.ts': "export * from 'not-installed';",
  'tsconfig.json': '{ /* as tsc allows */ "compilerOptions": { "paths": { "~/*": ["./*"] } } }',
  'src/page.css': 'p { color: red }',
  'src/page.tsx': `
    import './page.css';
    export { Counter } from '~/counter.js';
    export const page = <p>Hello</p>;
    setInterval(() => {}, 1000);`,
  'record.ts': `
    import { writeFileSync } from 'node:fs';
    import { createStore } from 'detent';
    import { recorder } from 'detent/replay';
    import { Counter } from './counter';
    import { Notes } from './notes';
    function record(path, Feature, play) {
      const tape = recorder();
      const store = createStore(Feature, { plugins: [tape] });
      play(store);
      writeFileSync(path + '.jsonl', tape.text());
      writeFileSync(path + '.json', JSON.stringify(store.state));
    }
    record('counter', Counter, (store) => [1, 2, 3].forEach(store.send.incremented));
    record('notes', Notes, (store) => {
      for (const text of ['milk', 'eggs']) store.send.added(text);
      store.send.shuffled();
      store.scope('notes', store.state.notes[0].id).send.edited('');
    });`,
});
const { detent } = project;
const recorded = project.node([
  'node_modules/detent/node_modules/jiti/lib/jiti-cli.mjs',
  'record.ts',
]);
const replayCounter = (options = '', input?) =>
  detent(
    `replay ${input === undefined ? 'three.jsonl' : '-'} --feature counter.ts#Counter ${options}`,
    input,
  );

describe('detent', () => {
  it('has help and a version', () => {
    expect(detent('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
    expect(detent('--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/replay[^]*shrink/),
    });
    expect(detent('replay --help')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('--until N'),
    });
    expect(detent('')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('Usage'),
    });
  });

  it.each([
    ['repaly', 'There is no command repaly. Did you mean replay?'],
    ['replay three.jsonl', '--feature FILE#NAME is missing.'],
    ['replay three.jsonl --feature --json', '--feature needs a value'],
    ['replay three.jsonl --feature counter.ts --dif', 'Did you mean --diff?'],
    ['replay three.jsonl --feature counter.ts --until soon', 'takes a whole number from 0 up'],
    ['replay three.jsonl --feature counter.ts --type labeled', 'Did you mean labelled?'],
    ['replay absent.jsonl --feature counter.ts', 'Cannot read absent.jsonl: there is no such file'],
    ['replay src --feature counter.ts', 'Cannot read src: it is a folder.'],
    ['replay three.jsonl --feature absent.ts#A', 'Cannot load absent.ts: there is no such file.'],
    ['replay three.jsonl --feature broken.ts#A', 'Cannot load broken.ts: ParseError'],
    ['replay three.jsonl --feature lacking.ts#A', "Cannot find module 'not-installed'"],
    [
      'replay three.jsonl --feature notes.ts#App',
      'no export named App. The features that it exports are: Note, Notes.',
    ],
    ['replay three.jsonl --feature counter.ts#isSmall', 'isSmall in counter.ts is not a feature.'],
    ['replay three.jsonl --feature notes.ts', 'Name the feature, as in notes.ts#Note.'],
    [
      'replay version-1.jsonl --feature counter.ts',
      'version-1.jsonl, line 1: this is a log of the feature "Notes"',
    ],
    ['replay counter.ts --feature counter.ts', 'counter.ts, line 2: expected an action'],
    ['shrink three.jsonl --feature counter.ts', 'nothing to shrink'],
    [
      'shrink three.jsonl --feature counter.ts --check counter.ts --out three.jsonl',
      'would overwrite the log',
    ],
  ])('refuses `%s` in one message with no stack', (line, words) => {
    const { status, stdout, stderr } = detent(line);
    expect(stderr).toContain(words);
    expect(stderr.match(/^detent: /gm)).toHaveLength(1);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([status, stdout]).toEqual([2, '']);
  });
});

describe('detent replay', () => {
  it('reaches the identical state of a session that another process recorded with live values', () => {
    expect(recorded).toMatchObject({ status: 0, stderr: '' });
    const { status, stdout } = detent('replay notes.jsonl --feature notes.ts#Notes --json');
    const state = JSON.parse(stdout, (_, value) =>
      value?.$detent === 'Date' ? value.value : value,
    );
    expect([status, state]).toEqual([0, JSON.parse(project.read('notes.json'))]);
  });

  it('prints a summary and the final state', () => {
    expect(detent('replay counter.jsonl --feature counter.ts')).toEqual({
      status: 0,
      stdout:
        "Replayed 3 actions of Counter, each as it was recorded. The state is:\n{ count: 3, label: '' }\n",
      stderr: '',
    });
  });

  it('prints only JSON with --json, whatever the user’s code logs', () => {
    const { stdout, stderr } = replayCounter('--json');
    expect([JSON.parse(stdout), stderr]).toEqual([{ count: 2, label: 'x' }, 'label x\n']);
  });

  it('prints what each action changed with --diff', () => {
    expect(replayCounter('--diff --until 2').stdout).toMatchInlineSnapshot(`
      "1. incremented
          {
        -   count: 0,
        +   count: 1,
            ... 1 unchanged
          }

      2. labelled 'x'
          {
        -   label: '',
        +   label: 'x',
            ... 1 unchanged
          }

      Replayed 2 actions of Counter. The state is:
      { count: 1, label: 'x' }
      "
    `);
  });

  it('lists one child’s actions with --type, and which action sent which', () => {
    const { stdout } = detent(
      'replay version-1.jsonl --feature notes.ts#Notes --type notes --until 6',
    );
    expect(stdout.split('\n\n')[0]).toMatchInlineSnapshot(`
      "3. notes.pinned ['id-0']
      4. notes.edited ['id-1'] ''
      5. notes.deleted ['id-1'] (from 4)"
    `);
  });

  it('reads nothing past --until, which may be 0', () => {
    expect(JSON.parse(replayCounter('--json --until 1', `${logOf(up)}damage\n`).stdout).count).toBe(
      1,
    );
    expect(JSON.parse(replayCounter('--json --until 0').stdout).count).toBe(0);
  });

  it.each([
    ['gzip', gzipSync(three)],
    ['UTF-16', Buffer.from(`\uFEFF${three.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ])('reads %s from standard input', (_, input) => {
    expect(JSON.parse(replayCounter('--json', input).stdout)).toEqual({ count: 2, label: 'x' });
  });

  it.each([
    ['last line', `${logOf(up)}{"type":"incre`],
    ['gzip stream', gzipSync(logOf(up)).subarray(0, -6)],
  ])('warns of a %s that is cut off, and uses the rest', (_, input) => {
    const { status, stdout, stderr } = replayCounter('--json', input);
    expect([status, JSON.parse(stdout).count]).toEqual([0, 1]);
    expect(stderr).toMatch(/^detent: warning: .*cut off/);
  });

  it('warns of an empty log', () => {
    expect(replayCounter('', '')).toMatchObject({
      status: 0,
      stderr: 'detent: warning: the log is empty.\n',
    });
  });

  it('refuses damaged gzip data', () => {
    const { status, stderr } = replayCounter('', gzipSync(logOf(up)).fill(0, 30));
    expect([status, stderr]).toEqual([2, expect.stringContaining('gzip data is damaged')]);
  });

  it('loads JSX, style sheets and tsconfig paths, and exits though the module has a timer', () => {
    const { stdout } = detent('replay three.jsonl --feature src/page.tsx#Counter --json');
    expect(JSON.parse(stdout).count).toBe(2);
  });

  it('takes import paths from a file of any name', () => {
    project.write('config/paths.json', '{ "compilerOptions": { "paths": { "lib/*": ["../*"] } } }');
    project.write('aliased.ts', "export { Counter } from 'lib/counter';");
    const line = 'replay three.jsonl --feature aliased.ts --tsconfig config/paths.json --json';
    expect(JSON.parse(detent(line).stdout).count).toBe(2);
  });

  it('finds the import paths of a project made from a Vite template', () => {
    project.write('web/tsconfig.json', '{ "references": [{ "path": "./tsconfig.app.json" }] }');
    project.write(
      'web/tsconfig.app.json',
      '{ "compilerOptions": { "paths": { "@/*": ["../*"] } } }',
    );
    project.write('web/src/app.ts', "export { Counter } from '@/counter';");
    const { stdout } = detent('replay three.jsonl --feature web/src/app.ts --json');
    expect(JSON.parse(stdout).count).toBe(2);
  });

  it('names the first action that diverges, unless told not to verify', () => {
    const { status, stderr } = detent('replay counter.jsonl --feature changed.ts');
    expect(status).toBe(1);
    expect(stderr).toMatchInlineSnapshot(`
      "detent: counter.jsonl, line 3: action 2, "incremented", diverged from the recording: state.count is now 3, and was 2 in the recording.
      This is what it changes now:
          {
        -   count: 1,
        +   count: 3,
            ... 1 unchanged
          }
      "
    `);
    expect(
      JSON.parse(detent('replay counter.jsonl --feature changed.ts --no-verify --json').stdout)
        .count,
    ).toBe(7);
  });

  it('says where a handler threw', () => {
    expect(replayCounter('', logOf(up, up, { type: 'crashed' }))).toEqual({
      status: 1,
      stdout: '',
      stderr:
        'detent: standard input, line 3: action 3, "crashed", threw: TypeError: too high\n' +
        'It was thrown in counter.ts, line 10.\n',
    });
  });

  it('goes on after a recorded throw, with the classes that the module exports', () => {
    const { status, stdout, stderr } = detent(
      'replay version-1.jsonl --feature notes.ts#Notes --until 8',
    );
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining('as it did when it was recorded'),
    ]);
    expect(stdout).toContain("Tag { name: 'urgent' }");
  });

  it('lets no control character from a log reach the terminal', () => {
    const text = 'a\x1b]0;title\x07\x9b2J\r\u202e\x7f';
    const log = logOf({ type: 'labelled', payload: text, [text]: 1 });
    const json = replayCounter('--json', log);
    const outputs = [json, replayCounter('--diff', log + logOf({ type: text }))];
    expect(JSON.parse(json.stdout).label).toBe(text);
    expect(outputs.map(({ stdout, stderr }) => stdout + stderr).join('')).toMatch(/^[\n -~]+$/);
  });

  it('streams a log that is larger than its memory', () => {
    project.write(
      'long.jsonl.gz',
      gzipSync(`{"type":"incremented"${' '.repeat(400)}}\n`.repeat(300_000), { level: 1 }),
    );
    const args = [bin, 'replay', 'long.jsonl.gz', '--feature', 'counter.ts', '--json'];
    expect(JSON.parse(project.node(['--max-old-space-size=64', ...args]).stdout).count).toBe(
      300_000,
    );
  });

  it('refuses an endless line within a memory cap', () => {
    project.write(
      'wide.jsonl.gz',
      gzipSync(`{"type":"labelled","payload":"${'x'.repeat(2 ** 27)}`, { level: 1 }),
    );
    const args = [bin, 'replay', 'wide.jsonl.gz', '--feature', 'counter.ts'];
    expect(project.node(['--max-old-space-size=96', ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('line 1: the entry is longer than the limit of 32 MiB'),
    });
  });

  it('stops quietly when its reader has seen enough', async () => {
    project.write('many.jsonl', logOf(up).repeat(100_000));
    const child = spawn(
      process.execPath,
      [bin, 'replay', 'many.jsonl', '--feature', 'counter.ts', '--list'],
      { cwd: project.folder },
    );
    const errors = child.stderr.toArray();
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect([(await once(child, 'close'))[0], await errors]).toEqual([0, []]);
  });

  // `script` gives a command a real terminal.
  const hasScript = /util-linux/.test(`${spawnSync('script', ['--version']).stdout}`);
  it.skipIf(!hasScript)('shows a progress bar on a terminal, and clears it', () => {
    project.write(
      'slow.ts',
      counter.replace(
        'state.count += 1;',
        'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 80);',
      ),
    );
    const command = `"${process.execPath}" "${bin}" replay three.jsonl --feature slow.ts`;
    const { stdout } = spawnSync('script', ['-qec', command, '/dev/null'], {
      cwd: project.folder,
      encoding: 'utf8',
      env: { ...process.env, TERM: 'xterm' },
    });
    expect(stdout).toContain(`[${'#'.repeat(24)}] 100%  3 actions\r\x1b[KReplayed 3 actions`);
  });
});

describe('detent shrink', () => {
  it('writes the smallest log that fails the check to standard output, and its progress aside', () => {
    const { status, stdout, stderr } = detent(
      'shrink three.jsonl --feature counter.ts --check counter.ts#isSmall',
    );
    expect([status, stdout]).toEqual([0, logOf(up, up)]);
    expect(stderr).toMatch(
      /Shrinking 3 actions: [^]*Shrank 3 actions to 2, where the check returns false\.\n$/,
    );
  });

  it('writes the smallest log that still throws to --out', () => {
    const log = logOf(...Array(50).fill(up), { type: 'crashed' }, up);
    expect(detent('shrink - --feature counter.ts --out out/small.jsonl', log)).toMatchObject({
      status: 0,
      stdout: '',
    });
    const threw = { name: 'TypeError', message: 'too high' };
    expect(project.read('out/small.jsonl')).toBe(logOf(up, up, { type: 'crashed', threw }));
  });
});
