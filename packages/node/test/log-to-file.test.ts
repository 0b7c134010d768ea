import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { logToFile } from 'detent/node';
import { parseLog, replay } from 'detent/replay';
import { expect, it } from 'vitest';
import { Inbox, openInbox } from './fixtures/inbox';
import { newFolder, startProgram } from './fixtures/program';

async function runOnce(path, ...items) {
  const store = openInbox({ plugins: [logToFile(path)] });
  for (const item of items) store.send.got(item);
  await store.dispose();
}
const payloads = (log) =>
  log.entries.filter(({ kind }) => kind === 'action').map((entry) => entry.payload);

it('makes its folders, and adds a session for each run', async () => {
  const path = join(newFolder(), 'logs/today/app.jsonl');
  await runOnce(path, 'a');
  await runOnce(path, 'b', 'c');
  const log = parseLog(readFileSync(path));
  expect([payloads(log), log.warnings]).toEqual([['a', 'b', 'c'], []]);
  expect(replay(Inbox, log).state.items).toEqual(['b', 'c']);
});

it('adds to a log that was cut off at any byte, even inside a character', async () => {
  const path = join(newFolder(), 'app.jsonl');
  await runOnce(path, 'a', 'é€😀');
  const whole = readFileSync(path);
  const [headerEnd, firstEnd] = [whole.indexOf('\n'), whole.indexOf('\n', whole.indexOf('\n') + 1)];
  expect(headerEnd).toBeGreaterThan(0);
  for (let length = 0; length < whole.length; length++) {
    writeFileSync(path, whole.subarray(0, length));
    await runOnce(path, 'next');
    const log = parseLog(readFileSync(path));
    const kept = ['a', 'é€😀'].slice(
      0,
      Number(length >= firstEnd) + Number(length === whole.length - 1),
    );
    expect(payloads(log), `cut at ${length}`).toEqual([...kept, 'next']);
    expect(replay(Inbox, log).state.items).toEqual(['next']);
  }
});

it('has every action on disk when the process is killed', async () => {
  const { cwd, ended } = startProgram(`
    const store = createStore(App, { plugins: [logToFile('app.jsonl')] });
    store.send.counted();
    run(store, Effect.run(() => process.kill(process.pid, 'SIGKILL')));`);
  expect((await ended).signal).toBe('SIGKILL');
  const { entries } = parseLog(readFileSync(join(cwd, 'app.jsonl')));
  expect(entries.slice(1).map(({ type }) => type)).toEqual(['counted', 'ran']);
});

it.each([
  ['UTF-16', Buffer.from('\ufeff{"type":"emptied"}\n', 'utf16le')],
  ['compressed', gzipSync('{"type":"emptied"}\n')],
])('refuses to spoil a log that is %s', async (_, bytes) => {
  const path = join(newFolder(), 'app.jsonl');
  writeFileSync(path, bytes);
  await expect(runOnce(path)).rejects.toMatchObject({ code: 'log-unwritable' });
  expect(readFileSync(path)).toEqual(bytes);
});

it('names a path that it cannot write to', async () => {
  const folder = newFolder();
  await expect(runOnce(folder)).rejects.toThrow(`The log ${folder} cannot be written: EISDIR`);
});
