import { Clock, createStore, memoryStorage, Persistence, Random, Uuid } from 'detent';
import { recorder } from 'detent/replay';
import { controllableEndpoint, controllableStream, seededRandom, TestClock } from 'detent/test';
import { ticks } from '@detent/core/internal';
import { classes, Desk } from './desk';
import { Api, Config, Rate } from './services';

/** A running Desk with a recorder, in a world that the test controls. Sleeps wake `late` ms late. */
export function openDesk({ late = 0, tape = recorder({ answers: true, classes }) } = {}) {
  const clock = new TestClock({ now: new Date('2026-03-04T09:00:00Z') });
  const sleep = (ms, signal) => clock.sleep(ms + late, signal);
  const timer = (ms, signal) => ticks({ now: clock.now, sleep }, ms, signal);
  const [find, news] = [controllableEndpoint(), controllableStream()];
  const config = { limit: 3, secret: 'never read' };
  const storage = memoryStorage();
  let ids = 0;
  const store = createStore(Desk, {
    plugins: [tape],
    onIssue() {},
    dependencies(d) {
      d.set(Clock, { now: clock.now, sleep, timer });
      d.set(Uuid, { next: () => `id-${++ids}` });
      d.set(Random, seededRandom(1));
      d.set(Persistence, storage);
      d.set(Config, config);
      d.set(Rate, (currency) => {
        if (currency === 'EUR') return 1.1;
        throw new Error(`no ${currency}`);
      });
      const stats = { count() {}, reset() {} };
      d.set(Api, { find, news, stats, subscribe: (listener) => listener('at once') });
    },
  });
  return { store, send: store.send, clock, find, news, config, text: () => tape.text() };
}
