import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { newFolder } from '../../../packages/node/test/fixtures/program';
import { parseArguments } from '../src/input/arguments';
import { parseJobs } from '../src/input/job-file';
import { readText } from '../src/input/read-text';
import { DEFAULTS } from '../src/input/settings';

const parse = (text) => parseJobs(text, DEFAULTS, 'f');

describe('a file of jobs', () => {
  it.each([
    ['make all', { name: 'make all', command: 'make all' }],
    ['  é_1.x-y:\tmake ', { name: 'é_1.x-y', command: 'make' }],
    ['echo note: done', { command: 'echo note: done' }],
    ['echo : done', { command: 'echo : done' }],
    ['build:prod --fast', { command: 'build:prod --fast' }],
    ['[ -f x ] && echo a: b', { command: '[ -f x ] && echo a: b' }],
    ['a: one \\\r\n  two\\\n', { name: 'a', command: 'one   two' }],
    ['# a comment \\\nprintf \\\\\n\n', { command: 'printf \\\\' }],
    ['a [retries=2 timeout=1.5m]: x', { command: 'x', retries: 2, timeout: 90_000, backoff: 1000 }],
    ['a[ retries = 2, backoff = 50 ms,timeout=3 ] : x', { retries: 2, backoff: 50, timeout: 3000 }],
    ['a [timeout=0]: x', { timeout: null }],
  ])('reads %j', (text, job) => {
    expect(parse(text)).toMatchObject([job]);
  });

  it('tells repeats apart, and changes a key only with the name or the command', () => {
    expect(parse('x\ra [retries=1]: x\rx').map(({ key }) => key)).toEqual([
      '#1: x',
      'a: x',
      '#2: x',
    ]);
  });

  it.each([
    ['# nothing\n', 'f has no jobs'],
    ['\na:\n  make', 'f:2: a has no command'],
    ['a: x\na: y', 'f:2: line 1 has a job named a too'],
    ['a [tries=2]: x', 'f:1: "tries" is no setting'],
    ['a [retries]: x', 'retries must be a whole number'],
    ['a [retries=1 timeout]: x', 'retries must be a whole number'],
    ['a [retries=1=2]: x', 'f:1: '],
    ['a [timeout=1,5s]: x', 'not "1,5s"'],
    ['x\n'.repeat(10_001), 'f:10001: over 10,000 jobs'],
  ])('is refused with the line and the cause (%#)', (text, words) => {
    expect(() => parse(text)).toThrow(words);
  });

  const text = 'a: x\r\necho café\r\n';
  function read(bytes) {
    const path = join(newFolder(), 'f');
    writeFileSync(path, bytes);
    return readText(path);
  }

  it.each([
    ['a BOM', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 and no BOM', Buffer.from(text, 'utf16le').swap16()],
  ])('is the same with %s', async (_, bytes) => {
    expect(await read(bytes)).toBe(text);
  });

  it.each([
    ['a legacy code page', Buffer.from(text, 'latin1'), 'f:2: this is not UTF-8 text'],
    ['binary data', Buffer.from('ELF\0'), 'f:1: this is not UTF-8 text'],
    ['too much', Buffer.alloc(2 ** 22 + 1, 'x'), 'larger than 4 MB'],
  ])('is refused if it holds %s', async (_, bytes, words) => {
    await expect(read(bytes)).rejects.toThrow(words);
  });
});

describe('the command line', () => {
  it('gives the settings for every job', () => {
    expect(parseArguments('-j3 lists/a.txt --retries=2 -t 1h --fresh'.split(' '))).toEqual({
      file: 'lists/a.txt',
      folder: '.jobs/a.txt',
      limit: 3,
      settings: { retries: 2, timeout: 3_600_000, backoff: 1000 },
      fresh: true,
      dryRun: false,
    });
  });

  it.each([
    ['a b', 'Name one file of jobs. See run-jobs --help.'],
    ['a -j 0', '--jobs must be a whole number, 1 or more, not "0". See'],
    ['a --timeout soon', 'timeout must be a time such as 500ms, 1.5s, 10m or 2h, not "soon". See'],
    ['a --fast', "Unknown option '--fast'. See"],
  ])('refuses %j', (line, words) => {
    expect(() => parseArguments(line.split(' '))).toThrow(words);
  });
});
