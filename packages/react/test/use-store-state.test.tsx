// @vitest-environment jsdom
import { act, fireEvent, screen } from '@testing-library/react';
import { createStore } from 'detent';
import { useStoreState } from 'detent/react';
import { recorder } from 'detent/replay';
import { types } from 'node:util';
import { memo, useEffect, useMemo, useState } from 'react';
import { describe, expect, it } from 'vitest';
import { App, person, type Person, Row } from './fixtures/features';
import { mount, useCleanDom } from './fixtures/rendering';

useCleanDom();

function app() {
  const store = createStore(App);
  return { store, edit: store.send.edited };
}

describe('a component renders again', () => {
  it('for a field that it read, and for no other', () => {
    const { store, edit } = app();
    const view = mount(() => useStoreState(store).user.address.city);
    expect(view.rendersOn(() => edit((s) => s.count++))).toBe(0);
    expect(view.rendersOn(() => edit((s) => (s.user.address.zip = '1')))).toBe(0);
    expect(view.rendersOn(() => edit((s) => (s.user.address.city = 'Rome')))).toBe(1);
    expect(view.text()).toBe('Rome');
  });

  it('never, if it reads nothing', () => {
    const { store, edit } = app();
    const view = mount(() => void useStoreState(store));
    expect(view.rendersOn(() => edit((s) => s.count++))).toBe(0);
  });

  it('for what it read inside a useMemo that a later render skipped', () => {
    const { store, edit } = app();
    let runs = 0;
    const view = mount(() => {
      const { user, count } = useStoreState(store);
      return `${useMemo(() => (runs++, user.name), [user])} ${count}`;
    });
    act(() => void edit((s) => s.count++));
    expect(runs).toBe(1);
    act(() => void edit((s) => (s.user.name = 'Eve')));
    expect(view.text()).toBe('Eve 1');
  });

  it('for what a memoised child read, which a later render skipped', () => {
    const { store, edit } = app();
    let childRenders = 0;
    const Title = memo(({ row }: { row: { title: string } }) => (childRenders++, row.title));
    const view = mount(() => {
      const { rows, count } = useStoreState(store);
      return [count, ...rows.map((row) => <Title key={row.id} row={row} />)];
    });
    act(() => void edit((s) => s.count++));
    expect(childRenders).toBe(2);
    act(() => void store.scope('rows', 'b')!.send.set({ title: '!' }));
    expect([view.text(), childRenders]).toEqual(['1row a!', 3]);
  });

  it('when a key that it listed or asked about comes or goes', () => {
    const { store, edit } = app();
    const listed = mount(() => Object.keys(useStoreState(store).extra).join());
    const asked = mount(() => String('a' in useStoreState(store).extra));
    act(() => void edit((s) => (s.extra.a = undefined)));
    expect([listed.text(), asked.text()]).toEqual(['a', 'true']);
    expect(listed.rendersOn(() => edit((s) => (s.extra.a = 1)))).toBe(0);
    act(() => void edit((s) => delete s.extra.a));
    expect([listed.text(), asked.text()]).toEqual(['', 'false']);
  });

  it('for any change to an object that it only used as a dependency', () => {
    const { store, edit } = app();
    let runs = 0;
    mount(() => {
      const { rows, user } = useStoreState(store);
      useEffect(() => void runs++, [rows, user]);
      return null;
    });
    act(() => void store.scope('rows', 'a')!.send.toggled());
    act(() => void edit((s) => s.user.age++));
    act(() => void edit((s) => s.count++));
    expect(runs).toBe(3);
  });

  it('for any change to a dependency, even if only the effect looks into it', () => {
    const { store, edit } = app();
    const names: string[] = [];
    mount(() => {
      const { user } = useStoreState(store);
      useEffect(() => void names.push(user.name), [user]);
      return null;
    });
    act(() => void edit((s) => s.user.age++));
    act(() => void edit((s) => s.user.age++));
    expect(names).toEqual(['Ada', 'Ada', 'Ada']);
  });

  it('when a Map, a Set or a Date is replaced, and these come as they are', () => {
    const { store, edit } = app();
    edit((s) => (s.extra = { map: new Map([['a', 1]]), date: new Date(0) }));
    const view = mount(() => {
      const { map, date } = useStoreState(store).extra as { map: Map<string, number>; date: Date };
      return `${map.get('a')} ${date.getTime()}`;
    });
    act(() => void edit((s) => (s.extra.map as Map<string, number>).set('a', 2)));
    expect(view.text()).toBe('2 0');
  });

  it('when one of two places that shared an object gets another that looks the same', () => {
    const { store, edit } = app();
    edit((s) => (s.user = s.people[0]!));
    const view = mount(() => {
      const { people, user } = useStoreState(store);
      return `${people.indexOf(user)} ${people.map(({ age }) => age)}`;
    });
    expect(view.text()).toBe('0 30,30');
    act(() => void edit((s) => (s.user = s.people[1]!)));
    expect(view.text()).toBe('1 30,30');
  });

  it('and follows a new store', () => {
    const stores = [app(), app()];
    stores[1]!.edit((s) => (s.count = 5));
    const view = mount(() => useStoreState(stores[0]!.store).count);
    const first = stores.shift()!;
    view.rerender();
    expect(view.rendersOn(() => first.edit((s) => s.count++))).toBe(0);
    act(() => void stores[0]!.edit((s) => s.count++));
    expect(view.text()).toBe('6');
  });
});

describe('a field that no render has read is still up to date', () => {
  it('in an event handler', () => {
    const { store, edit } = app();
    let seen;
    const view = mount(() => {
      const state = useStoreState(store);
      const { user } = state;
      return <button onClick={() => (seen = [state.count, user.age])}>{user.name}</button>;
    });
    expect(view.rendersOn(() => edit((s) => (s.count = s.user.age = 7)))).toBe(0);
    fireEvent.click(screen.getByRole('button'));
    expect(seen).toEqual([7, 7]);
  });

  it('in a memoised child that opens up later, and is tracked from then on', () => {
    const { store, edit } = app();
    const Card = memo(({ user }: { user: Person }) => {
      const [open, setOpen] = useState(false);
      return <button onClick={() => setOpen(true)}>{open ? user.age : user.name}</button>;
    });
    const view = mount(() => <Card user={useStoreState(store).user} />);
    act(() => void edit((s) => (s.user.age = 31)));
    fireEvent.click(screen.getByRole('button'));
    expect(view.text()).toBe('31');
    act(() => void edit((s) => (s.user.age = 32)));
    expect(view.text()).toBe('32');
  });

  it('in an object that is sent back', () => {
    const { store, edit } = app();
    mount(() => {
      const { rows, user } = useStoreState(store);
      const [row] = rows;
      return <button onClick={() => store.send.kept([row, user])}>{row!.title + user.name}</button>;
    });
    act(() => void store.scope('rows', 'a')!.send.toggled());
    act(() => void edit((s) => s.user.age++));
    fireEvent.click(screen.getByRole('button'));
    expect(store.state.extra.kept).toEqual([
      { ...Row.state('a'), done: true },
      { ...person('Ada'), age: 31 },
    ]);
  });
});

describe('the state that a view gets', () => {
  it('never reaches a payload, the state or a log as a proxy', () => {
    const payloads: unknown[] = [];
    const tape = recorder();
    const store = createStore(App, {
      plugins: [
        tape,
        { attach: () => ({ onAction: ({ action }) => payloads.push(action.payload) }) },
      ],
    });
    mount(() => {
      const state = useStoreState(store);
      const keep = () => store.send.kept({ user: { ...state.user }, rows: state.rows.slice(1) });
      return <button onClick={keep} />;
    });
    fireEvent.click(screen.getByRole('button'));

    // structuredClone refuses a proxy at any depth.
    const kept = { user: person('Ada'), rows: [Row.state('b')] };
    expect(structuredClone(payloads)).toEqual([kept]);
    expect(structuredClone(store.state).extra.kept).toEqual(kept);
    expect(JSON.parse(tape.text().split('\n')[1]!).payload).toEqual(kept);
  });

  it('behaves as read-only data', () => {
    const { store } = app();
    let people: Person[] = [];
    mount(() => void (people = useStoreState(store).people as Person[]));
    expect(types.isProxy(people) && Array.isArray(people)).toBe(true);
    expect(JSON.stringify(people)).toBe(JSON.stringify(store.state.people));
    expect(Object.keys(people)).toEqual(['0', '1']);
    expect(people.concat(people).map(({ name }) => name)).toEqual(['Bo', 'Cy', 'Bo', 'Cy']);
    expect(() => people.reverse()).toThrow(TypeError);
    expect(() => people.pop()).toThrow(TypeError);
    expect(() => (people[0]!.age = 1)).toThrow(TypeError);
  });

  it('can be a style prop, which React freezes in development', () => {
    const { store, edit } = app();
    edit((s) => (s.extra = { width: 1 }));
    const view = mount(() => <hr style={useStoreState(store).extra} />);
    view.rerender();
    act(() => void edit((s) => (s.extra.height = 2)));
    expect(screen.getByRole('separator').getAttribute('style')).toBe('width: 1px; height: 2px;');
  });

  it('is plain data when it is sent after React has frozen it', () => {
    const { store, edit } = app();
    edit((s) => (s.extra = { width: 1 }));
    let style: object = {};
    mount(() => <hr style={(style = useStoreState(store).extra)} />);
    expect(Object.isFrozen(style)).toBe(true);
    act(() => void store.send.kept([style]));
    expect(structuredClone(store.state.extra.kept)).toEqual([{ width: 1 }]);
  });

  it('may hold a cycle', () => {
    const extra: Record<string, unknown> = { name: 'loop' };
    extra.self = extra;
    const store = createStore(App, { state: { ...App.state(), extra } });
    const view = mount(() => {
      const state = useStoreState(store);
      return `${(state.extra.self as typeof extra).name} ${state.count}`;
    });
    act(() => void store.send.edited((s) => s.count++));
    expect(view.text()).toBe('loop 1');
  });
});
