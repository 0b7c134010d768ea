import { action, Clock, dependency, Effect, feature, oneOf, payload, shared } from 'detent';

export const Server = dependency<{
  motd(): string;
  lines(room: string, signal: AbortSignal): AsyncIterable<string>;
}>('Server', {
  live() {
    throw new Error('LIVE');
  },
});

export const Session = feature({
  name: 'Session',
  state: () => ({ user: null as { name: string; visits: number } | null }),
  actions: { signedIn: payload<string>(), visited: action() },
}).reduce({
  signedIn(state, name) {
    state.user = { name, visits: 0 };
  },
  visited(state) {
    if (state.user) state.user.visits++;
  },
});

export const Room = feature({
  name: 'Room',
  state: (name: string | null = null) => ({ name, lines: [] as string[], visits: 0 }),
  actions: { entered: payload<string | null>() },
  internal: { heard: payload<string>() },
  uses: { session: Session },
})
  .reduce({
    entered(state, name, { actions }) {
      state.name = name;
      return Effect.send(actions.session.visited());
    },
    heard(state, line) {
      state.lines.push(line);
    },
    session: {
      visited(state, _, { shared }) {
        state.visits = shared.session.user?.visits ?? 0;
      },
    },
  })
  .subscription(
    (state) => state.name,
    (name, { actions }) =>
      Effect.run(async ({ deps, send, signal }) => {
        // So that its call does not come at once.
        await Promise.resolve();
        for await (const line of deps.get(Server).lines(name, signal)) send(actions.heard(line));
      }),
  );

export const Chat = feature({
  name: 'Chat',
  state: () => ({ session: Session.state(), room: Room.state(), motd: '', seconds: 0 }),
  internal: { greeted: payload<string>(), ticked: action() },
  children: { session: shared(Session), room: Room },
})
  .reduce({
    greeted(state, motd) {
      state.motd = motd;
    },
    ticked(state) {
      state.seconds++;
    },
  })
  .subscription(
    () => true,
    (_, { actions }) =>
      Effect.run(async ({ deps, send, signal }) => {
        send(actions.greeted(deps.get(Server).motd()));
        for await (const _ of deps.get(Clock).timer(1000, signal)) send(actions.ticked());
      }),
  );

export enum Key {
  Enter = 'enter',
}

const Door = feature({
  name: 'Door',
  state: () => ({ name: '' }),
  actions: { typed: payload<string>(), submitted: payload<Key>() },
}).reduce({
  typed(state, name) {
    state.name = name;
  },
  submitted() {},
});

export const Gate = oneOf({ signedOut: Door, signedIn: Chat }).reduce({
  signedOut: {
    submitted(state) {
      Object.assign(state, { case: 'signedIn', state: Chat.state() });
    },
  },
});

export default Gate;

export const isQuiet = ({ room }: { room: { lines: readonly string[] } }) =>
  !room.lines.includes('Boo');
