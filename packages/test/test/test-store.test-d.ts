import {
  action,
  Clock,
  customCopy,
  customEqual,
  deepCopy,
  each,
  feature,
  payload,
  Random,
  Uuid,
} from 'detent';
import {
  assertChanges,
  ImmediateClock,
  incrementingUuid,
  seededRandom,
  TestClock,
  TestStore,
  type TestHandle,
} from 'detent/test';
import { testStore } from 'detent/vitest';
import { expectTypeOf, it } from 'vitest';
import { Counter, Facts } from './fixtures/counter';

const Row = feature({
  name: 'Row',
  state: (id: string) => ({ id, tags: [] as string[] }),
  actions: { tagged: payload<string>() },
  delegate: { closed: action() },
}).reduce({ tagged: (state, tag) => void state.tags.push(tag) });

const List = feature({
  name: 'List',
  state: () => ({ rows: [Row.state('a')] }),
  children: { rows: each(Row) },
}).reduce({});

it('infers the state and the actions with no annotation', async () => {
  const store = new TestStore(List);
  const handle = await store.send(List.actions.rows('a').tagged('x'), (s) => {
    expectTypeOf(s.rows).toEqualTypeOf<{ id: string; tags: string[] }[]>();
  });
  expectTypeOf(handle).toEqualTypeOf<TestHandle>();
  await store.receive(List.actions.rows('a').closed(), (s) => s.rows.pop());
  await store.receive(List.actions.rows('a').tagged);
  store.assert((s) => expectTypeOf(s.rows.length).toBeNumber());
  expectTypeOf(testStore(List)).toEqualTypeOf<TestStore<typeof List>>();
});

it('refuses each mistake on the line that made it', async () => {
  const store = testStore(Counter);
  // @ts-expect-error another feature's action
  await store.send(Row.actions.tagged('x'));
  // @ts-expect-error another feature's creator
  await store.receive(Row.actions.tagged);
  // @ts-expect-error a creator that was not called
  await store.send(Counter.actions.incremented);
  // @ts-expect-error a wrong payload
  await store.receive({ type: 'factLoaded', payload: 1 });
  await store.send(Counter.actions.incremented(), (s) => {
    // @ts-expect-error a wrong type
    s.count = '1';
  });
  // @ts-expect-error the state is read-only
  store.state.count = 1;
  // @ts-expect-error so is this
  store.dismissed = true;
  store.exhaustive = false;
});

it('checks the options', () => {
  new TestStore(Row, { state: Row.state('a'), exhaustive: false, timeout: 5 });
  // @ts-expect-error a Row cannot make a state by itself
  new TestStore(Row);
  // @ts-expect-error nor here
  testStore(Row, {});
  // @ts-expect-error another feature's state
  new TestStore(Counter, { state: Row.state('a') });
  testStore(Counter, {
    dependencies(d) {
      d.set(Clock, new TestClock({ now: new Date() }));
      d.set(Clock, new ImmediateClock());
      d.set(Uuid, incrementingUuid());
      d.set(Random, seededRandom(1));
      // @ts-expect-error a wrong answer
      d.patch(Facts, { fetch: async () => 1 });
    },
  });
});

it('types the changes to a model, and the methods of a class with #private fields', async () => {
  class Basket {
    readonly owner: string = '';
    #items: string[] = [];
    [customEqual](other: Basket): boolean {
      return this.#items.length === other.#items.length;
    }
    [customCopy](copy: <T>(part: T) => T): Basket {
      const basket = new Basket();
      basket.#items = copy(this.#items);
      return basket;
    }
  }
  expectTypeOf(deepCopy(new Basket())).toEqualTypeOf<Basket>();
  await assertChanges(
    new Basket(),
    () => {},
    (basket) => (basket.owner = 'x'),
  );
  await assertChanges(
    () => ({ n: 1 }),
    () => {},
    (seen) => expectTypeOf(seen).toEqualTypeOf<{ n: number }>(),
  );
});
