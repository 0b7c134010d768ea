import {
  type Action,
  type ActionOf,
  attempt,
  createStore,
  Effect,
  feature,
  action,
  payload,
  type Immutable,
  type Result,
  type StateOf,
  step,
  type Store,
  type ViewState,
} from 'detent';
import { describe, expectTypeOf, it } from 'vitest';
import { z } from 'zod';
import { App, Counter, Editor, Folder, type FolderState, Todo } from './fixtures/features';

describe('with no annotation', () => {
  it('infers the state and its arguments', () => {
    expectTypeOf<StateOf<typeof Counter>>().toEqualTypeOf<{ count: number; fact: string | null }>();
    expectTypeOf(Counter.state).parameters.toEqualTypeOf<[count?: number]>();
    expectTypeOf<StateOf<typeof Folder>>().toEqualTypeOf<FolderState>();
  });

  it('infers an effect’s state, also inside merge, concat and catch', () => {
    feature({
      name: 'F',
      state: () => ({ list: [1] }),
      actions: { a: action(), b: action() },
    }).reduce({
      a: () =>
        Effect.run(({ state }) => expectTypeOf(state.list).toEqualTypeOf<readonly number[]>(), {
          catch: (_, { state }) => expectTypeOf(state.list).toEqualTypeOf<readonly number[]>(),
        }),
      b: () =>
        Effect.merge(
          Effect.cancel('x'),
          Effect.concat(
            Effect.none,
            Effect.run(({ state }) => expectTypeOf(state.list).toEqualTypeOf<readonly number[]>()),
          ),
        ),
    });
  });

  it('accepts a shared effect that reads a part of the state', () => {
    const shared = () => Effect.run<{ list: number[] }>(({ state }) => state.list.length);
    feature({
      name: 'F',
      state: () => ({ list: [1], more: '' }),
      actions: { a: action(), b: action() },
    }).reduce({
      a: shared,
      b: () => Effect.merge(shared(), Effect.none),
    });
    feature({ name: 'G', state: () => ({ more: '' }), actions: { a: action() } }).reduce({
      // @ts-expect-error -- this state has no list
      a: shared,
    });
  });

  it('types the creator tree, and narrows by type and by match', () => {
    expectTypeOf(App.actions.todos('a').toggled().type).toEqualTypeOf<'todos.toggled'>();
    expectTypeOf(App.actions.destination.dismiss().type).toEqualTypeOf<'destination.dismiss'>();
    expectTypeOf(
      App.actions.destination.confirm.deleteConfirmed().type,
    ).toEqualTypeOf<'destination.confirm.deleteConfirmed'>();
    expectTypeOf(App.actions.path(0).counter.factLoaded('x').payload).toEqualTypeOf<string>();
    expectTypeOf(App.actions.path.popFrom(0).type).toEqualTypeOf<'path.popFrom'>();
    expectTypeOf(
      Folder.actions.folders('a').folders('b').toggled().type,
    ).toEqualTypeOf<'folders.folders.toggled'>();

    const known = App.actions.added('a') as ActionOf<typeof App>;
    if (known.type === 'header.factLoaded') expectTypeOf(known.payload).toEqualTypeOf<string>();
    const unknown: Action = known;
    if (App.actions.added.match(unknown)) expectTypeOf(unknown.payload).toEqualTypeOf<string>();
    expectTypeOf(App.actions.added.extract(unknown)).toEqualTypeOf<string | undefined>();
  });

  it('types scopes, with null only where a child may be absent', () => {
    const store = createStore(App);
    expectTypeOf(store.scope('header')).toEqualTypeOf<Store<typeof Counter>>();
    expectTypeOf(store.scope('todos', 'a')).toEqualTypeOf<Store<typeof Todo> | null>();
    expectTypeOf(store.scope('destination', 'edit')).toEqualTypeOf<Store<typeof Editor> | null>();
    expectTypeOf(store.scope('path', 0, 'counter')).toEqualTypeOf<Store<typeof Counter> | null>();
    const tree = createStore(Folder);
    expectTypeOf(tree.scope('folders', 'a', 'folders', 'b')).toEqualTypeOf<Store<
      typeof Folder
    > | null>();
    tree.dispatch(Folder.actions.folders('a').folders('b').toggled());
  });

  it('gives listeners the ids between them and the descendant', () => {
    feature({ name: 'Outer', state: () => ({ app: App.state() }), children: { app: App } }).reduce({
      app: {
        todos: {
          toggled: (_s, _p, { ids }) => void expectTypeOf(ids).toEqualTypeOf<readonly [string]>(),
        },
        path: {
          popFrom: (_s, id, { ids }) =>
            void expectTypeOf([id, ids] as const).toEqualTypeOf<readonly [number, readonly []]>(),
          counter: {
            reachedTen: (_s, _p, { ids }) =>
              void expectTypeOf(ids).toEqualTypeOf<readonly [number]>(),
          },
        },
      },
    });
  });

  it('types the hooks, step and attempt', async () => {
    Counter.after((state, { type }) => {
      expectTypeOf(state.count).toBeNumber();
      expectTypeOf(type).toEqualTypeOf<
        'incremented' | 'factRequested' | 'factLoaded' | 'reachedTen'
      >();
    }).onChange(
      (state) => state.fact,
      (_, fact) => Effect.run(({ state }) => expectTypeOf(state.fact).toEqualTypeOf(fact)),
    );
    expectTypeOf(
      step(Counter, Counter.state(), Counter.actions.incremented()).state.count,
    ).toBeNumber();
    expectTypeOf(await attempt(async () => 1)).toEqualTypeOf<Result<number>>();
  });

  it('takes a payload’s type from the input of its schema', () => {
    feature({
      name: 'F',
      state: () => ({}),
      actions: { typed: payload(z.string().transform(Number)) },
    }).reduce({
      typed: (_, text) => void expectTypeOf(text).toEqualTypeOf<string>(),
    });
  });
});

describe('what a view reads', () => {
  it('can be sent back', () => {
    const store = createStore(App);
    store.send.editTapped(store.state.todos[0]!);
    store.dispatch(App.actions.path.push({ case: 'edit', state: { todo: store.state.todos[0]! } }));
    createStore(Folder, { state: Folder.state('copy', createStore(Folder).state.folders) });
    store.scope('todos', 'a')?.send.set({ title: 'x' });
    expectTypeOf(createStore(App, { state: store.state })).toEqualTypeOf(store);
  });

  it('lacks private keys at any depth', () => {
    expectTypeOf<keyof ViewState<typeof Todo>>().toEqualTypeOf<'id' | 'title' | 'done'>();
    expectTypeOf<keyof ViewState<typeof App>['todos'][number]>().toEqualTypeOf<
      'id' | 'title' | 'done'
    >();
    expectTypeOf<ViewState<typeof Folder>['folders'][0]['folders'][0]['open']>().toBeBoolean();
  });

  it('keeps a class’s private members, tuples and recursive types', () => {
    class Money {
      #cents = 0;
      get cents() {
        return this.#cents;
      }
    }
    type Json = string | Json[] | { [key: string]: Json };
    expectTypeOf<Immutable<{ price: Money }>['price']>().toEqualTypeOf<Money>();
    expectTypeOf<Immutable<[1, string[]]>>().toEqualTypeOf<readonly [1, readonly string[]]>();
    feature({
      name: 'F',
      state: () => ({ json: '' as Json, price: new Money() }),
      actions: { got: payload<{ json: Json; price: Money }>() },
    }).reduce({
      got(state, { json, price }) {
        state.json = json;
        state.price = price;
      },
    });
  });
});
