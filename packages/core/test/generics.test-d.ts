import {
  type Action,
  action,
  type ActionOf,
  type ActionSpec,
  type AnyFeature,
  type ArgsOf,
  attempt,
  createStore,
  each,
  Effect,
  emptyStack,
  equal,
  type Feature,
  feature,
  type Immutable,
  loadableList,
  oneOf,
  optional,
  payload,
  type Result,
  shared,
  stack,
  type StateOf,
  step,
  type Store,
  type StoreOptions,
} from 'detent';
import { describe, expectTypeOf, it } from 'vitest';
import { Counter, Editor, Todo } from './fixtures/features';
import { Gate, Product } from './fixtures/shared-features';

interface Remembering<F> {
  readonly groupBy?: (action: ActionOf<F>) => unknown;
}

function remembering<F extends AnyFeature>(child: F, { groupBy }: Remembering<NoInfer<F>> = {}) {
  return feature({
    name: `Remembering(${child.name})`,
    state: (...args: ArgsOf<F>) => {
      const now = child.state(...args);
      const earlier: StateOf<F>[] = [];
      return { now, noted: now, earlier, group: null as unknown };
    },
    actions: { backTapped: action() },
    delegate: { wentBack: payload<StateOf<F>>() },
    children: { now: child },
  })
    .reduce({
      backTapped(state, _, { actions }) {
        state.now = state.noted = state.earlier.pop() ?? state.now;
        return Effect.run(({ send, latest }) => send(actions.wentBack(latest().now)));
      },
    })
    .after((state, action) => {
      if (!action.type.startsWith('now.') || equal(state.now, state.noted)) return;
      const group = groupBy?.({ ...action, type: action.type.slice('now.'.length) });
      if (group === undefined || group !== state.group) state.earlier.push(state.noted);
      state.group = group;
      state.noted = state.now;
    })
    .onChange(
      (state) => state.now,
      (state) => void state.earlier.splice(0, state.earlier.length - 9),
    );
}

describe('a function that wraps any feature', () => {
  it('keeps the child’s arguments, state and actions', () => {
    const Wrapped = remembering(Counter, {
      groupBy: (action) =>
        action.type === 'factLoaded' && expectTypeOf(action.payload).toBeString(),
    });
    expectTypeOf(Wrapped.state).parameters.toEqualTypeOf<[count?: number]>();
    expectTypeOf<ArgsOf<typeof Counter>>().toEqualTypeOf<[count?: number]>();
    expectTypeOf(Wrapped.state().earlier).toEqualTypeOf<StateOf<typeof Counter>[]>();
    expectTypeOf(createStore(Wrapped).scope('now')).toEqualTypeOf<Store<typeof Counter>>();
    remembering(Counter, {
      // @ts-expect-error -- that is the wrapper's name for it
      groupBy: (action) => action.type === 'now.incremented',
    });
  });

  it('keeps what the child needs', () => {
    // @ts-expect-error -- its state needs an argument
    createStore(remembering(Editor));
    // @ts-expect-error -- nothing holds the cart
    createStore(remembering(Product));
    createStore(remembering(Product), { shared: { cart: { skus: [] } } });
  });

  it('can be wrapped again, also by another such function', () => {
    const twice = <F extends AnyFeature>(child: F) =>
      remembering(remembering(child)).after((state) => void state.now.earlier.pop());
    expectTypeOf(twice(Counter).state(1).now.now.count).toBeNumber();
    expectTypeOf(
      twice(Counter).actions.now.now.incremented().type,
    ).toEqualTypeOf<'now.now.incremented'>();
    expectTypeOf(remembering(Gate).actions.now.welcome.picked('cy').payload).toBeString();
  });

  it('holds the child in any way', () => {
    function browser<F extends AnyFeature<{ id: string }>>(child: F) {
      return feature({
        name: 'Browser',
        state: (...args: ArgsOf<F>) => ({
          rows: [] as StateOf<F>[],
          sheet: null as StateOf<F> | null,
          path: emptyStack<StateOf<F>>(),
          pinned: child.state(...args),
        }),
        actions: { opened: payload<string>(), added: payload<StateOf<F>>() },
        children: {
          rows: each(child),
          sheet: optional(child),
          path: stack(child),
          pinned: shared(child),
        },
      }).reduce({
        opened(state, id) {
          state.sheet = state.rows.find((row) => row.id === id) ?? null;
        },
        added(state, row, { actions }) {
          state.rows.push(row);
          return Effect.send(actions.opened(row.id));
        },
      });
    }
    const store = createStore(browser(Product), { shared: {} });
    expectTypeOf(store.scope('rows', 'a')).toEqualTypeOf<Store<typeof Product> | null>();
    // @ts-expect-error -- a counter has no id
    browser(Counter);

    const unchecked = <F extends AnyFeature>(child: F) =>
      feature({
        name: 'List',
        state: () => ({ rows: [] as StateOf<F>[] }),
        children: { rows: each(child) },
      }).reduce({});
    expectTypeOf(unchecked(Todo).actions.rows('a').toggled().type).toEqualTypeOf<'rows.toggled'>();
    const either = <F extends AnyFeature>(child: F) => oneOf({ child, counter: Counter });
    expectTypeOf(either(Todo).actions.child.toggled().type).toEqualTypeOf<'child.toggled'>();
  });
});

it('a function makes a feature for any type of value', () => {
  function picker<T>(search: () => Promise<T[]>, fallback: T) {
    return feature({
      name: 'Picker',
      state: () => ({ choices: [] as T[], picked: fallback }),
      actions: { opened: action(), picked: payload<T>() },
      internal: { found: payload<Result<T[]>>() },
    })
      .reduce({
        opened: (_state, _, { actions }) =>
          Effect.run(async ({ send }) => {
            send(actions.found(await attempt(search)));
            send(actions.picked(fallback));
            // @ts-expect-error -- another feature's
            send(Counter.actions.incremented());
          }),
        picked(state, choice) {
          state.picked = choice;
        },
        found(state, result) {
          if (result.ok) state.choices = result.value;
        },
      })
      .subscription(
        (state) => state.picked,
        () => Effect.none,
      );
  }
  const Picker = picker(async () => [{ code: 1 }], { code: 0 });
  expectTypeOf(createStore(Picker).state.picked.code).toBeNumber();
  Picker.actions.found.ok.where(({ value }) => value[0]?.code === 1);
});

describe('code that is written for any feature', () => {
  it('makes a store, and steps', () => {
    const start = <F extends AnyFeature>(root: F, state: Immutable<StateOf<F>>) =>
      createStore(root, { state });
    const forward = <F extends AnyFeature>(...args: Parameters<typeof createStore<F>>) =>
      createStore<F>(...args);
    const configure = <F extends AnyFeature>(
      root: F,
      options: StoreOptions<F> & { state: unknown },
    ) => createStore(root, options);
    const next = <F extends AnyFeature>(
      root: F,
      state: Immutable<StateOf<F>>,
      action: ActionOf<F>,
    ) => step(root, state, action).state;
    const list = <Row extends AnyFeature>(root: ReturnType<typeof loadableList<Row>>) =>
      createStore(root);

    expectTypeOf(start(Counter, Counter.state())).toEqualTypeOf<Store<typeof Counter>>();
    expectTypeOf(forward(Counter)).toEqualTypeOf<Store<typeof Counter>>();
    expectTypeOf(configure(Counter, { state: Counter.state() })).toEqualTypeOf<
      Store<typeof Counter>
    >();
    expectTypeOf(next(Counter, Counter.state(), Counter.actions.incremented()).count).toBeNumber();
    expectTypeOf(list).toBeFunction();
    createStore(Counter as AnyFeature);
  });

  it('narrows an action that may be missing, within the checker’s memory', () => {
    function typeOf<F extends AnyFeature>(_root: F, find: () => ActionOf<NoInfer<F>> | undefined) {
      const found = find();
      const action: Action = found ? found : { type: 'none' };
      return action.type;
    }
    expectTypeOf(typeOf(Counter, () => undefined)).toBeString();
  });

  it('spells a feature’s type by hand', () => {
    type Flag = Feature<{
      state: { on: boolean };
      args: [];
      view: { flipped: ActionSpec<[]> };
      internal: Record<never, never>;
      delegate: Record<never, never>;
      children: Record<never, never>;
      private: never;
      bindable: never;
    }>;
    const Flag: Flag = feature({
      name: 'Flag',
      state: () => ({ on: false }),
      actions: { flipped: action() },
    }).reduce({ flipped() {} });
    expectTypeOf(createStore(Flag).state.on).toBeBoolean();
  });
});
