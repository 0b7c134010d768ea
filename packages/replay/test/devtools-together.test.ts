import { ActionCreators } from '@redux-devtools/instrument';
import { action, createStore, Effect, feature, payload, replaceFeature } from 'detent';
import { devtools, parseLog, replay } from 'detent/replay';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { installExtension } from './fixtures/extension';

const { commit, jumpToAction, lockChanges, reset, rollback, toggleAction } = ActionCreators;

function connected(root, options = {}) {
  const monitor = installExtension();
  const store = createStore(root, { ...options, plugins: [devtools()], onIssue: expect.fail });
  onTestFinished(store.dispose);
  return { monitor, store };
}

describe('a store that holds its feature’s shared features', () => {
  const Till = feature({
    name: 'Till',
    state: () => ({ total: 0 }),
    actions: { paid: payload() },
  }).reduce({ paid: (state, sum) => void (state.total += sum) });

  const Page = feature({
    name: 'Page',
    state: () => ({ seen: 0 }),
    actions: { looked: action() },
    uses: { till: Till },
  }).reduce({ looked: (state, _, { shared }) => void (state.seen = shared.till.total) });

  function page() {
    const { monitor, store } = connected(Page, { shared: { till: { total: 100 } } });
    store.dispatch(Page.actions.till.paid(1));
    store.dispatch(Page.actions.till.paid(20));
    store.send.looked();
    return { monitor, store, held: () => [store.state.seen, store.scope('till').state.total] };
  }

  it('shows the shared states beside its own', () => {
    expect(page().monitor.states().at(-1)).toEqual({
      state: { seen: 121 },
      shared: { till: { total: 121 } },
    });
  });

  it.each([
    ['a jump', jumpToAction(1), [0, 101]],
    ['a skip', toggleAction(1), [120, 120]],
    ['Reset', reset(), [0, 100]],
    ['Commit', commit(), [121, 121]],
  ])('has both put in place by %s', async (_, command, expected) => {
    const { monitor, held } = page();
    await monitor.command(command);
    expect(held()).toEqual(expected);
    expect(monitor.notices).toEqual([]);
  });

  it('exports a log that replays, and that another store imports', async () => {
    const text = page().monitor.export();
    expect(replay(Page, parseLog(text))).toMatchObject({
      state: { seen: 121 },
      shared: { till: { total: 121 } },
    });
    const { monitor, store } = connected(Page, { shared: {} });
    await monitor.import(text);
    expect([store.state.seen, store.scope('till').state.total]).toEqual([121, 121]);
  });

  it('starts a list of actions from its own first shared states', async () => {
    const { monitor, held } = page();
    await monitor.import('[{"type":"till.paid","payload":5},{"type":"looked"}]');
    expect(held()).toEqual([105, 105]);
  });
});

describe('subscriptions', () => {
  /** In the attic, by the actions 1 (`entered` the hall) and 2. */
  function room({ ends = false } = {}) {
    const runs = [];
    const Room = feature({
      name: 'Room',
      state: () => ({ name: null, lines: [] }),
      actions: { entered: payload(), waited: action() },
      internal: { heard: payload() },
    })
      .reduce({
        entered: (state, name) => void (state.name = name),
        waited: () => Effect.run(() => new Promise(() => {})),
        heard: (state, line) => void state.lines.push(line),
      })
      .subscription(
        (state) => state.name,
        (name, { actions }) =>
          Effect.run(({ send, signal }) => {
            runs.push({ name, signal, say: (line) => send(actions.heard(line)) });
            return ends ? undefined : new Promise(() => {});
          }),
      );
    const { monitor, store } = connected(Room);
    store.send.entered('hall');
    store.send.entered('attic');
    const running = () => runs.filter(({ signal }) => !signal.aborted).map(({ name }) => name);
    return { Room, monitor, store, runs, running };
  }

  it('do not run in the past, and start again in the present', async () => {
    const { monitor, store, runs, running } = room();
    await monitor.command(jumpToAction(1));
    expect([running(), runs.length]).toEqual([[], 2]);
    await monitor.command(jumpToAction(2));
    expect([running(), runs.length]).toEqual([['attic'], 3]);
    runs[2].say('Back');
    expect(store.state.lines).toEqual(['Back']);
  });

  it('stay ended if they had ended', async () => {
    const { monitor, runs } = room({ ends: true });
    await new Promise((resolve) => setTimeout(resolve));
    await monitor.command(jumpToAction(1));
    await monitor.command(jumpToAction(2));
    expect(runs).toHaveLength(2);
  });

  it.each([
    ['a skip', [toggleAction(2)], ['hall']],
    ['Commit in the past', [jumpToAction(1), commit()], ['hall']],
    ['Reset', [reset()], []],
    ['Revert', [rollback()], []],
    ['a lock', [lockChanges(true)], []],
    ['the end of a lock', [lockChanges(true), lockChanges(false)], ['attic']],
  ])('follow the keys after %s', async (_, commands, expected) => {
    const { monitor, running } = room();
    for (const command of commands) await monitor.command(command);
    expect(running()).toEqual(expected);
  });

  it('follow the keys after an import', async () => {
    const { monitor, running } = room();
    await monitor.import('[{"type":"entered","payload":"cellar"}]');
    expect(running()).toEqual(['cellar']);
  });

  it('are not named among the effects that do not start again', async () => {
    const { monitor, store } = room();
    await monitor.command(jumpToAction(1));
    await monitor.command(jumpToAction(2));
    expect(monitor.notices).toEqual([]);
    store.send.waited();
    await monitor.command(jumpToAction(1));
    expect(monitor.notices).toEqual([
      'Room: time travel cancelled the effects of "waited". They do not start again by themselves.',
    ]);
  });

  it('have their actions marked in an export, also one that was imported', async () => {
    const { monitor, runs } = room();
    runs[1].say('Hello');
    await monitor.import(monitor.export());
    const heard = { type: 'heard', cause: 2, subscription: true };
    expect(parseLog(monitor.export()).entries.at(-1)).toMatchObject(heard);
  });
});

describe('after a hot reload', () => {
  const counter = (step, more = {}) =>
    feature({
      name: 'Counter',
      state: () => ({ count: 0, ...more }),
      actions: { added: action(), ...(step > 1 && { cleared: action() }) },
    }).reduce({
      added: (state) => void (state.count += step),
      ...(step > 1 && { cleared: (state) => void (state.count = 0) }),
    });

  function reloaded(next) {
    const { monitor, store } = connected(counter(1));
    for (let times = 0; times < 3; times++) store.send.added();
    replaceFeature(store, next);
    return { monitor, store };
  }

  it('the state stays, and a skip works the later ones out with the new code', async () => {
    const { monitor, store } = reloaded(counter(10));
    expect(store.state).toEqual({ count: 3 });
    await monitor.command(toggleAction(2));
    expect(store.state).toEqual({ count: 11 });
  });

  it('the dispatcher and an import know the new actions', async () => {
    const { monitor, store } = reloaded(counter(10));
    await monitor.type("{ type: 'cleared' }");
    expect(store.state).toEqual({ count: 0 });
    await monitor.import('[{"type":"cleared"},{"type":"added"}]');
    expect([store.state, monitor.notices]).toEqual([{ count: 10 }, []]);
  });

  it.each([
    ['a jump', jumpToAction(1), 1],
    ['Reset', reset(), 0],
    ['Revert', rollback(), 0],
  ])('%s leads to a state that has the new keys', async (_, command, count) => {
    const { monitor, store } = reloaded(counter(1, { tags: [] }));
    await monitor.command(command);
    expect(store.state).toEqual({ count, tags: [] });
  });

  it('the console has one line about state that no longer fits, however long the history', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const { monitor } = reloaded(counter(1, { count: 'none' }));
    expect(monitor.states()).toEqual(Array(4).fill({ count: 'none' }));
    expect(warn).toHaveBeenCalledOnce();
  });
});
