import {
  action,
  createStore,
  each,
  Effect,
  feature,
  oneOf,
  optional,
  payload,
  shared,
  step,
} from 'detent';
import { describe, expect, it, vi } from 'vitest';
import { holding, Session, user } from './fixtures/sharing';
import { thrownBy, watch } from './fixtures/watch';
import { hasResolved, work } from './fixtures/work';

const User = user();
const App = holding(User);
const parentOf = (children, listeners = {}, name = 'Parent') =>
  feature({
    name,
    state: () => ({}),
    children,
  }).reduce(listeners);
const sharedIn = (store) => {
  let seen;
  store.send.did((_, { shared }) => void (seen = shared));
  return seen;
};
const toSession =
  (handler) =>
  (_, { actions }) =>
    Effect.send(actions.session.did(handler));

describe('a use', () => {
  it('means the nearest ancestor’s shared child, so two branches have two values', () => {
    const Two = parentOf({ session: shared(Session), near: User, left: App, right: App });
    const app = (name) => ({ ...App.state(), session: Session.state(name) });
    const state = {
      session: Session.state('Root'),
      near: User.state(),
      left: app('L'),
      right: app('R'),
    };
    const { store } = watch(Two, { state });
    const users = [store.scope('near'), store.scope('left', 'top'), store.scope('right', 'top')];
    expect(users.map((each) => sharedIn(each).session.user)).toEqual(['Root', 'L', 'R']);
  });

  it('can be a shared feature’s own, of one that is held beside it', () => {
    const Both = parentOf({ session: shared(Session), profile: shared(User) });
    const { store } = watch(Both, {
      state: { session: Session.state('Al'), profile: User.state() },
    });
    expect(sharedIn(store.scope('profile')).session.user).toBe('Al');
  });

  it('has the holder’s scope, also after the user has gone', () => {
    const { store } = watch(App, { state: App.state([1]) });
    const row = store.scope('rows', 1);
    store.send.did((state) => void state.rows.pop());
    expect(row.scope('session')).toBe(store.scope('session'));
  });

  it.each([
    ['nothing holds it', () => parentOf({ a: each(User) }), 'no ancestor holds it'],
    ['the child is not shared', () => parentOf({ session: Session, a: User }), 'no ancestor'],
    [
      'another feature has the key',
      () => parentOf({ session: shared(parentOf({}, {}, 'Other')), a: User }),
      'Parent shares Other under that key',
    ],
  ])('is an error that names the user and the fix if %s', (_, make, why) => {
    const { code, message } = thrownBy(() => createStore(make()));
    expect(code).toBe('missing-shared');
    expect(message).toMatch(
      /^User: it uses `session: Session`[^]*shared\(Session\)[^]*shared: \{\}/,
    );
    expect(message).toContain(why);
  });

  it.each([
    [
      '`shared` in a wrapper',
      () => optional(shared(Session)),
      'directly in a feature’s `children`',
    ],
    ['`shared` round a list', () => shared(each(User)), 'must be a feature'],
    ['a use of a list', () => user({}, { uses: { all: each(User) } }), 'must be a feature'],
    [
      'a name that is taken',
      () => user({}, { uses: { did: Session } }),
      'both `actions` and `uses`',
    ],
    ['a misspelt listener', () => user({ session: { signedOt() {} } }), 'mean `signedOut`'],
  ])('refuses %s when it is defined', (_, define, words) => {
    expect(thrownBy(define)).toMatchObject({
      code: 'invalid-definition',
      message: expect.stringContaining(words),
    });
  });
});

describe('an action for a shared feature', () => {
  it('has the holder’s path, whoever sent it', () => {
    const actions = [];
    const plugin = { attach: () => ({ onAction: ({ action }) => actions.push(action) }) };
    const { store } = watch(App, { state: App.state([7]), plugins: [plugin] });
    store.scope('rows', 7).send.did((_, { actions }) => Effect.send(actions.session.visited()));
    store.scope('rows', 7).dispatch(User.actions.session.visited());
    expect(actions.slice(1)).toEqual([{ type: 'session.visited' }, { type: 'session.visited' }]);
  });

  it.each([
    ['row', ['rows', 1]],
    ['root', []],
  ])(
    'has effects that outlive a cancel at the %s and the sender, and are waited for',
    async (_, path) => {
      const { store } = watch(App, { state: App.state([1]) });
      const job = work();
      const sent = User.actions.did(toSession(() => job.effect));
      const handle = store
        .scope(...path)
        .dispatch(path.length ? sent : App.actions.rows(1).did(sent.payload));
      handle.cancel();
      store.send.did((state) => void state.rows.pop());
      expect([job.status, await hasResolved(handle.finished)]).toEqual(['running', false]);
      await job.finish();
      expect(await hasResolved(handle.finished)).toBe(true);
    },
  );

  it('is delivered although its sender has gone by its turn', () => {
    const Closing = holding(User, {
      sheet: { did: (state, work) => void (work.closes && (state.sheet = null)) },
    });
    const { store } = watch(Closing, { state: { ...App.state(), sheet: User.state() } });
    const close = Object.assign(() => {}, { closes: true });
    store.scope('sheet').send.did((_, { actions }) =>
      Effect.run(({ send }) => {
        send(actions.did(close));
        send(actions.session.visited());
      }),
    );
    expect(store.state).toMatchObject({ sheet: null, session: { visits: 1 } });
  });

  it('is reported with what an effect can reach, if the feature does not use it', () => {
    const { store, reported } = watch(holding(user({}, { uses: undefined })));
    store.scope('top').send.did(() => Effect.send({ type: 'session.visited' }));
    expect(reported('unknown-action').message).toContain(
      'An effect reaches only its own feature, that feature’s children and what it `uses`',
    );
  });
});

it('a scope dispatches to what only its children use, which its effects cannot reach', () => {
  const Middle = feature({
    name: 'Middle',
    state: () => ({ user: User.state() }),
    actions: { did: payload() },
    children: { user: User },
  }).reduce({ did: (_, work) => work() });
  const { store, reported } = watch(holding(Middle));
  const visited = Middle.actions.session.visited();
  store.scope('top').dispatch(visited);
  store.scope('top').send.did(() => Effect.send(visited));
  reported('unknown-action');
  expect(store.state.session.visits).toBe(1);
});

describe('listeners', () => {
  function listening(onSignIn = () => {}) {
    const order = [];
    const note = (what) => () => void order.push(what);
    const Row = user({
      session: {
        signedIn(state, _, { shared }) {
          order.push(state.id);
          state.seen = shared.session.user;
          return onSignIn(state);
        },
      },
    })
      .onChange(
        (state) => state.seen,
        (state) => void order.push(`${state.id} changed`),
      )
      .after(note('row after'));
    const List = parentOf({ rows: each(Row) })
      .onChange((state) => state.rows, note('list changed'))
      .after(note('list after'));
    const Root = parentOf(
      { list: List, session: shared(Session), last: Row },
      { session: { signedIn: note('holder') } },
    ).after(note('holder after'));
    const rows = ['b', 'a'].map((id) => Row.state(id));
    const state = { list: { rows }, session: Session.state(), last: Row.state('z') };
    return { order, ...watch(Root, { state }) };
  }

  it('run in the order of the tree, each with its onChange, and before the holder', () => {
    const { store, order, log } = listening();
    store.scope('session').send.signedIn('Al');
    expect(order.join(', ')).toBe(
      'b, b changed, a, a changed, list changed, z, z changed, holder, holder after',
    );
    expect(store.state.list.rows.map(({ seen }) => seen)).toEqual(['Al', 'Al']);
    expect(log).toEqual(['session.signedIn']);
  });

  it('are all or nothing with the shared feature’s own handler', () => {
    const job = work();
    const { store } = listening(({ id }) => (id === 'z' ? JSON.parse('') : job.effect));
    const before = store.state;
    expect(() => store.scope('session').send.signedIn('Al')).toThrow(SyntaxError);
    expect([store.state === before, job.status]).toEqual([true, 'not started']);
  });

  it('do not run for an ancestor’s edit of the shared state', () => {
    const heard = vi.fn();
    const { store } = watch(holding(user({ session: { signedIn: heard } })));
    store.send.did((state) => void (state.session.user = 'Al'));
    expect(heard).not.toHaveBeenCalled();
    expect(sharedIn(store.scope('top')).session.user).toBe('Al');
  });

  it('hear the actions of a shared feature’s rows, with their ids', () => {
    const Item = user({}, { uses: undefined });
    const Items = parentOf({ all: each(Item) }, {}, 'Items');
    const heard = [];
    const listener = { all: { did: (_state, _, { ids }) => void heard.push(ids) } };
    const Reader = user({ items: listener }, { uses: { items: Items } });
    const state = { items: { all: [Item.state(4)] }, reader: Reader.state() };
    const { store } = watch(parentOf({ items: shared(Items), reader: Reader }), { state });
    store
      .scope('reader')
      .scope('items', 'all', 4)
      .send.did(() => {});
    expect(heard).toEqual([[4]]);
  });
});

describe('`shared`', () => {
  it('is frozen, and in an effect is as it was when that was returned, unlike `latest()`', () => {
    const { store } = watch(App);
    const job = work();
    store.scope('top').send.did(() => job.effect);
    store.scope('session').send.signedIn('Al');
    store.scope('top').send.did((state) => void (state.seen = 'new'));
    const { shared, state, latest } = job.context;
    expect([shared.session.user, state.seen, latest().seen]).toEqual([null, null, 'new']);
    expect([shared, shared.session].every(Object.isFrozen)).toBe(true);
  });

  it('costs the rows that do not listen nothing, and they are not told', () => {
    const read = vi.fn();
    class Row {
      get id() {
        read();
        return 1;
      }
    }
    const Quiet = user({ session: { signedOut() {} } });
    const Root = holding(Quiet);
    const { store } = watch(Root, { state: { ...Root.state(), rows: [new Row()] } });
    const told = vi.fn();
    store.scope('top').subscribe(told);
    read.mockClear();
    store.scope('session').send.signedIn('Al');
    expect([read.mock.calls, told.mock.calls]).toEqual([[], []]);
    store.scope('session').send.expired();
    expect(read).toHaveBeenCalled();
  });
});

describe('with the `shared` option', () => {
  const Forgetful = user({ session: { signedOut: (state) => void (state.seen = 'out') } });

  it('the store holds the real feature, and leaves it out of `state`', () => {
    const { store, log } = watch(Forgetful, { shared: { session: Session.state('Al') } });
    expect(store.scope('session').state.user).toBe('Al');
    store.send.did((_, { actions }) => Effect.send(actions.session.expired()));
    expect(log).toEqual(['did', 'session.expired', 'session.signedOut']);
    expect(store.state).toEqual({ id: 0, seen: 'out' });
  });

  it('it also holds what its children need, and what that needs', () => {
    const Deep = user({}, { name: 'Deep', uses: { profile: User } });
    const Middle = parentOf({ deep: Deep });
    const { store } = watch(Middle, { shared: {}, state: { deep: Deep.state() } });
    store.dispatch(Middle.actions.session.signedIn('Al'));
    expect(sharedIn(store.scope('deep').scope('profile')).session.user).toBe('Al');
  });

  it('disposing it ends the shared feature’s effects', async () => {
    const { store } = watch(User, { shared: {} });
    const job = work();
    store.send.did(toSession(() => job.effect));
    await store.dispose();
    expect(job.status).toBe('cancelled');
  });

  it('`step` gives them beside the state', () => {
    const result = step(Forgetful, User.state(), User.actions.session.expired(), {
      shared: { session: Session.state('Al') },
    });
    expect(result).toEqual({
      state: User.state(),
      shared: { session: Session.state() },
      effect: Effect.send(User.actions.session.signedOut()),
    });
  });

  it('two features under one key, or a key that is not used, are errors', () => {
    const Other = user({}, { uses: { session: parentOf({}, {}, 'Guest') } });
    const clash = thrownBy(() => createStore(parentOf({ a: User, b: Other }), { shared: {} }));
    expect(clash.code).toBe('shared-clash');
    expect(clash.message).toContain('`session` stands for both Session and Guest');
    const stray = thrownBy(() => createStore(User, { shared: { sesion: {} } }));
    expect(stray.code).toBe('unknown-shared');
    expect(stray.message).toContain('`sesion` (the keys are: session)');
  });
});

it('`step` names a row’s action for a shared feature as the root does', () => {
  const visit = (_, { actions }) => Effect.send(actions.session.visited());
  const { effect } = step(App, App.state([1]), App.actions.rows(1).did(visit));
  expect(effect).toEqual(Effect.send(App.actions.session.visited()));
});

describe('a oneOf as the root', () => {
  const SignedOut = feature({
    name: 'SignedOut',
    state: () => ({ tries: 0 }),
    actions: { tried: action(), did: payload() },
    delegate: { entered: payload() },
  }).reduce({ tried: (state) => void state.tries++, did: (_, work) => work() });
  const Screens = oneOf({ signedOut: SignedOut, signedIn: Session });
  const state = { case: 'signedOut', state: SignedOut.state() };

  it('runs the case that it is in', () => {
    const { store } = watch(Screens, { state });
    store.dispatch(Screens.actions.signedOut.tried());
    expect([store.scope('signedOut').state, store.scope('signedIn')]).toEqual([{ tries: 1 }, null]);
  });

  it('changes case in a listener, which ends the old case’s effects', () => {
    const Root = Screens.reduce({
      signedOut: {
        entered(screen, name) {
          screen.case = 'signedIn';
          screen.state = Session.state(name);
        },
      },
    });
    const { store } = watch(Root, { state });
    const job = work();
    store.scope('signedOut').send.did(() => job.effect);
    store.dispatch(Root.actions.signedOut.entered('Al'));
    expect([store.scope('signedIn').state.user, job.status]).toEqual(['Al', 'cancelled']);
  });

  it('needs a first state', () => {
    expect(thrownBy(() => createStore(Screens)).code).toBe('invalid-state');
  });
});

it('a creator has cases within its payload', () => {
  const { did } = App.actions.rows(1);
  const [good, bad] = [did({ ok: true, value: 2 }), did({ ok: false, error: 'no' })];
  const elsewhere = App.actions.rows(2).did(good.payload);
  const matched = (path) => [good, bad, elsewhere, did(null)].map((each) => path.match(each));
  expect(matched(did.ok)).toEqual([true, false, false, false]);
  expect(matched(did.failed)).toEqual([false, true, false, false]);
  expect(matched(did.where((result) => !result))).toEqual([false, false, false, true]);
  expect(matched(did.ok.where(({ value }) => value > 2))).toEqual([false, false, false, false]);
});
