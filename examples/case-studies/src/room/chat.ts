import { Clock, dependency } from 'detent';

export const ROOMS = ['kitchen', 'garden'] as const;
export type RoomName = (typeof ROOMS)[number];

export interface Message {
  /** Counts up from 1 in each room. */
  id: number;
  from: string;
  text: string;
}

export interface Chat {
  /**
   * Gives the messages after the one with that id: first those that were missed, which may be none,
   * and then each new one. It fails when the connection is lost.
   */
  follow(room: RoomName, after: number, signal: AbortSignal): AsyncIterable<Message[]>;
  /** Starts a short outage, to show what happens in one. */
  cutOff(): void;
}

const PEOPLE = ['Amara', 'Jonas', 'Mei'];
const TALK: Record<RoomName, string[]> = {
  kitchen: [
    'Who has the big pan?',
    'It is soaking.',
    'Soup at one, then.',
    'I will cut the bread.',
  ],
  garden: ['The beans are up.', 'So are the slugs.', 'Frost on Friday.', 'I will find the fleece.'],
};
const MESSAGE_MS = 2000;
const OUTAGE_MS = 2500;
const POLL_MS = 250;
const LONGEST_CATCH_UP = 20;

function messageIn(room: RoomName, id: number): Message {
  const inTurn = (list: string[]) => list[(id - 1) % list.length] ?? '';
  return { id, from: inTurn(PEOPLE), text: inTurn(TALK[room]) };
}

/** Stands in for a server, whose rooms go on talking whether or not anyone listens. */
export const Chat = dependency<Chat>('Chat', {
  live(deps) {
    const clock = deps.get(Clock);
    const openedAt = clock.now();
    let downUntil = -Infinity;
    return {
      async *follow(room, after, signal) {
        let sent: number | undefined;
        for await (const now of clock.timer(POLL_MS, signal)) {
          if (now < downUntil) throw new Error('The connection was lost.');
          const newest = 1 + Math.floor((now - openedAt) / MESSAGE_MS);
          if (newest === sent) continue;
          const count = Math.min(newest - (sent ?? after), LONGEST_CATCH_UP);
          yield Array.from({ length: count }, (_, at) => messageIn(room, newest - count + 1 + at));
          sent = newest;
        }
      },
      cutOff() {
        downUntil = clock.now() + OUTAGE_MS;
      },
    };
  },
});
