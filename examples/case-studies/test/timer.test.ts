import { Clock } from 'detent';
import { TestClock } from 'detent/test';
import { testStore } from 'detent/vitest';
import { it } from 'vitest';
import { Timer } from '../src/timer/timer';

const { actions } = Timer;

// A test fails if an effect outlives it, so each of these also shows that the timer has stopped.
async function started() {
  const clock = new TestClock();
  const store = testStore(Timer, {
    state: Timer.state(2),
    dependencies: (d) => d.set(Clock, clock),
  });
  await store.send(actions.startTapped(), (s) => {
    s.running = true;
  });
  await clock.advance(1000);
  await store.receive(actions.ticked(), (s) => {
    s.left = 1;
  });
  return { store, clock };
}

it('stops by itself at zero, and starts again from the top', async () => {
  const { store, clock } = await started();
  await clock.advance(60_000);
  await store.receive(actions.ticked(), (s) => {
    s.left = 0;
    s.running = false;
  });
  await store.send(actions.startTapped(), (s) => {
    s.left = 2;
    s.running = true;
  });
  await store.skipInFlightEffects();
});

it('keeps the time that is left while it is paused', async () => {
  const { store, clock } = await started();
  await store.send(actions.pauseTapped(), (s) => {
    s.running = false;
  });
  await clock.advance(60_000);
});

it('stops on a reset', async () => {
  const { store } = await started();
  await store.send(actions.resetTapped(), (s) => {
    s.running = false;
    s.left = 2;
  });
});
