// Workloads in which Detent is measured against itself, one to a process.
import { action, type AnyFeature, createStore, each, Effect, feature, type Store } from 'detent';
import { recorder } from 'detent/replay';
import { TestStore } from 'detent/test';
import { Counter, List } from '../libraries/detent';
import { makeRow } from '../libraries/library';
import { median, scattered, timeEach } from '../timing';

async function medianOf(times: number, measure: () => Promise<number>): Promise<number> {
  const samples: number[] = [];
  while (samples.length < times) samples.push(await measure());
  return median(samples);
}

/** A counter that many features deep, with a subscriber. */
function depth(levels: number): number {
  let root: AnyFeature & { state(): object } = Counter;
  for (let level = 0; level < levels; level++) {
    const child = root as typeof Counter;
    root = feature({
      name: `Level${level}`,
      state: () => ({ child: child.state() }),
      children: { child },
    }).reduce({});
  }
  const path = Array<never>(levels).fill('child' as never);
  const counter = createStore(root as typeof Counter).scope(...path) as Store<typeof Counter>;
  counter.subscribe(() => counter.state.count);
  return timeEach(counter.send.incremented);
}

const Waiter = feature({
  name: 'Waiter',
  state: makeRow,
  actions: { started: action(), stopped: action() },
}).reduce({
  started: () => Effect.run(({ sleep }) => sleep(60_000), { id: 'wait' }),
  stopped: () => Effect.cancel('wait'),
});

const Waiters = feature({
  name: 'Waiters',
  state: List.state,
  children: { rows: each(Waiter) },
}).reduce({});

/** Starts a sleeping effect in each row, then cancels them one by one. */
function effects(rows: number): Promise<number> {
  return medianOf(Math.ceil(50_000 / rows), async () => {
    const store = createStore(Waiters, { state: Waiters.state(rows) });
    const start = performance.now();
    for (let id = 0; id < rows; id++) store.dispatch(Waiters.actions.rows(id).started());
    for (let id = 0; id < rows; id++) store.dispatch(Waiters.actions.rows(id).stopped());
    // The cancelled bodies unwind in microtasks, which count too.
    await new Promise(setImmediate);
    return (performance.now() - start) * 1000;
  });
}

async function testStep(rows: number, fields?: () => object): Promise<number> {
  const state = { rows: List.state(rows).rows.map((row) => ({ ...row, ...fields?.() })) };
  const store = new TestStore(List, { state });
  const next = scattered(rows);
  const step = async (): Promise<number> => {
    const id = next();
    const start = performance.now();
    await store.send(List.actions.rows(id).edited(), (state) => {
      state.rows[id]!.count += 1;
    });
    return (performance.now() - start) * 1000;
  };
  await medianOf(300, step);
  return medianOf(500, step);
}

const SESSION_LENGTH = 50_000;

/** The mean time of an action in a session of fixed length, since a recording grows as it goes. */
function session(rows: number, recording: boolean): Promise<number> {
  return medianOf(9, async () => {
    const plugins = recording ? [recorder()] : [];
    const next = scattered(rows);
    const list = createStore(List, { state: List.state(rows), plugins: rows ? plugins : [] });
    const send = rows
      ? () => list.dispatch(List.actions.rows(next()).edited())
      : createStore(Counter, { plugins }).send.incremented;
    const start = performance.now();
    for (let left = SESSION_LENGTH; left--;) send();
    return ((performance.now() - start) * 1000) / SESSION_LENGTH;
  });
}

const workloads = {
  depth,
  effects,
  testStep,
  datedTestStep: (rows: number) => testStep(rows, () => ({ due: new Date(0) })),
  recorded: (rows: number) => session(rows, true),
  unrecorded: (rows: number) => session(rows, false),
};

export type OwnWorkloadName = keyof typeof workloads;

const [name, size] = process.argv.slice(2) as [OwnWorkloadName, string];
console.log(JSON.stringify({ micros: await workloads[name](Number(size)) }));
