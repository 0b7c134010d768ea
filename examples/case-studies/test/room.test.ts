import { Clock, createStore } from 'detent';
import { controllableStream, TestClock } from 'detent/test';
import { testStore } from 'detent/vitest';
import { expect, it } from 'vitest';
import { Chat } from '../src/room/chat';
import { Room } from '../src/room/room';

const { actions } = Room;
const message = (id: number) => ({ id, from: 'Mei', text: `Number ${id}` });

/** In the kitchen, with its first message heard. No action was needed to connect. */
async function connected() {
  const clock = new TestClock();
  const follow = controllableStream<Chat['follow']>();
  const store = testStore(Room, {
    dependencies(d) {
      d.set(Clock, clock);
      d.patch(Chat, { follow });
    },
  });

  async function connection(room: string, after: number) {
    const call = await follow.nextCall();
    expect(call.args.slice(0, 2)).toEqual([room, after]);
    return call;
  }
  async function hear(call, id: number) {
    await call.emit([message(id)]);
    await store.receive(actions.heard([message(id)]), (s) => {
      s.connection = 'live';
      s.failures = 0;
      s.messages.push(message(id));
    });
  }
  const isLost = () =>
    store.receive(actions.connectionLost(), (s) => {
      s.connection = 'waiting';
      s.failures += 1;
    });
  const choose = (name) =>
    store.send(actions.roomChosen(name), (s) => void Object.assign(s, Room.state(name)));

  const first = await connection('kitchen', 0);
  await hear(first, 1);
  return { store, clock, follow, first, connection, hear, isLost, choose };
}

it('follows the room that is chosen, and none once it is left', async () => {
  const { store, first, connection, hear, choose } = await connected();
  await store.send(actions.roomChosen('kitchen'));
  await hear(first, 2);

  await choose('garden');
  const second = await connection('garden', 0);
  expect(first.status).toBe('closed');
  await hear(second, 1);

  await choose(null);
  expect(second.status).toBe('closed');
});

it('waits longer after each failure, and then asks for what it missed', async () => {
  const { store, clock, follow, first, connection, hear, isLost } = await connected();
  let call = first;
  for (const seconds of [1, 2, 4, 8, 16, 30, 30]) {
    await call.fail(new Error('offline'));
    await isLost();
    const tries = follow.calls.length;
    await clock.advance(seconds * 1000 - 1);
    expect(follow.calls).toHaveLength(tries);
    await clock.advance(1);
    await store.receive(actions.waitEnded(), (s) => {
      s.connection = 'connecting';
    });
    call = await connection('kitchen', 1);
  }
  await hear(call, 2);
});

it('takes a hang-up for a loss, and need not wait to try again', async () => {
  const { store, clock, first, connection, hear, isLost } = await connected();
  await first.end();
  await isLost();
  await store.send(actions.retryTapped(), (s) => {
    s.connection = 'connecting';
  });
  await hear(await connection('kitchen', 1), 2);
  await clock.advance(60_000);
});

it('stops waiting when the room is left', async () => {
  const { clock, follow, first, isLost, choose } = await connected();
  await first.fail(new Error('offline'));
  await isLost();
  await choose(null);
  await clock.advance(60_000);
  expect(follow.calls).toHaveLength(1);
});

it('keeps the newest fifty messages, with no gap and no repeat after an outage', async () => {
  const clock = new TestClock();
  const store = createStore(Room, { context: 'live', dependencies: (d) => d.set(Clock, clock) });
  await clock.advance(99_000);
  store.send.cutOffTapped();
  await clock.advance(2000);
  expect(store.state).toMatchObject({ connection: 'waiting', failures: 2 });
  await clock.advance(8000);
  expect(store.state.messages.map(({ id }) => id)).toEqual(
    Array.from({ length: 50 }, (_, at) => at + 6),
  );
  await store.dispose();
});
