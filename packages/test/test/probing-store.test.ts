import { action, createStore, Effect, feature, payload, spawn } from 'detent';
import { TestStore, waitFor, withProbing } from 'detent/test';
import { describe, expect, it } from 'vitest';

const Upload = feature({
  name: 'Upload',
  state: () => ({ progress: [] }),
  actions: { started: payload(), cancelled: action() },
  internal: { progressed: payload() },
}).reduce({
  started: (_state, { name, cancelInFlight }, { actions }) =>
    Effect.run(
      async ({ send, probe }) => {
        send(actions.progressed(`${name} began`));
        await spawn('chunk', () => probe('half'));
        await probe('sent');
        send(actions.progressed(`${name} ended`));
        return name;
      },
      { id: 'upload', cancelInFlight },
    ),
  cancelled: () => Effect.cancel('upload'),
  progressed: (state, note) => void state.progress.push(note),
});

describe("a store's effect under withProbing", () => {
  const patient = { timeout: Infinity };

  it('starts parked, and is reached by its id, as are the effects that it spawns', async () => {
    const store = createStore(Upload);
    await withProbing(
      () => store.send.started({ name: 'a' }).finished,
      async (dispatcher) => {
        await dispatcher.runUpToProbe('half', { inEffect: 'upload.chunk' });
        expect(store.state.progress).toEqual(['a began']);
        await dispatcher.runUntilEffectCompleted('upload');
        expect(store.state.progress).toEqual(['a began', 'a ended']);
        await dispatcher.runUntilExitOfBody();
      },
      patient,
    );
  });

  it('is run for a body that waits for it, if nothing else moves that body', async () => {
    const store = createStore(Upload);
    await withProbing(
      () => store.send.started({ name: 'a' }).finished,
      async (dispatcher) => {
        await dispatcher.runUntilExitOfBody();
        expect(store.state.progress).toEqual(['a began', 'a ended']);
      },
      { timeout: 5 },
    );
  });

  it('is numbered from 1 if another of its id is running', async () => {
    const store = createStore(Upload);
    await withProbing(
      () => ['a', 'b'].forEach((name) => store.send.started({ name })),
      async (dispatcher) => {
        await dispatcher.runUpToProbe('sent', { inEffect: 'upload' });
        await dispatcher.runUntilEffectCompleted('upload1');
        expect(store.state.progress).toEqual(['a began', 'b began', 'b ended']);
      },
      patient,
    );
  });

  it('delivers nothing once it is cancelled, and gives its name to its replacement', async () => {
    const store = createStore(Upload);
    await withProbing(
      () => store.send.started({ name: 'a' }),
      async (dispatcher) => {
        await dispatcher.runUpToProbe('half', { inEffect: 'upload.chunk' });
        store.send.started({ name: 'b', cancelInFlight: true });
        await dispatcher.runUpToProbe('sent', { inEffect: 'upload' });
        store.send.cancelled();
        await dispatcher.runUntilEverythingCompleted();
        expect(dispatcher.getCancelledValue('upload')).toBe('b');
        expect(store.state.progress).toEqual(['a began', 'b began']);
      },
      patient,
    );
  });

  it('can be stepped through in a TestStore', async () => {
    const store = new TestStore(Upload);
    await withProbing(
      () => store.send(Upload.actions.started({ name: 'a' })),
      async (dispatcher) => {
        await dispatcher.runUntilExitOfBody();
        await dispatcher.runUpToProbe('sent', { inEffect: 'upload' });
        await store.receive(
          Upload.actions.progressed('a began'),
          (s) => void s.progress.push('a began'),
        );
      },
      patient,
    );
    await store.receive(
      Upload.actions.progressed('a ended'),
      (s) => void s.progress.push('a ended'),
    );
    await store.finish();
  });
});

it('waitFor catches a state of a store that lasts for no time', async () => {
  const store = createStore(Upload);
  const waiting = waitFor(store, 'state.progress.length', 1, {
    interval: 600_000,
    timeout: 600_000,
  });
  store.send.started({ name: 'a' });
  store.send.started({ name: 'b' });
  expect(await waiting).toBe(1);
});
