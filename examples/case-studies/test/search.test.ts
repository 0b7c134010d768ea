import { Clock } from 'detent';
import { TestClock } from 'detent/test';
import { testStore } from 'detent/vitest';
import { expect, it } from 'vitest';
import { Search } from '../src/search/search';
import { TimeZones } from '../src/search/time-zones';

const { actions } = Search;

/** A search whose server answers after a second, and keeps a note of what it was asked. */
function start(answer = (query: string) => [`${query} zone`]) {
  const clock = new TestClock();
  const requests = new Map<string, AbortSignal>();
  const store = testStore(Search, {
    dependencies(d) {
      d.set(Clock, clock);
      d.patch(TimeZones, {
        async find(query, signal) {
          requests.set(query, signal);
          await clock.sleep(1000, signal);
          return answer(query);
        },
      });
    },
  });
  const type = (query: string) =>
    store.send(actions.queryChanged(query), (s) => {
      s.query = query;
      s.status = query ? 'searching' : 'idle';
    });
  return { store, clock, requests, type };
}

it('asks only once the typing has paused', async () => {
  const { store, clock, requests, type } = start();
  await type('p');
  await clock.advance(299);
  await type('po');
  await clock.advance(1300);
  await store.receive(actions.responded({ ok: true, value: ['po zone'] }), (s) => {
    s.status = 'found';
    s.zones = ['po zone'];
  });
  expect([...requests.keys()]).toEqual(['po']);
});

it('cancels the request under way for a new query, and for an empty one', async () => {
  const { clock, requests, type } = start();
  await type('p');
  await clock.advance(300);
  await type('po');
  expect(requests.get('p')?.aborted).toBe(true);
  await clock.advance(300);
  await type('');
  expect(requests.get('po')?.aborted).toBe(true);
});

it('says so when the request fails', async () => {
  const error = new Error('offline');
  const { store, clock, type } = start(() => {
    throw error;
  });
  await type('p');
  await clock.advance(1300);
  await store.receive(actions.responded({ ok: false, error }), (s) => {
    s.status = 'failed';
  });
});
