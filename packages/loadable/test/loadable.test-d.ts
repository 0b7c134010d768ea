import {
  createStore,
  dependency,
  Effect,
  feature,
  action,
  type Immutable,
  Loadable,
  loadable,
  loadableList,
  loadablePicker,
  payload,
} from 'detent';
import { describe, expectTypeOf, it } from 'vitest';

interface User {
  id: number;
  tags: string[];
}

declare const api: { user(id: number, signal: AbortSignal): Promise<User>; all(): Promise<User[]> };
const Api = dependency('Api', { live: () => api });

const Everyone = loadable({ name: 'Everyone', load: ({ deps }) => deps.get(Api).all() });
const Profile = loadable({
  name: 'Profile',
  load: ({ deps, signal }, id: number) => deps.get(Api).user(id, signal),
});
const Row = feature({
  name: 'Row',
  state: (user: User) => ({ ...user, open: false }),
  actions: { opened: action() },
}).reduce({ opened() {} });

describe('Loadable', () => {
  it('has a sure value only when loaded', () => {
    const user = createStore(Profile, { state: Profile.state(1) }).state;
    expectTypeOf(user.value).toEqualTypeOf<Immutable<User> | undefined>();
    if (user.status === 'loaded') expectTypeOf(user.value).toEqualTypeOf<Immutable<User>>();
    expectTypeOf(Loadable.map(user, ({ id }) => id)).toEqualTypeOf<Loadable<number>>();
  });

  it('is written in a handler without casts', () => {
    feature({
      name: 'Own',
      state: () => ({ user: Loadable.notRequested<User>() }),
      actions: {
        began: action(),
        beganAfresh: action(),
        came: payload<User>(),
        broke: payload<unknown>(),
      },
    }).reduce({
      began: (state) => void (state.user = Loadable.loading(state.user)),
      beganAfresh: (state) => void (state.user = Loadable.loading()),
      came: (state, user) => void (state.user = Loadable.loaded(user)),
      broke: (state, error) => void (state.user = Loadable.failed(error, state.user)),
    });
  });
});

describe('loadable', () => {
  it('takes its input from the second parameter of load', () => {
    expectTypeOf(Profile.state).parameters.toEqualTypeOf<[input: number]>();
    expectTypeOf(Profile.state(1).input).toEqualTypeOf<number>();
    // @ts-expect-error The input is a number.
    Profile.actions.inputChanged('1');
  });

  it('has no input without one', () => {
    expectTypeOf(Everyone.state).parameters.toEqualTypeOf<[]>();
    expectTypeOf<keyof typeof store.send>().toEqualTypeOf<'loadRequested' | 'cancelRequested'>();
    const store = createStore(Everyone);
    expectTypeOf(store.state.value).toEqualTypeOf<Immutable<User[]> | undefined>();
  });

  it('is a child like any other', () => {
    feature({
      name: 'Page',
      state: () => ({ everyone: Everyone.state(), profile: Profile.state(1) }),
      children: { everyone: Everyone, profile: Profile },
    }).reduce({
      everyone: {
        loadSucceeded(state, users, { actions }) {
          expectTypeOf(users).toEqualTypeOf<User[]>();
          state.profile.value?.tags.push('seen');
          return Effect.send(actions.profile.inputChanged(users.length));
        },
      },
    });
  });
});

describe('loadableList', () => {
  it('knows its rows’ state, ids and actions', () => {
    const List = loadableList({
      name: 'List',
      row: Row,
      load: async ({ deps }, tag: string) =>
        (await deps.get(Api).all()).filter(({ tags }) => tags.includes(tag)).map(Row.state),
      merge: (current, fresh) => ({ ...fresh, open: current.open }),
    });
    const store = createStore(List, { state: List.state('admin') });
    expectTypeOf(store.scope('rows', 1)?.state.open).toEqualTypeOf<boolean | undefined>();
    expectTypeOf(List.actions.rows(1).opened().type).toEqualTypeOf<'rows.opened'>();
    store.send.rowMoved({ id: 1, to: 0 });
    // @ts-expect-error These rows' ids are numbers.
    store.send.rowDeleted('1');
  });

  it('refuses a load of anything but the row’s states, and a row with no id', () => {
    // @ts-expect-error A User is not a Row's state.
    loadableList({ name: 'List', row: Row, load: ({ deps }) => deps.get(Api).all() });
    // @ts-expect-error Its state has no id.
    loadableList({ name: 'List', row: Everyone, load: () => [] });
  });
});

describe('loadablePicker', () => {
  it('selects by the type of its options’ ids', () => {
    const Picker = loadablePicker({ name: 'Picker', load: ({ deps }) => deps.get(Api).all() });
    expectTypeOf(Picker.state().selection).toEqualTypeOf<number | null>();
    // @ts-expect-error These options' ids are numbers.
    Picker.actions.picked('1');
    // @ts-expect-error An option needs an id.
    loadablePicker({ name: 'Picker', load: () => [{ name: 'x' }] });
  });
});
