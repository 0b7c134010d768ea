import { BrowserHistory, Clock, memoryHistory, pop, push } from 'detent';
import { controllableStream, TestClock } from 'detent/test';
import { testStore } from 'detent/vitest';
import { expect, it } from 'vitest';
import { App, firstScreen } from '../src/app/app';
import { studyNames } from '../src/app/studies';
import { appHistory } from '../src/app/urls';
import { Chat } from '../src/room/chat';
import { Body } from '../src/stack/body';

const { actions } = App;
const body = (name: string) => ({ case: 'stack' as const, state: Body.state(name) });

function openAt(url: string) {
  const history = memoryHistory(url);
  const store = testStore(App, {
    plugins: [appHistory],
    dependencies(d) {
      d.patch(Chat, { follow: controllableStream<Chat['follow']>() });
      d.set(BrowserHistory, history);
      d.set(Clock, new TestClock());
    },
  });
  return { store, history };
}

it('pushes a screen, and follows Back and Forward', async () => {
  const { store, history } = openAt('/');
  await store.send(actions.studyTapped('stack'), (s) => void push(s.path, body('Sun')));
  await store.send(actions.path(0).stack.satelliteTapped('Mars'));
  await store.receive(actions.path(0).stack.satelliteChosen('Mars'), (s) => {
    push(s.path, body('Mars'));
  });
  expect(history.url).toBe('/stack/mars');

  history.back();
  await store.receive(actions.path.popFrom(1), (s) => pop(s.path));
  history.forward();
  await store.receive(actions.path.push(body('Mars')), (s) => void push(s.path, body('Mars')));
});

it('builds the whole stack for a deep link, and goes up it with the app’s own Back', async () => {
  const { store, history } = openAt('/stack/jupiter/europa');
  for (const screen of ['Sun', 'Jupiter', 'Europa'].map(body)) {
    await store.receive(actions.path.push(screen), (s) => void push(s.path, screen));
  }
  await store.send(actions.path(2).stack.backTapped());
  await store.receive(actions.path.popFrom(2), (s) => pop(s.path));
  expect(history.entries).toEqual(['/stack/jupiter']);
});

it.each(studyNames)('opens /%s', async (name) => {
  const { store, history } = openAt(`/${name}`);
  await store.receive(actions.path.push, (s) => void push(s.path, firstScreen[name]()));
  if (name === 'undo') await store.skipReceivedActions();
  expect(history.url).toBe(`/${name}`);
});

it.each(['/nowhere', '/stack/mars/europa', '/timer/7', '/constructor'])(
  'shows the index for %s',
  (url) => {
    expect(openAt(url).history.url).toBe('/');
  },
);

it('cancels a screen’s effects when it is left', async () => {
  const { store } = openAt('/');
  await store.send(actions.studyTapped('timer'), (s) => void push(s.path, firstScreen.timer()));
  await store.send(actions.path(0).timer.startTapped(), (s) => {
    s.path.entries[0].state.state.running = true;
  });
  // The test would fail if the timer were still running when it ends.
  await store.send(actions.homeTapped(), (s) => pop(s.path));
});
