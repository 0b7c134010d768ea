import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { currentDependencies, Persistence, stored, withDependencies } from 'detent';
import { fileStorage } from 'detent/node';
import { seededRandom } from 'detent/test';
import { describe, expect, it, onTestFinished } from 'vitest';
import { envelope, openNotes, thrownBy } from '../../saved/test/fixtures/saved-notes';
import { newFolder, patiently, startProgram } from './fixtures/program';

const load = (Saved, folder) =>
  Saved.load(withDependencies((d) => d.set(Persistence, fileStorage(folder)), currentDependencies));

function notesIn(folder) {
  const notes = openNotes({ storage: fileStorage(folder) });
  onTestFinished(notes.store.dispose);
  return { ...notes, folder, path: join(folder, 'notes.json') };
}

it('opens what the first version wrote', () => {
  class Point {
    x = 1;
  }
  const Saved = stored('my/todos', { version: 2, classes: { Point } });
  expect(load(Saved, new URL('fixtures/format-1', import.meta.url))).toStrictEqual({
    todos: [{ id: 1, title: 'Café 😀', done: false, note: null }],
    due: new Date('2025-01-02T03:04:05.006Z'),
    tags: new Set(['home']),
    counts: new Map([['a', 12n]]),
    odd: [undefined, NaN, Infinity, -0],
    bytes: new Uint8Array([1, 2, 3]),
    failure: new RangeError('too far'),
    place: new Point(),
    lookalike: { $detent: 'Date' },
  });
});

it('makes its folders at the first save, and writes JSON that a person can read', async () => {
  const { store, load, folder, path } = notesIn(join(newFolder(), 'a/b'));
  expect([load(), fs.existsSync(folder)]).toEqual([undefined, false]);
  await store.send.typed('é').finished;
  expect(fs.readFileSync(path, 'utf8')).toBe(
    '{\n  "detent": 1,\n  "version": 1,\n  "value": "é"\n}\n',
  );
  await store.send.cleared().finished;
  expect(fs.readdirSync(folder)).toEqual([]);
});

describe('a key', () => {
  const names = [
    ['todos', 'todos.json'],
    ['userSettings.v2', 'userSettings.v2.json'],
    ['../x', '%2E.%2Fx.json'],
    ['..', '%2E..json'],
    ['/x', '%2Fx.json'],
    ['..\\x', '%2E.%5Cx.json'],
    ['C:x', 'C%3Ax.json'],
    ['%2Fx', '%252Fx.json'],
    ['a\0b', 'a%00b.json'],
    ['nul', '%6Eul.json'],
    ['é', '%C3%A9.json'],
  ];

  it.each(names)('%j is the file %s', (key, name) => {
    const outer = newFolder();
    fileStorage(join(outer, 'inner')).write(key, 'text');
    expect(fs.readdirSync(outer, { recursive: true })).toEqual(['inner', join('inner', name)]);
  });

  it('of any length has a file of its own', () => {
    const storage = fileStorage(newFolder());
    const keys = [180, 181, 5000, 5001].map((length) => 'k'.repeat(length));
    for (const key of keys) storage.write(key, key);
    expect(keys.map((key) => String(storage.read(key)))).toEqual(keys);
  });
});

describe('a file that was edited by hand', () => {
  const text = '{\r\n\t"version": 1, "detent": 1,\r\n\t"value": "Café 😀"\r\n}\r\n\r\n';

  it.each([
    ['CRLF', Buffer.from(text)],
    ['a BOM', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 with no BOM', Buffer.from(text, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('loads with %s, and needs no backup', async (_, bytes) => {
    const { store, load, folder, path } = notesIn(newFolder());
    fs.writeFileSync(path, bytes);
    expect(load()).toBe('Café 😀');
    await store.send.typed('new').finished;
    expect([load(), fs.readdirSync(folder)]).toEqual(['new', ['notes.json']]);
  });

  it('is named when it is damaged, and backed up byte for byte', async () => {
    const { store, load, folder, path } = notesIn(newFolder());
    const bytes = Buffer.from(text, 'latin1');
    fs.writeFileSync(path, bytes);
    expect(thrownBy(load).message).toContain(`"${path}" is damaged: Line 3 has bytes that are not`);
    await store.send.typed('new').finished;
    expect([load(), fs.readFileSync(join(folder, 'notes.backup.json'))]).toEqual(['new', bytes]);
  });

  it('is heard by a listener, which does not hear its own saves', async () => {
    const { store, actions, path } = notesIn(join(newFolder(), 'new'));
    store.send.opened();
    for (const text of ['one', 'two']) {
      await store.send.typed('mine').finished;
      fs.writeFileSync(path, envelope(text));
      await patiently(() => expect(store.state.text).toBe(text));
    }
    expect(actions.filter(({ type }) => type === 'changedElsewhere')).toHaveLength(2);
  });

  it('keeps its permissions, and stays a link if it is one', async () => {
    const { store, path } = notesIn(newFolder());
    const real = join(newFolder(), 'real.json');
    fs.writeFileSync(real, envelope('old'), { mode: 0o600 });
    fs.symlinkSync(real, path);
    await store.send.typed('new').finished;
    expect([fs.readlinkSync(path), fs.statSync(real).mode & 0o777]).toEqual([real, 0o600]);
    expect(fs.readFileSync(real, 'utf8')).toContain('new');
  });
});

it('reports a write that fails, leaves no temporary file, and succeeds at the next change', async () => {
  const { store, storage, load, issues, path } = notesIn(newFolder());
  fs.mkdirSync(path);
  expect(thrownBy(load).code).toBe('saved-unreadable');
  expect(() => storage.write('notes', 'text')).toThrow('EISDIR');
  await store.send.typed('a').finished;
  expect([issues[0].code, fs.readdirSync(dirname(path))]).toEqual(['save-failed', ['notes.json']]);
  fs.rmdirSync(path);
  await store.send.typed('b').finished;
  expect(load()).toBe('b');
});

it('leaves the old value or the new when its process is killed at any moment', async () => {
  const kills = Number(process.env.KILLS ?? 12);
  const [folder, random, size] = [newFolder(), seededRandom(1), 2 ** 20];
  for (let kill = 0; kill < kills; kill++) {
    const { child, printed, ended } = startProgram(
      `const { writeSync } = await import('node:fs');
      const Big = stored('big');
      const store = createStore(App, { dependencies });
      for (let n = 1; ; n++) {
        await run(store, Big.save({ n, filler: String(n % 10).repeat(${size}) })).finished;
        writeSync(1, n + '\\n');
      }`,
      folder,
    );
    await printed('1\n');
    await setTimeout(random.next() * 40);
    child.kill('SIGKILL');
    const finished = Number((await ended).stdout.trim().split('\n').at(-1));

    const { n, filler } = load(stored('big'), join(folder, 'saved'));
    expect([finished, finished + 1]).toContain(n);
    expect(filler === String(n % 10).repeat(size)).toBe(true);
  }
  fileStorage(join(folder, 'saved')).write('big', 'tidy');
  expect(fs.readdirSync(join(folder, 'saved'))).toEqual(['big.json']);
}, 600_000);
