// @vitest-environment jsdom
import { act, render } from '@testing-library/react';
import { Clock, createStore, memoryStorage, Persistence, type Store, stored } from 'detent';
import { TestClock } from 'detent/test';
import { useStore, useStoreState, useTask } from 'detent/react';
import * as React from 'react';
import { Fragment, type ReactNode, StrictMode, Suspense, useEffect, useLayoutEffect } from 'react';
import { describe, expect, it } from 'vitest';
import { watcher } from './fixtures/features';
import { useCleanDom } from './fixtures/rendering';

useCleanDom();

const never = new Promise(() => {});
function Waiting({ when }: { when: boolean }): null {
  if (when) throw never;
  return null;
}
const settle = () => act(async () => {});

/** A component that owns a store, with a child that starts a task on it. */
function owner() {
  const { Watcher, live } = watcher();
  const events: string[] = [];
  const plugin = {
    attach: (host: { state: { count: number } }) => {
      events.push('attached');
      return { onDispose: () => events.push(`disposed at ${host.state.count}`) };
    },
  };
  let store: Store<typeof Watcher>;
  function Task({ store }: { store: Store<typeof Watcher> }) {
    useTask(() => store.send.started(), [store]);
    return useStoreState(store).count;
  }
  function Owner({ children }: { children?: ReactNode }) {
    store = useStore(Watcher, { plugins: [plugin] });
    return (
      <>
        <Task store={store} />
        {children}
      </>
    );
  }
  return { Owner, live, events, store: () => store };
}

describe.each([
  ['without StrictMode', Fragment],
  ['under StrictMode', StrictMode],
])('useStore and useTask %s', (_, wrapper) => {
  it('have one effect and one plugin after mount, and none after unmount', async () => {
    const { Owner, live, events, store } = owner();
    const view = render(<Owner />, { wrapper });
    await settle();
    act(() => void store().send.incremented());
    expect([live(), view.container.textContent]).toEqual([1, '1']);

    store().send.started();
    view.unmount();
    expect(live()).toBe(0);
    await settle();
    expect(events).toEqual(['attached', 'disposed at 1']);
  });

  it('keep the same store across renders', () => {
    const { Owner, store } = owner();
    const view = render(<Owner />, { wrapper });
    const first = store();
    view.rerender(<Owner />);
    expect(store()).toBe(first);
  });

  it('take what a child sends from a layout effect, and as it unmounts', async () => {
    const { Owner, events, store } = owner();
    function Child() {
      useLayoutEffect(() => void store().send.incremented(), []);
      useEffect(() => () => void store().send.incremented(), []);
      return null;
    }
    const view = render(
      <Owner>
        <Child />
      </Owner>,
      { wrapper },
    );
    const { count } = store().state;
    expect(count).toBe(wrapper === StrictMode ? 3 : 1);
    view.unmount();
    await settle();
    expect(events).toEqual(['attached', `disposed at ${count + 1}`]);
  });

  it('attach no plugin in a render that is abandoned', async () => {
    const { Owner, live, events, store } = owner();
    render(
      <Suspense>
        <Owner>
          <Waiting when />
        </Owner>
      </Suspense>,
      { wrapper },
    );
    await settle();
    expect(store().state).toEqual({ count: 0 });
    expect([live(), events]).toEqual([0, []]);
  });

  it('keep working through a Suspense fallback, and end if removed during one', async () => {
    const { Owner, live, events, store } = owner();
    const tree = (waiting: boolean) => (
      <Suspense>
        <Owner>
          <Waiting when={waiting} />
        </Owner>
      </Suspense>
    );
    const view = render(tree(false), { wrapper });
    view.rerender(tree(true));
    await settle();
    view.rerender(tree(false));
    act(() => void store().send.incremented());
    expect([live(), view.container.textContent]).toEqual([1, '1']);

    view.rerender(tree(true));
    view.unmount();
    await settle();
    expect([live(), events]).toEqual([0, ['attached', 'disposed at 1']]);
  });

  describe.runIf('Activity' in React)('in an Activity', () => {
    function hidden() {
      const made = owner();
      const tree = (mode: 'visible' | 'hidden') => (
        <React.Activity mode={mode}>
          <made.Owner />
        </React.Activity>
      );
      const view = render(tree('visible'), { wrapper });
      view.rerender(tree('hidden'));
      return { ...made, view, reveal: () => view.rerender(tree('visible')) };
    }

    it('stop the task while hidden, keep the store, and start the task again', async () => {
      const { live, events, store, view, reveal } = hidden();
      await settle();
      expect(live()).toBe(0);
      store().send.incremented();
      reveal();
      await settle();
      expect([live(), view.container.textContent, events]).toEqual([1, '1', ['attached']]);
    });

    it('end if removed while hidden', async () => {
      const { live, events, store, view } = hidden();
      store().send.started();
      view.unmount();
      await settle();
      expect([live(), events]).toEqual([0, ['attached', 'disposed at 0']]);
    });
  });
});

it('useTask cancels only its own effects, and starts again when its dependencies change', () => {
  const { Watcher, live } = watcher();
  const store = createStore(Watcher);
  let starts = 0;
  function Task({ page }: { page: number }) {
    useTask(() => (page ? (starts++, store.send.started()) : undefined), [page]);
    return null;
  }
  store.send.started();
  const view = render(<Task page={0} />);
  for (const page of [1, 1, 2]) view.rerender(<Task page={page} />);
  expect([starts, live()]).toEqual([2, 2]);
  view.unmount();
  expect(live()).toBe(1);
});

it('useStore writes a waiting save on a real unmount, and not before', async () => {
  const Saved = stored<number>('count', { debounce: 1000 });
  const Saving = watcher().Watcher.onChange(
    (state) => state.count,
    (_, count) => Saved.save(count),
  );
  const storage = memoryStorage();
  function Owner() {
    const store = useStore(Saving, {
      dependencies(d) {
        d.set(Persistence, storage);
        d.set(Clock, new TestClock());
      },
    });
    useTask(() => store.send.incremented());
    return null;
  }
  const view = render(<Owner />, { wrapper: StrictMode });
  await settle();
  expect(storage.keys()).toEqual([]);
  view.unmount();
  await expect.poll(() => storage.read('count')).toContain('"value":2');
});
