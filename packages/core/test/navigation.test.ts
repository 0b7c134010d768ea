import {
  action,
  dialog,
  Effect,
  emptyStack,
  oneOf,
  optional,
  payload,
  pop,
  popAll,
  popTo,
  push,
  stack,
} from 'detent';
import { describe, expect, it } from 'vitest';
import { App, Todo } from './fixtures/features';
import { places } from './fixtures/places';
import { change, family, note, noted, Puppet, puppet, start } from './fixtures/puppet';
import { watch } from './fixtures/watch';
import { statuses, work } from './fixtures/work';

describe.each(places.filter((place) => place.dismissal))('Effect.dismiss in $name', (place) => {
  const { type, leaves, listen } = place.dismissal;

  it('closes the nearest holder of a child that was in the first state, and cancels its effects', () => {
    const { store, log } = watch(place.parent());
    const job = work();
    start(store.scope(...place.path), Effect.merge(job.effect, Effect.dismiss()));
    expect(log).toEqual([place.type('did'), type]);
    expect(store.state.slot).toEqual(leaves);
    expect(job.status).toBe('cancelled');
  });

  it('comes behind whatever else the action’s effects send at once', () => {
    const { store, log } = watch(place.parent(place.listen({ did: () => note('parent') })));
    const run = Effect.run(({ send }) => send(noted('run')));
    start(store.scope(...place.path), Effect.merge(Effect.dismiss(), note('send'), run));
    expect(log.slice(1)).toEqual([place.type('noted'), place.type('noted'), 'noted', type]);
  });

  it('runs the ancestor’s handler while the child is still there', () => {
    // Holders between the root and the closed one have closed it by the time the root runs.
    const isOwn = type.split('.').length === 2;
    const { store } = watch(place.parent(listen((state) => void state.notes.push(state.slot))));
    const before = store.state.slot;
    start(store.scope(...place.path), Effect.dismiss());
    expect(JSON.parse(JSON.stringify(store.state.notes))).toEqual([isOwn ? before : leaves]);
  });

  it('closes once if it is returned twice', () => {
    const { store, log } = watch(place.parent());
    start(store.scope(...place.path), Effect.merge(Effect.dismiss(), Effect.dismiss()));
    expect(log).toEqual([place.type('did'), type]);
  });

  it('is dropped if another child has taken the place by its turn', () => {
    const next = place.hold(Puppet.state('next'));
    const { store } = watch(place.parent(place.listen({ noted: (s) => void (s.slot = next) })));
    start(store.scope(...place.path), Effect.merge(Effect.dismiss(), note('replace me')));
    expect(store.state.slot).toEqual(next);
  });

  it('waits for its turn in a concat', async () => {
    const { store } = watch(place.parent());
    const job = work();
    start(store.scope(...place.path), Effect.concat(job.effect, Effect.dismiss()));
    expect(store.scope(...place.path)).not.toBeNull();
    await job.finish();
    expect(store.state.slot).toEqual(leaves);
  });
});

describe('Effect.dismiss with no holder', () => {
  it.each(places.filter((place) => !place.dismissal))('is reported for $name', (place) => {
    const { store, reported } = watch(place.parent());
    const before = store.state;
    start(store.scope(...place.path), Effect.dismiss());
    expect(reported('nothing-to-dismiss').message).toContain(
      `\`${place.type('did')}\` returned \`Effect.dismiss()\`, but no optional or stack holds`,
    );
    expect(store.state).toBe(before);
  });

  it('is reported for the root, even in a listener to its sheet', () => {
    const { store, reported } = watch(family({ sheet: { incremented: () => Effect.dismiss() } }));
    store.scope('sheet').send.incremented();
    expect(reported('nothing-to-dismiss').message).toMatch(/^Family: .*send a delegate action/);
    expect(store.state.sheet.count).toBe(1);
  });
});

describe('`dismiss`', () => {
  function dismissed(dismiss) {
    const Family = family({ sheet: { dismiss } });
    const { store } = watch(Family);
    const job = work();
    start(store.scope('sheet'), job.effect);
    store.dispatch(Family.actions.sheet.dismiss());
    return { sheet: store.state.sheet, status: job.status };
  }

  it('clears the slot though the parent edited the child', () => {
    expect(dismissed((state) => void (state.sheet.count = 1))).toEqual({
      sheet: null,
      status: 'cancelled',
    });
  });

  it('clears the slot though the parent put fresh state of the same identity in it', () => {
    expect(dismissed((state) => void (state.sheet = Puppet.state('sheet'))).sheet).toBeNull();
  });

  it('leaves another identity that the parent put in the slot', () => {
    expect(dismissed((state) => void (state.sheet = Puppet.state('next')))).toEqual({
      sheet: Puppet.state('next'),
      status: 'cancelled',
    });
  });

  it('leaves another case that the parent put in the slot', () => {
    const Wizard = puppet('Wizard', {
      state: () => ({ page: { case: 'first', state: Puppet.state() } }),
      children: { page: optional(oneOf({ first: Puppet, second: Puppet })) },
      listeners: { page: { dismiss: (state) => void (state.page.case = 'second') } },
    });
    const { store } = watch(Wizard);
    store.dispatch(Wizard.actions.page.dismiss());
    expect(store.state.page.case).toBe('second');
    store.dispatch(Wizard.actions.page.dismiss());
    expect(store.state.page).toBeNull();
  });

  it('has cleared the slot by the time the parent’s hooks run', () => {
    const Family = family().onChange(
      (state) => state.sheet,
      (state, sheet) => void state.notes.push(sheet),
    );
    const { store } = watch(Family);
    store.dispatch(Family.actions.sheet.dismiss());
    expect(store.state.notes).toEqual([null]);
  });

  it('is reported when the slot is empty', () => {
    const { store, reported } = watch(App);
    store.dispatch(App.actions.destination.dismiss());
    reported('missing-child');
  });

  it('lets an editor hand over its result first', () => {
    const { store } = watch(App);
    store.send.added('a');
    store.send.editTapped(Todo.state('a', 'edited'));
    store.scope('destination', 'edit').send.saveTapped();
    expect(store.state).toMatchObject({ destination: null, todos: [{ title: 'edited' }] });
  });
});

describe('a dialog', () => {
  const question = (title) => ({ title, buttons: [{ label: 'OK', action: 'confirmed' }] });
  const asking = (listeners = {}) =>
    puppet('Asking', {
      state: () => ({ alert: question('Sure?') }),
      children: { alert: optional(dialog({ confirmed: action(), picked: payload() })) },
      listeners: { alert: listeners },
    });

  it('clears itself after one of its actions, once the parent has run', () => {
    const picked = (state, choice) => void state.notes.push(state.alert.title, choice);
    const { store, log } = watch(asking({ picked }));
    store.scope('alert').send.picked(2);
    expect(store.state).toMatchObject({ alert: null, notes: ['Sure?', 2] });
    expect(log).toEqual(['alert.picked']);
  });

  it('clears itself with no listener, and on `dismiss`', () => {
    for (const type of ['alert.confirmed', 'alert.dismiss']) {
      const { store } = watch(asking());
      store.dispatch({ type });
      expect(store.state.alert).toBeNull();
    }
  });

  it.each(['confirmed', 'dismiss'])(
    'leaves the next dialog that the parent put up on `%s`',
    (name) => {
      const { store } = watch(
        asking({ [name]: (state) => void (state.alert = question('Really?')) }),
      );
      store.dispatch({ type: `alert.${name}` });
      expect(store.state.alert.title).toBe('Really?');
    },
  );

  it('does not let a double click answer the next dialog', () => {
    const confirmed = (state) => void (state.alert = question(`Again ${++state.count}?`));
    const { store } = watch(asking({ confirmed }));
    const first = store.scope('alert');
    first.send.confirmed();
    first.send.confirmed();
    expect(store.state.count).toBe(1);
  });

  it('clears the optional around its case', () => {
    const { store } = watch(App);
    store.send.added('a');
    store.send.clearTapped();
    store.scope('destination', 'confirm').send.deleteConfirmed();
    expect(store.state).toMatchObject({ destination: null, todos: [] });
  });

  function stacked(confirmed) {
    const entries = [{ id: 0, state: { case: 'sure', state: question('Sure?') } }];
    const Flow = puppet('Flow', {
      state: () => ({ path: { nextId: 1, entries } }),
      children: { path: stack(oneOf({ done: Puppet, sure: dialog({ confirmed: action() }) })) },
      listeners: { path: { sure: { confirmed } } },
    });
    const { store } = watch(Flow);
    store.scope('path', 0, 'sure').send.confirmed();
    return store.state.path.entries;
  }

  it('pops the stack entry that it is', () => {
    expect(stacked(() => {})).toEqual([]);
  });

  it('leaves what the parent put in its stack entry', () => {
    const done = { case: 'done', state: Puppet.state() };
    const entries = stacked((state) => void (state.path.entries[0].state = done));
    expect(entries).toEqual([{ id: 0, state: done }]);
  });

  it('clears only itself inside a sheet inside a row', () => {
    const { store } = watch(family({}, family({}, asking())));
    store.scope('rows', 'b', 'sheet', 'alert').send.confirmed();
    expect(store.state.rows.map((row) => row.sheet.alert)).toEqual([question('Sure?'), null]);
  });
});

describe('a stack', () => {
  function navigating(listeners = {}) {
    const Flow = puppet('Flow', {
      state: () => ({ path: emptyStack() }),
      children: { path: stack(Puppet) },
      listeners: { path: listeners },
    });
    const watched = watch(Flow);
    const { store } = watched;
    const jobs = ['x', 'y', 'z'].map((name, id) => {
      const job = work();
      store.dispatch(Flow.actions.path.push(Puppet.state(name)));
      start(store.scope('path', id), job.effect);
      return job;
    });
    const ids = () => store.state.path.entries.map(({ id }) => id);
    return { ...watched, actions: Flow.actions.path, jobs, ids };
  }

  it('inserts on `push`, with ids from 0, and then runs the parent', () => {
    const { store } = navigating({
      push: (state, pushed) => void state.notes.push([state.path.entries.at(-1).id, pushed.id]),
    });
    expect(store.state.notes).toEqual([
      [0, 'x'],
      [1, 'y'],
      [2, 'z'],
    ]);
  });

  it('runs the parent on `popFrom`, and then removes that entry and all above it', () => {
    const { store, actions, jobs, ids } = navigating({
      popFrom: (state, id) => void state.notes.push(id, state.path.entries.length),
    });
    store.dispatch(actions.popFrom(1));
    expect(store.state.notes).toEqual([1, 3]);
    expect(ids()).toEqual([0]);
    expect(statuses(...jobs)).toEqual(['running', 'cancelled', 'cancelled']);
  });

  it('pops from the entry that dismisses itself, 0 included', () => {
    const { store, ids } = navigating();
    start(store.scope('path', 2), Effect.dismiss());
    expect(ids()).toEqual([0, 1]);
    start(store.scope('path', 0), Effect.dismiss());
    expect(ids()).toEqual([]);
  });

  it('removes no more if the parent has popped that entry itself', () => {
    const { store, actions, ids } = navigating({ popFrom: (state) => pop(state.path) });
    store.dispatch(actions.popFrom(2));
    expect(ids()).toEqual([0, 1]);
  });

  it('reports `popFrom` of an entry that is not there', () => {
    const { store, actions, ids, reported } = navigating();
    store.dispatch(actions.popFrom(7));
    reported('missing-child');
    expect(ids()).toEqual([0, 1, 2]);
  });

  it.each([
    ['pop', (path) => pop(path), [0, 1]],
    ['popTo', (path) => popTo(path, 0), [0]],
    ['popTo with an unknown id', (path) => popTo(path, 7), [0, 1, 2]],
    ['popAll', (path) => popAll(path), []],
    ['pop when empty', (path) => [popAll, pop].forEach((edit) => edit(path)), []],
  ])('is edited by %s, and never repeats an id', (_, edit, left) => {
    const { store, jobs, ids } = navigating();
    change(store, (state) => edit(state.path));
    change(store, (state) => state.notes.push(push(state.path, Puppet.state())));
    expect(ids()).toEqual([...left, 3]);
    expect(store.state.notes).toEqual([3]);
    expect(jobs.flatMap((job, id) => (job.status === 'running' ? [id] : []))).toEqual(left);
  });

  it('reports an edit that lowers `nextId`, and points to `popAll`', () => {
    const { store, reported } = navigating();
    change(store, (state) => (state.path = emptyStack()));
    expect(reported('stack-id-reused').message).toMatch(
      /^Flow: `did` would make the stack at `path` repeat an id.*`popAll\(state.path\)`/,
    );
  });

  it('reports an entry that was added by hand, past `nextId`', () => {
    const { store, reported } = navigating();
    change(store, (state) => state.path.entries.push({ id: 3, state: Puppet.state() }));
    reported('stack-id-reused');
  });

  it('may start again from 0 in a child that is new', () => {
    const place = places.at(-1);
    const { store } = watch(place.parent());
    change(store, ({ slot: [row] }) => {
      row.inner = { ...Puppet.state('another'), inner: emptyStack() };
    });
    expect(store.scope(...place.path)).toBeNull();
  });

  it('reports a lowered `nextId` deep inside a child that stays', () => {
    const { store, reported } = watch(places.at(-1).parent());
    change(store, ({ slot: [row] }) => (row.inner.inner = emptyStack()));
    reported('stack-id-reused');
  });
});
