import { action, Clock, Effect, feature } from 'detent';

export const Timer = feature({
  name: 'Timer',
  state: (seconds = 30) => ({ seconds, left: seconds, running: false }),
  actions: { startTapped: action(), pauseTapped: action(), resetTapped: action() },
  internal: { ticked: action() },
}).reduce({
  startTapped(state, _, { actions }) {
    state.running = true;
    if (state.left === 0) state.left = state.seconds;
    return Effect.run(
      async ({ send, deps, signal }) => {
        for await (const _ of deps.get(Clock).timer(1000, signal)) send(actions.ticked());
      },
      { id: 'ticks', cancelInFlight: true },
    );
  },
  pauseTapped(state) {
    state.running = false;
    return Effect.cancel('ticks');
  },
  resetTapped(state) {
    state.running = false;
    state.left = state.seconds;
    return Effect.cancel('ticks');
  },
  ticked(state) {
    state.left -= 1;
    if (state.left > 0) return;
    state.running = false;
    return Effect.cancel('ticks');
  },
});
