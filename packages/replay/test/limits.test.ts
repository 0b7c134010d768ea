import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';

const MiB = 2 ** 20;
const built = new URL('../../../dist/replay.js', import.meta.url);
const program = `
  import { readFileSync } from 'node:fs';
  import { parseLog } from '${built}';
  try {
    parseLog(readFileSync(0));
  } catch (error) {
    console.log(error.code, error.message);
  }`;

const nested = () => '['.repeat(8 * MiB) + ']'.repeat(8 * MiB);
const inMap = () => JSON.stringify([{ type: 'a', payload: { $jsan: `m${nested()}` } }]);

it.each([
  ['one long line', () => `{"type":"${'x'.repeat(40 * MiB)}"}`, /^log-entry-too-long/],
  [
    'an entry of many lines',
    () => `{\n"a":[\n${'"row",\n'.repeat(6 * MiB)}`,
    /^log-entry-too-long/,
  ],
  ['deep nesting', () => `{"a":${nested()}}`, /^log-entry-too-deep/],
  ['deep nesting in an export', () => JSON.stringify({ payload: nested() }), /^log-bad-ex.*4096/],
  ['deep nesting in its Map', () => JSON.stringify({ payload: inMap() }), /^log-bad-ex.*4096/],
])('refuses %s within a heap of 96 MB', (_, input, refusal) => {
  const flags = ['--max-old-space-size=96', '--input-type=module', '--eval', program];
  const { stdout, status } = spawnSync(process.execPath, flags, { input: input() });
  expect({ status, said: `${stdout}` }).toEqual({
    status: 0,
    said: expect.stringMatching(refusal),
  });
});
