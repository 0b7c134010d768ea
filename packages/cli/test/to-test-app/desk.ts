import {
  action,
  Clock,
  each,
  Effect,
  feature,
  oneOf,
  optional,
  payload,
  Random,
  type StateOf,
  stored,
  Uuid,
} from 'detent';
import { Api, Config, Rate } from './services';

class Point {
  x = 0;
}

class Money {
  #cents: number;
  constructor(cents: number) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
}

export class Refusal extends Error {
  constructor(readonly status: number) {
    super(`refused with ${status}`);
  }
}

export const classes = {
  Point,
  Refusal,
  Money: { type: Money, encode: (m: Money) => m.cents, decode: (n: number) => new Money(n) },
};

export const Draft = stored<string>('draft', { debounce: 500 });

const Row = feature({
  name: 'Row',
  state: (id: string) => ({ id, done: false }),
  actions: { toggled: action(), "it's */ ${odd}": action() },
}).reduce({
  toggled: (state) => void (state.done = !state.done),
  "it's */ ${odd}": (state) => void (state.done = true),
});

const Editor = feature({
  name: 'Editor',
  state: () => ({ text: '' }),
  bindable: ['text'],
}).reduce({});

const Sheet = oneOf({ editor: Editor, row: Row });

type Results = { status: 'idle' } | { status: 'found'; hits: string[] };

export const Desk = feature({
  name: 'Desk',
  state: () => ({
    rows: [] as StateOf<typeof Row>[],
    sheet: null as StateOf<typeof Sheet> | null,
    results: { status: 'idle' } as Results,
    log: [] as unknown[],
    ticks: 0,
  }),
  actions: {
    added: payload<string | undefined>(),
    kept: payload<unknown>(),
    stamped: action(),
    priced: payload<string>(),
    opened: action(),
    typed: payload<string>(),
    trimmed: action(),
    echoed: payload<string[]>(),
    watched: action(),
    subscribed: action(),
    timerToggled: payload<boolean>(),
    drafted: payload<string>(),
    restored: action(),
    hooked: action(),
    broke: action(),
  },
  internal: { found: payload<string[]>(), heard: payload<unknown>(), ticked: payload<number>() },
  children: { rows: each(Row), sheet: optional(Sheet) },
}).reduce({
  added: (state, id, { deps }) => void state.rows.push(Row.state(id ?? deps.get(Uuid).next())),
  kept: (state, value) => void state.log.push(value),
  stamped(state, _, { deps }) {
    state.log.push([deps.get(Clock).now(), deps.get(Random).next(), deps.get(Config).limit]);
  },
  priced(state, currency, { deps }) {
    try {
      state.log.push(deps.get(Rate)(currency));
    } catch {
      state.log.push('no rate');
    }
  },
  opened: (state) => void (state.sheet = { case: 'editor', state: Editor.state() }),
  typed: (_state, query, { actions }) =>
    Effect.run(
      async ({ deps, send, signal }) => {
        deps.get(Api).stats.count('search');
        send(actions.found(await deps.get(Api).find(query, signal)));
      },
      { id: 'search', debounce: 300, catch: (error, { send }) => send(actions.heard(error)) },
    ),
  found: (state, hits) => void (state.results = { status: 'found', hits }),
  trimmed({ results }) {
    if (results.status === 'found') results.hits.pop();
  },
  echoed: (_state, texts, { actions }) =>
    Effect.merge(...texts.map((text) => Effect.send(actions.heard(text)))),
  watched: (_state, _, { actions }) =>
    Effect.run(async ({ deps, send, signal }) => {
      const api = deps.get(Api);
      try {
        for await (const text of api.news(signal)) send(actions.heard(text));
      } finally {
        api.stats.reset();
      }
    }),
  subscribed: (_state, _, { actions }) =>
    Effect.run(({ deps, send }) => deps.get(Api).subscribe((text) => send(actions.heard(text)))),
  heard: (state, what) => void state.log.push(what),
  timerToggled: (_state, isOn, { actions }) =>
    isOn
      ? Effect.run(
          async ({ deps, send, signal }) => {
            for await (const now of deps.get(Clock).timer(1000, signal)) send(actions.ticked(now));
          },
          { id: 'timer', cancelInFlight: true },
        )
      : Effect.cancel('timer'),
  ticked: (state) => void state.ticks++,
  drafted: (_state, text) => Draft.save(text),
  restored: (state, _, { deps }) => void state.log.push(Draft.load(deps)),
  hooked: (state) => void state.log.push(() => {}),
  broke() {
    throw new RangeError('out of\u001b[2J range');
  },
});

export const hasFewRows = ({ rows }: { rows: readonly unknown[] }): boolean => rows.length < 2;
