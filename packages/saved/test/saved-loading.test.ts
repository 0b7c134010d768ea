import { isSavedStateError, memoryStorage, stored } from 'detent';
import { describe, expect, it, vi } from 'vitest';
import { envelope, openNotes, thrownBy } from './fixtures/saved-notes';

const holding = (notes, options) =>
  openNotes({ storage: memoryStorage({ entries: { notes } }), ...options });
const schema = (validate) => ({ '~standard': { validate } });

describe('load', () => {
  it('gives undefined when nothing is saved', () => {
    expect(openNotes().load()).toBeUndefined();
  });

  it.each([null, false, 0, ''])('gives back a saved %j', (value) => {
    expect(holding(envelope(value)).load()).toBe(value);
  });

  it('gives back what JSON lacks, registered classes, and data that looks like a tag', async () => {
    class Point {
      x = 1;
    }
    const value = {
      builtIn: [new Date(5), new Map([[1, new Set([2n])]]), new Float64Array([0.5])],
      odd: [undefined, NaN, -Infinity, -0, new RangeError('far')],
      point: new Point(),
      lookalike: { $detent: 'Date', value: 'no' },
      own: JSON.parse('{"__proto__":{"admin":true}}'),
    };
    const { store, storage } = openNotes({ classes: { Point } });
    await store.send.typed(value).finished;
    const loaded = openNotes({ storage, classes: { Point } }).load();
    expect(loaded).toStrictEqual(value);
    expect([Object.keys(loaded.own), loaded.own.admin]).toEqual([['__proto__'], undefined]);
  });

  it('migrates an older version, and writes nothing', () => {
    const migrate = vi.fn((old) => old.split(','));
    const { load, storage } = holding(envelope('a,b', 1), { version: 3, migrate });
    expect([load(), migrate.mock.calls]).toEqual([['a', 'b'], [['a,b', 1]]]);
    expect(storage.read('notes')).toBe(envelope('a,b', 1));
  });

  it('checks the migrated value, and gives the schema’s output', () => {
    const options = {
      version: 2,
      migrate: (title) => ({ title }),
      schema: schema((value) => ({ value: { done: false, ...value } })),
    };
    expect(holding(envelope('a'), options).load()).toEqual({ title: 'a', done: false });
  });

  const deep = `{"detent":1,"version":1,"value":${'['.repeat(1e5)}${']'.repeat(1e5)}}`;
  const refuse = () => ({ issues: [{ message: 'Expected a number', path: [0, { key: 'age' }] }] });
  const explode = () => {
    throw new Error('no title');
  };
  // prettier-ignore
  it.each([
    ['cut-off JSON', '{"detent":1,"ver', {}, 'saved-corrupt', 'is damaged'],
    ['nothing but space', ' \n', {}, 'saved-corrupt', 'it is empty'],
    ['another program’s JSON', '[1]', {}, 'saved-corrupt', 'should have the form'],
    ['null', 'null', {}, 'saved-corrupt', 'should have the form'],
    ['no value', '{"detent":1,"version":1}', {}, 'saved-corrupt', 'should have the form'],
    ['a legacy code page', Buffer.from(envelope('é'), 'latin1'), {}, 'saved-corrupt', 'Save the file as UTF-8'],
    ['endless nesting', deep, {}, 'saved-corrupt', 'nested more than 500'],
    ['an unknown class', envelope({ $detent: 'class', name: 'Money', value: 1 }), {}, 'saved-corrupt', 'Money'],
    ['a newer version', envelope(1, 3), { version: 2 }, 'saved-newer', 'is in version 3, and this program reads up to 2'],
    ['a newer format', '{"detent":2}', {}, 'saved-newer', 'is in format 2'],
    ['no migration', envelope(1), { version: 2 }, 'saved-migration-failed', 'no `migrate` option'],
    ['a migration that throws', envelope(1), { version: 2, migrate: explode }, 'saved-migration-failed', 'from version 1 to 2: no title'],
    ['a migration that forgets', envelope(1), { version: 2, migrate() {} }, 'saved-migration-failed', 'returned nothing'],
    ['an async migration', envelope(1), { version: 2, migrate: async () => explode() }, 'saved-migration-failed', 'synchronous'],
    ['a misfit', envelope(1), { schema: schema(refuse) }, 'saved-invalid', '0.age: Expected a number'],
    ['a misfit that claims to be redacted', '{"detent":1,"version":1,"value":1,"redacted":true}', { schema: schema(refuse) }, 'saved-invalid', 'Expected a number'],
    ['an async schema', envelope(1), { schema: schema(async () => explode()) }, 'saved-invalid', 'synchronous'],
  ])('throws a typed error for %s, and leaves it in place', (_, contents, options, code, words) => {
    const { load, storage } = holding(contents, options);
    const error = thrownBy(load);
    expect(isSavedStateError(error)).toBe(true);
    expect(error).toMatchObject({ code, key: 'notes', message: expect.stringContaining(words) });
    expect([storage.keys(), storage.read('notes')]).toEqual([['notes'], contents]);
  });

  it('throws a typed error when the storage cannot be read', () => {
    const { load } = openNotes({ storage: { ...memoryStorage(), read: explode } });
    expect(thrownBy(load)).toMatchObject({
      code: 'saved-unreadable',
      cause: { message: 'no title' },
    });
  });

  it('fails while a memoryStorage is told to, and a save still works', async () => {
    const { load, store, storage, issues } = openNotes({
      storage: memoryStorage({ failToLoad: true }),
    });
    expect(thrownBy(load).code).toBe('saved-corrupt');
    await store.send.typed('a').finished;
    storage.failToLoad = false;
    expect([load(), issues]).toEqual(['a', []]);
  });

  it('keeps the data’s control characters out of its message', () => {
    expect(thrownBy(holding('\u001b[2J').load).message).not.toContain('\u001b');
  });
});

it.each([
  ['', {}, 'the key'],
  ['a', { version: 1.5 }, '`version`'],
  ['a', { debounce: NaN }, '`debounce`'],
  ['a', { maxWait: -1 }, '`maxWait`'],
])('stored(%j, %j) is refused', (key, options, words) => {
  expect(thrownBy(() => stored(key, options))).toMatchObject({
    code: 'invalid-stored',
    message: expect.stringContaining(words),
  });
});

describe('the envelope', () => {
  it.each([
    '{"version":1,"value":"a"}',
    '{"detent":0,"version":1,"value":"a"}',
    '{"detent":1,"value":"a"}',
    '{"detent":1,"version":-1,"value":"a"}',
    '{"detent":1,"version":"1","value":"a"}',
  ])('is corrupt as %s', (text) => {
    expect(thrownBy(holding(text).load).code).toBe('saved-corrupt');
  });

  it.each(['\n', '\r\n'])('has its line named where a comma is missing (%j)', (lineEnd) => {
    const text = ['{', '"detent": 1,', '"version": 1', '"value": 2', '}'].join(lineEnd);
    expect(thrownBy(holding(text).load).message).toMatch(/\bline 4\b/);
  });

  it('may have version 0', () => {
    expect(holding(envelope('a', 0), { migrate: (old) => `${old}!` }).load()).toBe('a!');
  });

  it('is backed up once for each run of damaged bytes that differs', async () => {
    const storage = memoryStorage();
    for (const last of [1, 2, 2]) {
      storage.write('notes', Uint8Array.of(0xc3, 0x28, last));
      await openNotes({ storage }).store.send.typed('new').finished;
    }
    expect(storage.keys().sort()).toEqual(['notes', 'notes.backup', 'notes.backup-2']);
    expect(storage.read('notes.backup-2')).toEqual(Uint8Array.of(0xc3, 0x28, 2));
  });
});
