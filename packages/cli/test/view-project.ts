import { makeProject } from './project';

export const logOf = (...entries) => entries.map((entry) => `${JSON.stringify(entry)}\n`).join('');

const shop = `
import { action, dependency, Effect, feature, payload, Uuid } from 'detent';
export const Prices = dependency('Prices', {
  live: () => ({ of: async (name: string) => name.length * 100 }),
});
export const Shop = feature({
  name: 'Shop',
  state: () => ({ count: 0, note: null as unknown, items: [] as { id: string; name: string }[] }),
  actions: { counted: action(), noted: payload(), added: payload<string>(), crashed: payload() },
  internal: { priced: payload<number>() },
}).reduce({
  counted(state) { state.count += 1; },
  noted(state, note) { state.note = note; },
  added(state, name, { deps, actions }) {
    state.items.push({ id: deps.get(Uuid).next(), name });
    return Effect.run(async ({ send, deps }) => send(actions.priced(await deps.get(Prices).of(name))));
  },
  priced(state, price) { state.note = { price }; },
  crashed(_, message) { throw new TypeError(message); },
});`;

const record = `
import { writeFileSync } from 'node:fs';
import { createStore, Uuid } from 'detent';
import { recorder } from 'detent/replay';
import { Shop } from './shop';
const tape = recorder({ answers: true });
const store = createStore(Shop, {
  plugins: [tape],
  dependencies: (d) => d.set(Uuid, { next: () => 'id-' + store.state.items.length }),
});
const milk = store.send.added('Milk');
store.send.counted();
await milk.finished;
store.send.counted();
await store.send.added('Green tea').finished;
writeFileSync('shop.jsonl', tape.text());
try { store.send.crashed('out of stock'); } catch {}
store.send.counted();
writeFileSync('crash.jsonl', tape.text());`;

/**
 * shop.jsonl is added, counted, priced (from 1), counted, added, priced (from 5).
 * crash.jsonl goes on with crashed, counted. With changed.ts, action 4 diverges.
 */
export function shopProject() {
  const project = makeProject({
    'shop.ts': shop,
    'changed.ts': shop.replace('+= 1', '+= state.count + 1'),
    'record.ts': record,
  });
  const jiti = 'node_modules/detent/node_modules/jiti/lib/jiti-cli.mjs';
  const { status, stderr } = project.node([jiti, 'record.ts']);
  if (status) throw new Error(stderr);
  return project;
}
