import { action, attempt, Effect, feature, payload } from 'detent';
import { Chat, type Message, type RoomName } from './chat';

interface RoomState {
  name: RoomName | null;
  connection: 'connecting' | 'live' | 'waiting';
  /** How many connections in a row have been lost. */
  failures: number;
  messages: Message[];
}

const MOST_MESSAGES = 50;

export const backOff = (failures: number): number => Math.min(1000 * 2 ** (failures - 1), 30_000);

const inRoom = (name: RoomName | null = 'kitchen'): RoomState => ({
  name,
  connection: 'connecting',
  failures: 0,
  messages: [],
});

/** No handler opens or closes a connection. They change the state, and the subscriptions follow. */
export const Room = feature({
  name: 'Room',
  state: inRoom,
  actions: {
    roomChosen: payload<RoomName | null>(),
    retryTapped: action(),
    cutOffTapped: action(),
  },
  internal: { heard: payload<Message[]>(), connectionLost: action(), waitEnded: action() },
})
  .reduce({
    roomChosen(state, name) {
      if (name !== state.name) Object.assign(state, inRoom(name));
    },
    heard(state, messages) {
      state.connection = 'live';
      state.failures = 0;
      state.messages = [...state.messages, ...messages].slice(-MOST_MESSAGES);
    },
    connectionLost(state) {
      state.connection = 'waiting';
      state.failures += 1;
    },
    waitEnded(state) {
      state.connection = 'connecting';
    },
    retryTapped(state) {
      if (state.connection === 'waiting') state.connection = 'connecting';
    },
    cutOffTapped: () => Effect.run(({ deps }) => deps.get(Chat).cutOff()),
  })
  .subscription(
    (state) => state.connection !== 'waiting' && state.name,
    (name, { actions }) =>
      Effect.run(async ({ state, send, deps, signal }) => {
        const after = state.messages.at(-1)?.id ?? 0;
        await attempt(async () => {
          for await (const messages of deps.get(Chat).follow(name, after, signal)) {
            send(actions.heard(messages));
          }
        });
        // Whether it failed, or the server hung up.
        send(actions.connectionLost());
      }),
  )
  .subscription(
    (state) => state.connection === 'waiting' && backOff(state.failures),
    (ms, { actions }) =>
      Effect.run(async ({ send, sleep }) => {
        await sleep(ms);
        send(actions.waitEnded());
      }),
  );
