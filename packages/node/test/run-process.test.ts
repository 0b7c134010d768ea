import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { startProgram } from './fixtures/program';

const savedCount = ({ cwd }) =>
  JSON.parse(readFileSync(join(cwd, 'saved/count.json'), 'utf8')).value;

async function signalled(source, signal = 'SIGINT') {
  const program = startProgram(`${source}; console.log('ready');`);
  await program.printed('ready');
  program.child.kill(signal);
  return program;
}

describe('a process with a plain store', () => {
  it('exits by itself once the store is disposed, with every signal aborted', async () => {
    const program = startProgram(`
      const store = createStore(App, { dependencies, plugins: [logToFile('log.jsonl')] });
      const signals = [];
      const sleeping = ({ sleep, signal }) => (signals.push(signal), sleep(2 ** 32));
      run(store, Effect.merge(
        Effect.run(sleeping),
        Effect.run(sleeping, { id: 'debounced', debounce: 3_600_000 }),
        Effect.run(sleeping, { id: 'throttled', throttle: 3_600_000 }),
        Effect.run(sleeping, { id: 'throttled', throttle: 3_600_000 }),
        Saved.listen(App.actions.counted),
      ));
      store.until(() => false, { timeout: 3_600_000 }).catch(() => {});
      store.send.saved();
      await store.dispose();
      console.log(signals.map((signal) => signal.aborted).join());`);
    expect(await program.ended).toMatchObject({ code: 0, stdout: 'true,true\n', stderr: '' });
    expect(savedCount(program)).toBe(1);
  });

  const saving = `const store = createStore(App, { dependencies }); store.send.saved();`;

  it.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('saves on %s, and still dies of it', async (signal) => {
    const program = await signalled(saving, signal);
    expect(await program.ended).toMatchObject({ signal, stderr: '' });
    expect(savedCount(program)).toBe(1);
  });

  it('saves on a signal, and leaves the rest to the program’s own listener', async () => {
    const program = await signalled(`
      process.once('SIGINT', () => console.log('listeners', process.listenerCount('SIGINT')));
      ${saving}
      setInterval(() => {}, 1000)`);
    await program.printed('listeners 0');
    expect(savedCount(program)).toBe(1);
    program.child.kill('SIGTERM');
    expect((await program.ended).signal).toBe('SIGTERM');
  });

  it('does not swallow a signal that comes during a write', async () => {
    const program = startProgram(`
      const files = fileStorage('saved');
      const write = (...given) => (process.kill(process.pid, 'SIGINT'), files.write(...given));
      const store = createStore(App, { dependencies: (d) => d.set(Persistence, { ...files, write }) });
      run(store, stored('count').save(7));
      setInterval(() => {}, 1000);`);
    expect([(await program.ended).signal, savedCount(program)]).toEqual(['SIGINT', 7]);
  });

  it.each([
    ['process.exit(3)', 3],
    ['throw new Error("bug")', 1],
  ])('saves on `%s`', async (ending, code) => {
    const program = startProgram(saving + ending);
    expect([(await program.ended).code, savedCount(program)]).toEqual([code, 1]);
  });

  it('says so if the last save fails', async () => {
    const program = startProgram(`
      (await import('node:fs')).writeFileSync('saved', 'a file in the folder’s place');
      ${saving} process.exit();`);
    expect((await program.ended).stderr).toContain('could not be written');
  });
});

describe('runProcess', () => {
  it('lives while an effect runs, even one that holds no handle', async () => {
    const { ended } = startProgram(`
      const { store, exited } = runProcess(App);
      run(store, Effect.run(async ({ send }) => {
        await new Promise((resolve) => setTimeout(resolve, 300).unref());
        send(App.actions.counted());
      }));
      console.log(await exited, store.state);`);
    expect(await ended).toMatchObject({
      code: 0,
      stdout: '{ code: 0, signal: undefined } { count: 1 }\n',
    });
  });

  it('keeps an idle store for as long as anything else could send to it', async () => {
    const { ended } = startProgram(`
      const { store } = runProcess(App);
      setTimeout(store.send.counted, 100);
      for await (const { count } of states(store)) console.log(count);
      console.log('end');`);
    expect(await ended).toMatchObject({ code: 0, stdout: '0\n1\nend\n' });
  });

  it.each([
    ['the feature dismisses itself', 'run(store, Effect.dismiss())'],
    ['the store is disposed', 'store.dispose()'],
  ])('ends, saves and sets the exit code when %s', async (_, ending) => {
    const program = startProgram(`
      const { store } = runProcess(App, { dependencies, exitCode: ({ count }) => 40 + count });
      run(store, Effect.run(never));
      store.send.saved();
      ${ending};`);
    expect(await program.ended).toMatchObject({ code: 41, stderr: '' });
    expect(savedCount(program)).toBe(1);
  });

  it('exits with 1 after an issue', async () => {
    const { ended } = startProgram(`
      run(runProcess(App).store, Effect.run(async () => { throw new Error('no luck'); }));`);
    expect(await ended).toMatchObject({ code: 1, stderr: expect.stringContaining('no luck') });
  });

  it('exits with 1 if the save at the very end fails', async () => {
    const { ended } = startProgram(`
      const { store } = runProcess(App, { onIssue: ({ code }) => console.log(code) });
      store.send.saved();
      store.dispose();`);
    expect(await ended).toMatchObject({ code: 1, stdout: 'save-failed\n' });
  });

  it('keeps an exit code that the program set', async () => {
    expect((await startProgram('runProcess(App); process.exitCode = 4;').ended).code).toBe(4);
  });

  it.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('cancels effects on %s, and waits for saves, logs and plugins', async (signal, code) => {
    const program = await signalled(
      `const slow = { attach: () => ({ async onDispose() {
        await new Promise((resolve) => setTimeout(resolve, 50).unref());
        console.log('flushed');
      } }) };
      const { store } = runProcess(App, { dependencies, plugins: [logToFile('log.jsonl'), slow] });
      run(store, Effect.run(({ signal }) => (signal.onabort = () => console.log('aborted'), never())));
      store.send.saved()`,
      signal,
    );
    expect(await program.ended).toMatchObject({ code, stdout: 'ready\naborted\nflushed\n' });
    expect(savedCount(program)).toBe(1);
    expect(readFileSync(join(program.cwd, 'log.jsonl'), 'utf8')).toContain('"type":"saved"');
  });

  const windingDown = (effect, grace) => `
    const { store } = runProcess(App, {
      dependencies,
      grace: ${grace},
      onSignal: (signal) => (console.log(signal), App.actions.ran('stop')),
    });
    effects.stop = ${effect};
    run(store, Effect.run(never));
    store.send.saved()`;

  it('waits for the effects of `onSignal`’s action, but not for others or a debounce', async () => {
    const stop = `Effect.run(async ({ sleep, send }) => (await sleep(50), send(App.actions.saved())))`;
    const program = await signalled(windingDown(stop, 'Infinity'));
    expect([(await program.ended).code, savedCount(program)]).toEqual([130, 2]);
  });

  it('gives up on them after the grace period', async () => {
    const program = await signalled(windingDown('Effect.run(never)', 50));
    expect([(await program.ended).code, savedCount(program)]).toEqual([130, 1]);
  });

  it('ends at once on a second signal, with nothing unsaved', async () => {
    const program = await signalled(
      `${windingDown('Effect.run(never)', 'Infinity')};
      process.once('SIGINT', store.send.saved)`,
    );
    await program.printed('SIGINT');
    program.child.kill('SIGINT');
    expect([(await program.ended).code, savedCount(program)]).toEqual([130, 2]);
  });

  it.each([
    ['another handle', '[]'],
    ['a plugin that hangs', '[{ attach: () => ({ onDispose: never }) }]'],
  ])('does not let %s outlast a signal', async (_, plugins) => {
    const program = await signalled(
      `runProcess(App, { grace: 50, plugins: ${plugins} }); setInterval(() => {}, 1000)`,
    );
    expect((await program.ended).code).toBe(130);
  });

  it('lets go of standard input when it ends', async () => {
    const program = await signalled(`
      const { createInterface } = await import('node:readline');
      const { store } = runProcess(App, { grace: Infinity, exitCode: () => 0 });
      dispatchStream(store, createInterface(process.stdin), App.actions.counted)`);
    expect((await program.ended).code).toBe(0);
  });
});
