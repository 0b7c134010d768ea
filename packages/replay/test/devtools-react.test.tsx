// @vitest-environment jsdom
import { ActionCreators } from '@redux-devtools/instrument';
import { act, cleanup, render } from '@testing-library/react';
import { action, Effect, feature } from 'detent';
import { useStore, useStoreState, useTask } from 'detent/react';
import { devtools } from 'detent/replay';
import { StrictMode, Suspense, use } from 'react';
import { createRoot } from 'react-dom/client';
import { afterEach, expect, it, vi } from 'vitest';
import { installExtension } from './fixtures/extension';

afterEach(cleanup);

function app() {
  const started = vi.fn();
  const Door = feature({
    name: 'Door',
    state: () => ({ open: false, visits: 0 }),
    actions: { toggled: action(), appeared: action() },
  }).reduce({
    toggled(state) {
      state.open = !state.open;
    },
    appeared(state) {
      state.visits++;
      return Effect.run(started);
    },
  });

  function Room({ store }) {
    useTask(() => store.send.appeared(), [store]);
    return 'room ';
  }

  function App({ children = null }) {
    const store = useStore(Door, { plugins: [devtools()] });
    const { open, visits } = useStoreState(store);
    return (
      <button onClick={() => store.send.toggled()}>
        {open && <Room store={store} />}
        {visits}
        {children}
      </button>
    );
  }
  return { App, started };
}

// With React's own scheduling, since it is the timing of a view's mount that is at stake.
it('keeps what views send as they mount out of the history, and starts none of its effects', async () => {
  const monitor = installExtension();
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false);
  const { App, started } = app();
  const page = document.createElement('div');
  const root = createRoot(page);
  root.render(<App />);
  await vi.waitFor(() => expect(monitor.connections).toHaveLength(1));
  for (const text of ['room 1', '1', 'room 2']) {
    page.querySelector('button').click();
    await vi.waitFor(() => expect(page.textContent).toBe(text));
  }
  const history = monitor.types();

  const seen = [];
  for (const index of [0, 2, 3, 5]) {
    await monitor.command(ActionCreators.jumpToState(index));
    seen.push(page.textContent);
  }
  expect(seen).toEqual(['0', 'room 1', '1', 'room 2']);
  expect([monitor.types(), started.mock.calls.length]).toEqual([history, 2]);

  page.querySelector('button').click();
  await vi.waitFor(() => expect(page.textContent).toBe('2'));
  root.unmount();
});

it('opens one connection in StrictMode, and closes it on unmount', async () => {
  const monitor = installExtension();
  const { App } = app();
  const { unmount } = render(<App />, { wrapper: StrictMode });
  await act(async () => {});
  expect(monitor.connections.map(({ listeners }) => listeners.length)).toEqual([1]);
  unmount();
  await act(async () => {});
  expect(monitor.connections.map(({ listeners }) => listeners.length)).toEqual([0]);
});

it('opens no connection for a render that React abandons', async () => {
  const monitor = installExtension();
  const { App } = app();
  let resolve;
  const promise = new Promise((given) => (resolve = given));
  const Slow = () => use(promise);
  const tree = (
    <Suspense>
      <App>
        <Slow />
      </App>
    </Suspense>
  );
  await act(async () => render(tree));
  expect(monitor.connections).toHaveLength(0);
  await act(async () => resolve('!'));
  expect(monitor.connections).toHaveLength(1);
});
