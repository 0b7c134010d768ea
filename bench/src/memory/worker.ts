// Each scenario runs in a process of its own, and prints how many bytes of heap it kept.
import { action, createStore, Effect, feature, optional, type StateOf } from 'detent';
import { List } from '../libraries/detent';
import { type LibraryName, loadLibrary } from '../libraries/load';
import { scattered } from '../timing';

async function heapUsed(): Promise<number> {
  await new Promise(setImmediate);
  gc!();
  gc!();
  return process.memoryUsage().heapUsed;
}

/** What `work` leaves behind, while `root` is still in use. */
async function growth(root: { readonly state: unknown }, work: () => unknown): Promise<number> {
  const before = await heapUsed();
  await work();
  const after = await heapUsed();
  return root.state ? after - before : NaN;
}

function actions(count: number): Promise<number> {
  const store = createStore(List, { state: List.state(100) });
  const next = scattered(100);
  store.subscribe(() => store.state);
  return growth(store, () => {
    for (let left = count; left--;) store.dispatch(List.actions.rows(next()).edited());
  });
}

const Sheet = feature({
  name: 'Sheet',
  state: () => ({}),
  actions: { appeared: action(), closed: action() },
}).reduce({
  appeared: () => Effect.run(({ sleep }) => sleep(60_000), { id: 'wait' }),
  closed: () => Effect.dismiss(),
});

const Presenter = feature({
  name: 'Presenter',
  state: () => ({ sheet: null as StateOf<typeof Sheet> | null }),
  actions: { opened: action() },
  children: { sheet: optional(Sheet) },
}).reduce({
  opened(state) {
    state.sheet = Sheet.state();
  },
});

function children(count: number): Promise<number> {
  const store = createStore(Presenter);
  return growth(store, async () => {
    for (let left = count; left--;) {
      store.send.opened();
      const sheet = store.scope('sheet')!;
      sheet.subscribe(() => sheet.state);
      const { finished } = sheet.send.appeared();
      sheet.send.closed();
      await finished;
    }
  });
}

async function subscribedRows(count: number, name: LibraryName): Promise<number> {
  const library = await loadLibrary(name);
  const held = { state: undefined as unknown };
  return growth(held, () => {
    const list = (held.state = library.list(count));
    for (let id = 0; id < count; id++) list.watchRow(id, () => {});
  });
}

const scenarios = { actions, children, subscribedRows };
const [scenario, count, name] = process.argv.slice(2) as [
  keyof typeof scenarios,
  string,
  LibraryName,
];
console.log(await scenarios[scenario](Number(count), name));
