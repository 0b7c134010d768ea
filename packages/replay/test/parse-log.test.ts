import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import jsan from 'jsan';
import { describe, expect, it } from 'vitest';
import { parseLog } from 'detent/replay';
import { decode } from '@detent/codec/internal';
import { entryText } from '../src/log/entry';
import { logParser } from '../src/log/parse-log';

const objects = [
  { detent: 1, feature: 'Notes', state: { notes: [] } },
  { type: 'added', payload: { text: 'café 😀 "}\n{" \\', tags: [{ n: -1.5e3 }, null, true] } },
  { type: 'notes.pinned', ids: ['a', 0] },
  { type: 'cleared' },
];
const lines = objects.map((object) => JSON.stringify(object));
const pretty = objects.map((object) => JSON.stringify(object, null, 2));
const clean = `${lines.join('\n')}\n`;
const contents = (input) => parseLog(input).entries.map(entryText);
const failure = (code, line, words = '') =>
  expect.objectContaining({ code, line, message: expect.stringContaining(words) });

const forms = {
  clean,
  'with a byte-order mark': Buffer.from(`\uFEFF${clean}`),
  'as a string with a byte-order mark': `\uFEFF${clean}`,
  'from a PowerShell redirect': Buffer.from(`\uFEFF${lines.join('\r\n')}\r\n`, 'utf16le'),
  'in UTF-16 BE with no mark': Buffer.from(clean, 'utf16le').swap16(),
  'with CRLF': lines.join('\r\n'),
  'with CR': lines.join('\r'),
  'with blank lines and spaces': `\n${lines.join(' \n\t\n  ')}\n\n`,
  'with no last newline': lines.join('\n'),
  'as an array': JSON.stringify(objects),
  'as a pretty array': JSON.stringify(objects, null, '\t'),
  'as an array with an entry a line': `[\n${lines.join(',\n')}\n]`,
  'pretty-printed': pretty.join('\n'),
  'run together': lines.join(''),
  'joined from files with marks': lines.map((line) => `\uFEFF${line}\n`).join(''),
};

describe.each(Object.entries(forms))('a log %s', (_, input) => {
  it('gives the same entries, and no warning', () => {
    expect(contents(input)).toEqual(lines);
    expect(parseLog(input).warnings).toEqual([]);
  });

  it('gives the whole entries before a cut at any byte, and warns of a partial one', () => {
    const bytes = Buffer.from(input);
    let whole = 0;
    for (let length = 4; length <= bytes.length; length++) {
      const { entries, warnings } = parseLog(bytes.subarray(0, length));
      expect(entries.map(entryText)).toEqual(lines.slice(0, entries.length));
      expect(entries.length).toBeGreaterThanOrEqual(whole);
      whole = entries.length;
      if (/(added|pinned)$/.test(bytes.toString('utf8', 0, length))) {
        expect(warnings).toMatchObject([{ code: 'log-cut-off' }]);
      }
    }
    expect(whole).toBe(lines.length);
  });
});

it('numbers entries by the line on which they start', () => {
  const { entries } = parseLog(`\r\n${lines[3]}\r\n${pretty[3]}\n\n${lines[3]}`);
  expect(entries.map((entry) => entry.line)).toEqual([2, 3, 7]);
});

it('reads entries that are pretty-printed with no indent', () => {
  expect(contents(pretty.join('\n').replace(/^ +/gm, ''))).toEqual(lines);
});

it('reads an entry of thousands of lines', () => {
  const long = { type: 'a', payload: Array.from({ length: 5000 }, (_, at) => at) };
  expect(contents(JSON.stringify(long, null, 1))).toEqual([JSON.stringify(long)]);
});

it('reads an empty log', () => {
  expect(parseLog(' \n')).toEqual({ entries: [], warnings: [] });
});

it('warns once of a key that it ignores', () => {
  const { warnings } = parseLog('{"type":"a","paylod":1}\n{"type":"a","paylod":2}');
  expect(warnings).toEqual([failure('log-unknown-key', 1, '"paylod"')]);
});

describe('a line that stops short', () => {
  const cuts = Array.from({ length: lines[1].length - 1 }, (_, at) => lines[1].slice(0, at + 1));

  it('is a warning if it is the last', () => {
    for (const cut of cuts) {
      for (const ending of ['', '\n', '\r\n\r\n']) {
        const log = parseLog(`${lines[0]}\n${cut}${ending}`);
        expect(log.entries).toHaveLength(1);
        expect(log.warnings).toEqual([failure('log-cut-off', 2, 'cut off')]);
      }
    }
  });

  it('is an error with its own number if anything follows', () => {
    for (const cut of cuts) {
      for (const rest of [lines[3], `${lines[2]}\n${lines[3]}\n`, '{"ty']) {
        expect(() => parseLog(`${lines[0]}\n${cut}\n${rest}`)).toThrow(failure('log-damaged', 2));
      }
    }
  });

  it('is a warning if the next process appended its own session', () => {
    for (const cut of cuts) {
      const log = parseLog(`${lines[0]}\n${cut}\n${clean}`);
      expect(log.entries.map(entryText)).toEqual([lines[0], ...lines]);
      expect(log.warnings).toEqual([failure('log-cut-off', 2)]);
    }
  });
});

describe('it names the line and the cause of', () => {
  it.each([
    ['stray text', 'Server listening', 'log-damaged', 'found "Server listening"'],
    ['an unquoted key', '{type:"a"}', 'log-damaged', 'expected a key in double quotes'],
    ['a trailing comma', '{"type":"a",}', 'log-damaged', 'but found "}"'],
    ['a JavaScript value', '{"type":"a","payload":NaN}', 'log-damaged', '"NaN" is not a JSON'],
    ['a Windows path', '{"type":"a","payload":"C:\\data"}', 'log-damaged', 'backslash'],
    ['a bad escape', '{"type":"a","payload":"C:\\users"}', 'log-damaged', 'four hexadecimal'],
    ['zeroed bytes', '\0\0\0\0', 'log-damaged', 'not text'],
    ['a missing type', '{"kind":"a"}', 'log-bad-entry', 'needs a "type"'],
    ['a type that is no string', '{"type":5}', 'log-bad-entry', '"type" must be a string'],
    ['ids that are no list', '{"type":"a","ids":"x"}', 'log-bad-entry', '"ids" must be a list'],
    ['a newer format', '{"detent":2,"state":5}', 'log-newer-version', 'Update Detent'],
  ])('%s', (_, bad, code, words) => {
    expect(() => parseLog(`${lines[0]}\n\n${bad}\n${lines[3]}`)).toThrow(failure(code, 3, words));
  });

  it('damage inside a pretty-printed entry', () => {
    const log = `${lines[0]}\n{\n  "type": "a",\n  "payload": oops,\n  "at": 1\n}`;
    expect(() => parseLog(log)).toThrow(failure('log-damaged', 4, '"oops"'));
  });

  it('bytes that are not UTF-8', () => {
    const log = Buffer.from(`${lines[0]}\n{"type":"café"}\n${lines[3]}`, 'latin1');
    expect(() => parseLog(log)).toThrow(failure('not-text', 2, 'not UTF-8'));
  });

  it('gzip', () => {
    expect(() => parseLog(gzipSync(clean))).toThrow(failure('log-compressed', 1));
  });
});

describe('past a limit', () => {
  function piecesUntilRefused(start, piece) {
    const parser = logParser({ entry() {}, warning() {} });
    parser.push(`${lines[0]}\n${start}`);
    for (let count = 1; count <= 100; count++) {
      try {
        parser.push(piece);
      } catch (error) {
        return { count, error };
      }
    }
  }

  it('an endless line is refused after 32 MiB', () => {
    expect(piecesUntilRefused('{"type":"', 'x'.repeat(2 ** 20))).toEqual({
      count: 32,
      error: failure('log-entry-too-long', 2, '32 MiB'),
    });
  });

  it('endless nesting is refused at once', () => {
    expect(piecesUntilRefused('{"payload":', '['.repeat(5000))).toEqual({
      count: 1,
      error: failure('log-entry-too-deep', 2, '4096'),
    });
  });
});

describe('an export of Redux DevTools', () => {
  const shared = { name: 'Ada' };
  const payload = {
    at: new Date(1000),
    people: [shared, shared],
    seen: new Map([['a', new Set([NaN, -Infinity])]]),
    note: undefined,
    pattern: /a,b/g,
    $detent: 'Date',
  };
  const stringify = (value) => jsan.stringify(value, null, null, true);
  const read = (text) =>
    parseLog(text).entries.map((entry) =>
      entry.kind === 'header'
        ? decode(entry.state!)
        : [entry.type, entry.ids, decode(entry.payload)],
    );

  it('is read in the form of a Redux store', () => {
    const file = {
      payload: stringify([
        { type: 'a', payload },
        { type: 'rows.b', ids: [1] },
      ]),
      preloadedState: stringify({ since: new Date(5) }),
    };
    expect(read(JSON.stringify(file, null, '\t'))).toStrictEqual([
      { since: new Date(5) },
      ['a', undefined, payload],
      ['rows.b', [1], undefined],
    ]);
  });

  it('is read in the form of a connected store, in order and without skipped actions', () => {
    const perform = (action) => ({ type: 'PERFORM_ACTION', action, timestamp: 1 });
    const file = stringify({
      actionsById: {
        0: perform({ type: '@@INIT' }),
        4: perform({ type: 'second', payload }),
        5: perform({ type: 'skipped' }),
        6: perform({ type: 'first' }),
      },
      stagedActionIds: [0, 6, 5, 4],
      skippedActionIds: [5],
      computedStates: [{ state: { owner: shared } }, { state: {} }],
    });
    expect(read(file)).toStrictEqual([
      { owner: shared },
      ['first', undefined, undefined],
      ['second', undefined, payload],
    ]);
  });

  const cycle: unknown[] = [];
  cycle.push(cycle);
  const doubled = Array.from({ length: 60 }).reduce((half) => [half, half], 'x'.repeat(999));

  it.each([
    ['a function', () => 1, 'function'],
    ['a cycle', cycle, 'holds itself'],
    ['references that double and double', doubled, 'expand'],
    ['an object shared with a Map', [shared, new Map([[1, shared]])], 'shares an object'],
  ])('is refused if it holds %s', (_, value, words) => {
    const file = JSON.stringify({ payload: stringify([{ type: 'a', payload: value }]) });
    expect(() => parseLog(file)).toThrow(failure('log-bad-export', 1, words));
  });

  const paused = { 1: { action: { type: '@@PAUSED' } } };

  it.each([
    [{ payload: 'x[]', preloadedState: '{}' }, 'in "payload", Unexpected'],
    [{ preloadedState: '{}' }, 'in "payload", expected a string of JSON'],
    [{ payload: '{}', preloadedState: '{}' }, '"payload" does not hold a list of actions'],
    [{ payload: '[]', preloadedState: { count: 1 } }, 'in "preloadedState", expected a string'],
    [{ actionsById: {}, stagedActionIds: [0], skippedActionIds: ['1'] }, 'lists of numbers'],
    [{ actionsById: paused, stagedActionIds: [0, 1] }, 'no state after @@PAUSED'],
  ])('is refused with the part that is damaged: %j', (file, words) => {
    expect(() => parseLog(JSON.stringify(file))).toThrow(failure('log-bad-export', 1, words));
  });
});

describe('for any input', () => {
  it('finds the same entries however they are laid out, and however they arrive', () => {
    const action = fc.record({
      type: fc.string(),
      payload: fc.jsonValue({ stringUnit: 'binary' }),
    });
    fc.assert(
      fc.property(
        fc.array(action),
        fc.nat(3),
        fc.integer({ min: 1, max: 99 }),
        (actions, indent, size) => {
          // A line too long to be held back is read in pieces.
          const long = actions.map((each) => ({ ...each, type: each.type.padEnd(4080) }));
          const bytes = Buffer.from(
            long.map((each) => JSON.stringify(each, null, indent)).join('\r\n'),
          );
          const found: string[] = [];
          const parser = logParser({
            entry: (entry) => found.push(entryText(entry)),
            warning: expect.fail,
          });
          for (let at = 0; at < bytes.length; at += size)
            parser.push(bytes.subarray(at, at + size));
          parser.end();
          expect(found).toEqual(long.map((each) => JSON.stringify(each)));
        },
      ),
      { seed: 1, numRuns: 60 },
    );
  });

  it('gives entries or an error with a code and a line, and pollutes no prototype', () => {
    const exported = JSON.stringify({ payload: '[{"type":"a","payload":{"$jsan":"$[0].type"}}]' });
    const histories = [{}, { header: { detent: 1 } }].map((start) =>
      JSON.stringify({
        actionsById: { 0: start, 1: { action: objects[1], recorded: { cause: 0 } } },
        stagedActionIds: [0, 1],
        computedStates: [{ state: { at: { $jsan: 'd5' } } }],
      }),
    );
    const sample = fc.constantFrom(...Object.values(forms), exported, ...histories);
    const splinter = fc.oneof(fc.uint8Array({ maxLength: 2 }), fc.constantFrom(...'{}[]",:\\\n'));
    const field = fc.constantFrom('"__proto__":{"x":1},', '"reads":[null],', '"detent":', '');
    const edits = fc.array(fc.tuple(fc.nat(999), fc.nat(5), splinter), { maxLength: 2 });
    const cases = fc.sample(fc.tuple(sample, field, fc.nat(99), edits), { seed: 1, numRuns: 5000 });
    for (const [input, extra, which, changes] of cases) {
      const bytes = [...Buffer.from(input)];
      // Just inside an object, since anywhere else a field is only broken JSON.
      const starts = bytes.flatMap((byte, at) => (byte === 0x7b ? [at + 1] : []));
      bytes.splice(starts[which % starts.length], 0, ...Buffer.from(extra));
      for (const [at, cut, added] of changes)
        bytes.splice(at % bytes.length, cut, ...Buffer.from(added));
      try {
        parseLog(Uint8Array.from(bytes));
      } catch (error) {
        expect(`${error.code} ${error.line}`).toMatch(/^(log-[a-z-]+|not-text) [1-9]\d*$/);
      }
    }
    expect(Object.keys(Object.prototype)).toEqual([]);
  });
});
