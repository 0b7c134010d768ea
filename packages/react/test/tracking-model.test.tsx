// @vitest-environment jsdom
import { driverOf } from '@detent/core/internal';
import { act, cleanup } from '@testing-library/react';
import { createStore, type Store } from 'detent';
import { useFields, useSelector, useStoreState } from 'detent/react';
import fc from 'fast-check';
import { memo } from 'react';
import { expect, it } from 'vitest';
import { App, type AppState, List, person, Row } from './fixtures/features';
import { mount, useCleanDom } from './fixtures/rendering';

useCleanDom();

const PATHS = [
  'count',
  'user',
  'user.name',
  'user.age',
  'user.address.city',
  'user.address.zip',
  'people.length',
  'people.0.name',
  'people.0.address.city',
  'people.1.age',
  'people.1.address',
  'rows',
  'rows.length',
  'rows.0.done',
  'rows.0.id',
  'rows.1',
  'list.filter',
  'list.rows.0.done',
  'sheet.case',
  'sheet.state',
  'sheet.state.rows.0.done',
  'path.entries.length',
  'path.entries.0.state.state.done',
];

type Step = (store: Store<typeof App>, history: unknown[]) => unknown;
const edit =
  (recipe: (state: AppState) => unknown): Step =>
  (store) =>
    store.send.edited(recipe);
const STEPS: Record<string, Step> = {
  count: edit((s) => s.count++),
  age: edit((s) => s.user.age++),
  zip: edit((s) => (s.user.address.zip += '0')),
  city: edit((s) => (s.people[0]!.address.city += '!')),
  share: edit((s) => (s.user = s.people[0]!)),
  shareAddress: edit((s) => (s.people[1]!.address = s.user.address)),
  prepend: edit((s) => s.people.unshift(person(`P${s.people.length}`))),
  reverse: edit((s) => [s.people.reverse(), s.rows.reverse()]),
  replaceRow: edit((s) => (s.rows[0] = Row.state(`${s.rows[0]!.id}'`))),
  present: edit((s) => (s.sheet = s.sheet ? null : { case: 'list', state: List.state('x') })),
  push: (store) => store.scope('path').send.push({ case: 'row', state: Row.state('p') }),
  toggle: (store) => store.scope('rows', 'a')?.send.toggled(),
  cache: (store) => store.scope('rows', 'b')?.send.cached(),
  toggleNested: (store) => store.scope('list', 'rows', 'x')!.send.toggled(),
  togglePresented: (store) => store.scope('sheet', 'list', 'rows', 'x')?.send.toggled(),
  toggleEntry: (store) => store.scope('path', 0, 'row')?.send.toggled(),
  remember: (store, history) => history.push(store.state),
  travel: (store, history) => driverOf(store).replace(history.at(-1)),
};

const at = (value: unknown, keys: string[]) =>
  keys.reduce((inner, key) => Object(inner)[key], value);
const show = (value: unknown) =>
  `${JSON.stringify(value, (key, inner) => (key === 'cache' ? undefined : inner))};`;
const Leaf = memo(({ value, rest }: { value: unknown; rest: string }) =>
  show(at(value, rest.split('.').filter(Boolean))),
);

it('shows the store’s state after any changes, and a late read finds it too', () => {
  const path = fc.constantFrom(...PATHS);
  const batch = fc.array(fc.constantFrom(...Object.keys(STEPS)), { minLength: 1, maxLength: 3 });
  const turns = fc.array(fc.tuple(batch, fc.option(path, { freq: 2 })), { minLength: 8 });
  const property = fc.property(
    fc.uniqueArray(path, { minLength: 1, maxLength: 4 }),
    turns,
    (paths, turns) => {
      // A second store gives the right answers, so that nothing assembles the one under test.
      // The hooks that read whole fields do assemble them, so they have a third.
      const stores = [createStore(App), createStore(App), createStore(App)] as const;
      const [store, model, third] = stores;
      const histories = stores.map((each) => [each.state]);
      let state: unknown;
      const tracked = mount(() => {
        state = useStoreState(store);
        return paths.map((path) => {
          const [first, ...rest] = path.split('.');
          return <Leaf key={path} value={at(state, [first!])} rest={rest.join('.')} />;
        });
      });
      const selected = mount(() =>
        useSelector(third, (state) => paths.map((path) => at(state, path.split('.')))).map(show),
      );

      const fielded = mount(() => {
        const fields = useFields(third);
        return paths.map((path) => show(at(fields, path.split('.'))));
      });

      for (const [names, late] of turns) {
        act(() => {
          for (const name of names) stores.forEach((each, n) => STEPS[name]!(each, histories[n]!));
        });
        const expected = paths.map((path) => show(at(model.state, path.split('.')))).join('');
        for (const view of [tracked, selected, fielded]) expect(view.text()).toBe(expected);
        if (late)
          expect(show(at(state, late.split('.')))).toBe(show(at(model.state, late.split('.'))));
      }
    },
  );
  fc.assert(property.afterEach(cleanup), { seed: 1, numRuns: 200 });
});
