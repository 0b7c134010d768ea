import { expect, it } from 'vitest';
import { startProgram } from './fixtures/program';

// The timer is unreferenced, so only the subscription can keep Node running until it fires.
const listening = (state: number) => `
  const Listener = App.subscription(({ count }) => count === 1, () => Effect.run(never));
  const { store, exited } = runProcess(Listener, { state: { count: ${state} } });
  const count = () => (console.log('alive'), store.send.counted());`;

it.each([
  ['with the store', listening(1)],
  ['at a change of key', `${listening(0)} store.send.counted();`],
])(
  'a subscription that starts %s keeps a process alive until its key goes off',
  async (_, start) => {
    const program = startProgram(`${start}
    setTimeout(count, 50).unref();
    await exited;
    console.log('ended at', store.state.count);`);
    expect(await program.ended).toMatchObject({
      code: 0,
      stdout: 'alive\nended at 2\n',
      stderr: '',
    });
  },
);
