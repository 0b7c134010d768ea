import * as fs from 'node:fs';
import { join } from 'node:path';
import { fileStorage } from 'detent/node';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { envelope, openNotes } from '../../saved/test/fixtures/saved-notes';
import { newFolder, patiently, startProgram } from './fixtures/program';

vi.mock('node:fs', async (original) => {
  const real = await original<typeof fs>();
  return { ...real, renameSync: vi.fn(real.renameSync), watch: vi.fn(real.watch) };
});

const failWith = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

function notesIn(folder) {
  const notes = openNotes({ storage: fileStorage(folder) });
  onTestFinished(notes.store.dispose);
  const hears = (text) => patiently(() => expect(notes.store.state.text).toBe(text));
  return { ...notes, hears, path: join(folder, 'notes.json') };
}

describe('a listener hears', () => {
  it('a change to the target of a link', async () => {
    const { store, path, hears } = notesIn(newFolder());
    const real = join(newFolder(), 'real.json');
    fs.writeFileSync(real, envelope('old'));
    fs.symlinkSync(real, path);
    store.send.opened();
    fs.writeFileSync(real, envelope('newer'));
    await hears('newer');
  });

  it('a change in a folder that was removed and made again', async () => {
    const folder = join(newFolder(), 'data');
    const { store, path, hears } = notesIn(folder);
    store.send.opened();
    await store.send.typed('old').finished;
    fs.rmSync(folder, { recursive: true });
    await hears('');
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path, envelope('new'));
    await hears('new');
  });

  it('a change when the system has run out of watches', async () => {
    const { store, path, hears } = notesIn(newFolder());
    vi.mocked(fs.watch).mockImplementationOnce(failWith('ENOSPC'));
    store.send.opened();
    fs.writeFileSync(path, envelope('new'));
    await hears('new');
  });
});

describe('a save', () => {
  it('goes through a link whose target is not there yet', async () => {
    const { store, path } = notesIn(newFolder());
    const real = join(newFolder(), 'real.json');
    fs.symlinkSync(real, path);
    await store.send.typed('new').finished;
    expect([fs.readlinkSync(path), JSON.parse(fs.readFileSync(real, 'utf8')).value]).toEqual([
      real,
      'new',
    ]);
  });

  it.runIf(process.getuid?.() === 0)('by root leaves another user’s file theirs', async () => {
    const { store, path, load } = notesIn(newFolder());
    fs.writeFileSync(path, envelope('old'), { mode: 0o600 });
    fs.chownSync(path, 1234, 5678);
    await store.send.typed('new').finished;
    const { uid, gid, mode } = fs.statSync(path);
    expect([load(), uid, gid, mode & 0o777]).toEqual(['new', 1234, 5678, 0o600]);
  });

  it.each([
    ['waits out a passing EPERM, as on Windows', 2, [], ['notes.json']],
    ['gives up on one that lasts, and leaves no temporary file', 7, ['save-failed'], []],
  ])('%s', async (_, refusals, codes, files) => {
    const folder = newFolder();
    const { store, issues } = notesIn(folder);
    while (refusals--) vi.mocked(fs.renameSync).mockImplementationOnce(failWith('EPERM'));
    await store.send.typed('new').finished;
    expect([issues.map(({ code }) => code), fs.readdirSync(folder)]).toEqual([codes, files]);
  });

  it('is written, and the process ends, where SIGHUP cannot be raised again, as on Windows', async () => {
    const { cwd, child, printed, ended } = startProgram(`
      process.kill = () => { throw Object.assign(new Error('kill ENOSYS'), { code: 'ENOSYS' }); };
      createStore(App, { dependencies }).send.saved();
      console.log('ready');`);
    await printed('ready');
    child.kill('SIGHUP');
    expect(await ended).toMatchObject({ code: 129, stderr: '' });
    expect(fs.readdirSync(join(cwd, 'saved'))).toEqual(['count.json']);
  });
});

it('keeps a process alive for a subscription, and no longer', async () => {
  const { ended } = startProgram(`
    const Waiting = feature({ name: 'Waiting', state: () => ({ isOn: true }), actions: { off: action() } })
      .reduce({ off: (state) => void (state.isOn = false) })
      .subscription((state) => state.isOn, () => Effect.run(never));
    const { store, exited } = runProcess(Waiting);
    setTimeout(store.send.off, 50).unref();
    await exited;
    console.log(store.state.isOn);`);
  expect(await ended).toMatchObject({ code: 0, stdout: 'false\n' });
});
