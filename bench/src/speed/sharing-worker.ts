// An app whose rows all use a shared session, one workload to a process.
import { action, createStore, each, Effect, feature, shared } from 'detent';
import { scattered, timeEach } from '../timing';

const Session = feature({
  name: 'Session',
  state: () => ({ requests: 0 }),
  actions: { requested: action() },
  delegate: { signedOut: action() },
}).reduce({
  requested(state) {
    state.requests += 1;
  },
});

const Row = feature({
  name: 'Row',
  state: (id: number) => ({ id, count: 0, isOpen: true }),
  actions: { edited: action() },
  uses: { session: Session },
}).reduce({
  edited(state, _, { shared }) {
    state.count += shared.session.requests + 1;
  },
  session: {
    signedOut(state) {
      state.isOpen = false;
    },
  },
});

function start(row: typeof Row, rows: number) {
  const App = feature({
    name: 'App',
    state: () => ({
      session: Session.state(),
      rows: Array.from({ length: rows }, (_, id) => row.state(id)),
    }),
    children: { session: shared(Session), rows: each(row) },
  }).reduce({});
  const store = createStore(App);
  // As a page that shows them all would.
  const scopes = store.state.rows.map(({ id }) => store.scope('rows', id)!);
  for (const scope of scopes) scope.subscribe(() => scope.state);
  return { store, scopes };
}

const workloads = {
  sharedAction: (rows: number) => timeEach(start(Row, rows).store.scope('session').send.requested),

  subscribedRow(rows: number) {
    const Subscribing = Row.subscription(
      (state) => state.isOpen,
      () => Effect.run(() => new Promise(() => {})),
    );
    const { scopes } = start(Subscribing, rows);
    // The same few rows at either size, so that the processor's cache is no part of the figure.
    const next = scattered(10);
    return timeEach(() => scopes[next()]!.send.edited());
  },
};

export type SharingWorkloadName = keyof typeof workloads;

const [name, size] = process.argv.slice(2) as [SharingWorkloadName, string];
console.log(JSON.stringify({ micros: workloads[name](Number(size)) }));
