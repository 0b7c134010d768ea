import { expect, it } from 'vitest';
import { action, createStore, Effect, feature, payload } from 'detent';
import { flightRecorder, parseLog, recorder, replay, shrink } from 'detent/replay';

const Session = feature({
  name: 'Session',
  state: () => ({ token: '', visits: 0 }),
  actions: { visited: payload() },
}).reduce({
  visited(state, token) {
    state.token = token;
    state.visits++;
  },
});

const Page = feature({
  name: 'Page',
  state: () => ({ seen: 0 }),
  actions: { opened: payload(), looked: action() },
  uses: { session: Session },
}).reduce({
  opened: (_state, token, { actions }) => Effect.send(actions.session.visited(token)),
  looked: (state, _, { shared }) => void (state.seen = shared.session.visits),
});

function logOf(tape) {
  const shared = { session: { token: 'first-token', visits: 10 } };
  const { send } = createStore(Page, { shared, plugins: [tape], onIssue: expect.fail });
  for (let round = 0; round < 20; round++) {
    send.opened('next-token');
    send.looked();
  }
  return tape.text();
}

it.each([
  ['recorder', recorder()],
  ['flightRecorder', flightRecorder({ keep: 8 })],
])('replays a %s’s log of a store that holds its feature’s shared features', (_, tape) => {
  const timeline = replay(Page, parseLog(logOf(tape)));
  expect(timeline.state).toEqual({ seen: 30 });
  expect(timeline.shared).toEqual({ session: { token: 'next-token', visits: 30 } });
  expect(timeline.stateAt(timeline.length - 3)).toEqual({ seen: 29 });
});

it('notices that a shared feature’s state has left the recording', () => {
  const edited = logOf(recorder()).replace('"visits":10', '"visits":11');
  expect(() => replay(Page, parseLog(edited))).toThrow('shared.session.visits is now 11');
});

it('shrinks such a log to one that replays', () => {
  const { text } = shrink(Page, parseLog(logOf(recorder())), { check: ({ seen }) => seen < 12 });
  expect(replay(Page, parseLog(text))).toMatchObject({ length: 3, state: { seen: 12 } });
});

it('redacts the shared features’ states', () => {
  expect(logOf(recorder({ redact: ['token'] }))).not.toContain('-token');
});
