import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { eventually } from 'detent/test';
import { expect, it } from 'vitest';
import { readLog, streamLog } from '../src/read-log';
import { makeProject } from './project';

const lines = '{"type":"a"}\n{"type":"b"}\n';
const { folder } = makeProject({ 'whole.jsonl': lines, 'cut.gz': gzipSync(lines).subarray(0, -4) });

it('closes the file when reading stops at its first entry', async () => {
  const openFiles = () => readdirSync('/dev/fd').length;
  await readLog(join(folder, 'whole.jsonl'));
  const before = openFiles();
  for (let turn = 0; turn < 10; turn++) await streamLog(join(folder, 'whole.jsonl'), () => 'stop');
  await eventually(() => expect(openFiles()).toBeLessThanOrEqual(before));
});

it('gives a warning for gzip data that is cut off between two lines', async () => {
  const { entries, warnings } = await readLog(join(folder, 'cut.gz'));
  expect(entries).toHaveLength(2);
  expect(warnings).toEqual([
    {
      code: 'log-cut-off',
      line: 3,
      message: 'Line 3: the gzip data is cut off. What came before is used.',
    },
  ]);
});
