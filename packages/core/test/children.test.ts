import { action, each, Effect, feature, payload } from 'detent';
import { describe, expect, it } from 'vitest';
import { App, Counter, Folder } from './fixtures/features';
import { places } from './fixtures/places';
import { change, family, Puppet, puppet } from './fixtures/puppet';
import { thrownBy, watch } from './fixtures/watch';

describe.each(places)('an action of $name', (place) => {
  it('runs the handler, `after` and `onChange` at each level from the inside out', () => {
    const [handlers, effects] = [[], []];
    const mark = (name) => () => {
      handlers.push(name);
      return Effect.run(() => effects.push(name));
    };
    const Child = Puppet.after(mark('child after')).onChange((s) => s.count, mark('child change'));
    const Parent = place
      .parent(place.listen({ did: mark('parent') }), Child)
      .after(mark('parent after'))
      .onChange((state) => place.reach(state).count, mark('parent change'));
    const { store } = watch(Parent);
    store.scope(...place.path).send.did((state) => mark('child')((state.count = 1)));
    expect(handlers).toEqual([
      'child',
      'child after',
      'child change',
      'parent',
      'parent after',
      'parent change',
    ]);
    expect(effects).toEqual(handlers);
  });

  it('gives the parent the child’s new state, the payload and the ids', () => {
    const noted = (state, note, { ids }) => {
      state.notes.push({ note, ids, seen: [...place.reach(state).notes] });
      place.reach(state).count = 7;
    };
    const { store } = watch(place.parent(place.listen({ noted })));
    store.dispatch({ type: place.type('noted'), ids: place.ids, payload: 'hi' });
    expect(store.state.notes).toEqual([{ note: 'hi', ids: place.ids, seen: ['hi'] }]);
    expect(store.scope(...place.path).state).toMatchObject({ count: 7, notes: ['hi'] });
  });
});

describe('a listener', () => {
  it('gets only the ids between itself and the action’s owner', () => {
    const noteIds = (state, _, { ids }) => void state.notes.push(ids);
    const Row = family({ rows: { incremented: noteIds } });
    const { store } = watch(family({ rows: { rows: { incremented: noteIds } } }, Row));
    store.scope('rows', 'b', 'rows', 'a').send.incremented();
    expect(store.state.notes).toEqual([['b', 'a']]);
    expect(store.state.rows[1].notes).toEqual([['a']]);
  });

  it('hears a delegate action, which the child does not handle', () => {
    const { store, log } = watch(App, { state: { ...App.state(), header: Counter.state(9) } });
    store.scope('header').send.incremented();
    expect(log).toEqual(['header.incremented', 'header.reachedTen']);
    expect(store.scope('path', 0, 'counter').state.count).toBe(10);
  });

  it('sends as its own feature', () => {
    const incremented = (_state, _, { actions }) => Effect.send(actions.rows('b').noted('hi'));
    const { store } = watch(family({ header: { incremented } }));
    store.scope('header').send.incremented();
    expect(store.state.rows[1].notes).toEqual(['hi']);
  });
});

describe('one state in two places', () => {
  it('makes two children that change apart', () => {
    const { store } = watch(family());
    change(store, (state) => (state.sheet = state.header));
    store.scope('sheet').send.incremented();
    expect([store.state.header.count, store.state.sheet.count]).toEqual([0, 1]);
  });
});

describe('a row’s id', () => {
  const withRows = (...ids) => {
    const Family = family();
    return watch(Family, { state: { ...Family.state(), rows: ids.map((id) => Puppet.state(id)) } });
  };

  it.each([0, '', -1, 1.5, 'a.b', '__proto__', 'constructor', 'length'])('may be %j', (id) => {
    const { store } = withRows('first', id);
    store.scope('rows', id).send.incremented();
    store.dispatch(family().actions.rows(id).incremented());
    expect(store.state.rows.map((row) => row.count)).toEqual([0, 2]);
  });

  it('tells the number 1 from the string "1"', () => {
    const { store } = withRows(1, '1');
    store.scope('rows', '1').send.incremented();
    expect(store.state.rows.map((row) => row.count)).toEqual([0, 1]);
  });

  it('is reported when two rows share it, and actions reach the first', () => {
    const { store, reported } = withRows('a');
    change(store, (state) => state.rows.push(Puppet.state('a')));
    expect(reported('duplicate-id').message).toMatch(
      /^Family: after `did`, two rows share one id \(.*a.*\).*Give each row its own id/,
    );
    store.scope('rows', 'a').send.incremented();
    expect(store.state.rows.map((row) => row.count)).toEqual([1, 0]);
  });

  it('is reported when two rows share it in the first state', () => {
    expect(withRows(0, 0).reported('duplicate-id').message).toContain('after the start');
  });

  it('is reported when a row takes its sibling’s', () => {
    const { store, reported } = withRows('a', 'b');
    change(store.scope('rows', 'b'), (state) => (state.id = 'a'));
    reported('duplicate-id');
    expect(store.state.rows.map((row) => row.id)).toEqual(['a', 'a']);
  });

  it('is reported when two rows share it deep inside a new child', () => {
    const { store, reported } = watch(family({}, family()));
    const rows = [Puppet.state('x'), Puppet.state('x')];
    change(store, (state) => state.rows.push({ ...family().state('c'), rows }));
    reported('duplicate-id');
  });

  it.each([undefined, null, {}, true])('is reported when it is %j', (id) => {
    const { store, reported } = withRows('a');
    change(store, (state) => state.rows.push({ ...Puppet.state(), id }));
    expect(reported('invalid-id').message).toMatch(
      /^Family: after `did`, a row has no usable id.*a string or a number/,
    );
  });
});

describe('a child whose state is missing or misshapen', () => {
  it.each([
    ['header', undefined],
    ['header', null],
    ['todos', {}],
    ['destination', undefined],
    ['destination', { case: 'nope', state: {} }],
    ['path', []],
  ])('makes createStore throw, when `%s` is %j', (key, value) => {
    const { code, message } = thrownBy(() =>
      watch(App, { state: { ...App.state(), [key]: value } }),
    );
    expect(code).toBe('invalid-state');
    expect(message).toMatch(
      new RegExp(`^App: after the start, the state at \`${key}\` is missing`),
    );
    expect(message).toContain('a state key of the same name');
  });

  it('is reported after the action that broke it, and can be mended', () => {
    const { store, reported } = watch(family());
    change(store, (state) => delete state.rows);
    expect(reported('invalid-state').message).toContain('after `did`, the state at `rows`');
    change(store, (state) => (state.rows = [Puppet.state('z')]));
    store.scope('rows', 'z').send.incremented();
    expect(store.state.rows[0].count).toBe(1);
  });
});

describe('a feature that holds itself', () => {
  const tree = Folder.state('root', [Folder.state('a', [Folder.state('b', [Folder.state('a')])])]);

  it('routes to any depth', () => {
    const { store } = watch(Folder, { state: tree });
    store.dispatch(Folder.actions.folders('a').folders('b').folders('a').toggled());
    expect(store.state.folders[0].open).toBe(false);
    expect(store.state.folders[0].folders[0].folders[0].open).toBe(true);
  });

  it('listens to its own children only, at each level', () => {
    const { store } = watch(Folder, { state: tree });
    store.dispatch(Folder.actions.folders('a').folders('b').folders('a').removed());
    expect(store.state).toEqual(Folder.state('root', [Folder.state('a', [Folder.state('b')])]));
  });

  it('runs its hooks at each level', () => {
    const seen = [];
    const Hooked = Folder.after((state, { type }) => void seen.push([state.id, type]));
    watch(Hooked, { state: tree }).store.scope('folders', 'a', 'folders', 'b').send.toggled();
    expect(seen).toEqual([
      ['b', 'toggled'],
      ['a', 'folders.toggled'],
      ['root', 'folders.folders.toggled'],
    ]);
  });

  it('stays itself inside another feature', () => {
    const Drive = puppet('Drive', { state: () => ({ top: tree }), children: { top: Folder } });
    const { store } = watch(Drive);
    store.dispatch(Drive.actions.top.folders('a').toggled());
    expect(store.state.top.folders[0].open).toBe(true);
  });

  it('can be 500 deep', () => {
    let state = Folder.state(0);
    for (let depth = 0; depth < 500; depth++) state = Folder.state(0, [state]);
    const { store } = watch(Folder, { state });
    store.scope(...Array(500).fill(['folders', 0]).flat()).send.toggled();
    let deepest = store.state;
    while (deepest.folders[0]) [deepest] = deepest.folders;
    expect(deepest.open).toBe(true);
  });
});

describe.each([
  'match',
  'extract',
  'type',
  'name',
  'length',
  'call',
  'prototype',
  'constructor',
  'toString',
  'valueOf',
  'hasOwnProperty',
  'push',
  'set',
])('the name `%s`', (name) => {
  const Named = feature({
    name: 'Named',
    state: (id = 0) => ({ id, total: 0 }),
    actions: { [name]: payload(), other: action() },
  }).reduce({ [name]: (state, amount) => void (state.total += amount), other() {} });

  it('can be an action’s', () => {
    const { store } = watch(Named);
    store.send[name](1);
    store.dispatch(Named.actions[name](2));
    expect(store.state.total).toBe(3);
    expect(Named.actions[name].extract({ type: name, payload: 5 })).toBe(5);
  });

  it('can be a child’s, with no listener taken from Object.prototype', () => {
    const List = puppet('List', {
      state: () => ({ [name]: [Named.state()] }),
      children: { [name]: each(Named) },
    });
    const Outer = puppet('Outer', {
      state: () => ({ [name]: List.state() }),
      children: { [name]: List },
    });
    const { store } = watch(Outer);
    store.dispatch(Outer.actions[name][name](0)[name](1));
    store.scope(name, name, 0).send[name](2);
    expect(store.state[name][name]).toEqual([{ id: 0, total: 3 }]);
  });

  it('can be a delegate action’s, which needs no handler', () => {
    const Quiet = feature({ name: 'Quiet', state: () => ({}), delegate: { [name]: action() } });
    const { store, log } = watch(Quiet.reduce({}));
    store.dispatch({ type: name });
    expect(log).toEqual([name]);
  });
});
