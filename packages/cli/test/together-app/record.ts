import { readFileSync } from 'node:fs';
import { Clock, createStore } from 'detent';
import { recorder } from 'detent/replay';
import { controllableStream, TestClock } from 'detent/test';
import { Chat, Room, Server } from './chat';

export const source = (name: string) => readFileSync(new URL(name, import.meta.url), 'utf8');

/** A running store with a recorder, in a world that the test controls. */
export function open(feature, options = {}, tape = recorder({ answers: true })) {
  const clock = new TestClock({ now: new Date('2026-03-04T09:00:00Z') });
  const lines = controllableStream();
  const store = createStore(feature, {
    ...options,
    plugins: [tape],
    dependencies(d) {
      d.set(Clock, clock);
      d.set(Server, { motd: () => 'Welcome', lines });
    },
  });
  async function hear(line: string) {
    await clock.advance(10);
    await lines.calls.at(-1).emit(line);
  }
  return { store, clock, hear, text: () => tape.text() };
}

/** greeted, signedIn, ticked, entered, visited, heard, entered, visited, ticked, heard */
export async function chatLog(tape?) {
  const { store, clock, hear, text } = open(Chat, {}, tape);
  store.dispatch(Chat.actions.session.signedIn('Ada'));
  await clock.advance(1200);
  store.dispatch(Chat.actions.room.entered('attic'));
  await hear('Hello');
  store.dispatch(Chat.actions.room.entered('cellar'));
  await clock.advance(1000);
  await hear('Boo');
  return text();
}

/** heard, entered, visited: in a store that holds the session for a Room. */
export async function roomLog() {
  const shared = { session: { user: { name: 'Ada', visits: 4 } } };
  const { store, hear, text } = open(Room, { state: Room.state('attic'), shared });
  await hear('Hello');
  store.send.entered(null);
  return text();
}
