import { createStore, feature, payload } from 'detent';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { App, Counter, Folder, Todo } from './fixtures/features';
import { thrownBy, watch } from './fixtures/watch';

describe('an action that cannot be delivered', () => {
  const state = { ...App.state(), todos: [Todo.state('a')] };

  it.each([
    [{ type: 'todos.toggled', ids: ['b'] }, '`todos` has no string id b'],
    [{ type: 'todos.toggled', ids: ['a', 'a'] }, '2 ids for 1 lists'],
    [{ type: 'destination.edit.saveTapped' }, '`destination` is null'],
  ])('says which child is not there for %j', (action, words) => {
    const { store, reported } = watch(App, { state });
    store.dispatch(action);
    expect(reported('missing-child').message).toContain(`(${words})`);
    expect(store.state).toEqual(state);
  });

  it('names the case that is not showing', () => {
    const { store, reported } = watch(App, { state });
    store.send.clearTapped();
    store.dispatch(App.actions.destination.edit.saveTapped());
    expect(reported('missing-child').message).toContain('(`destination.edit`)');
  });

  it.each([
    [Counter.actions.incremented, 'a function'],
    ['incremented', 'a value of type string'],
    [{ type: 'incremented', ids: 0 }, 'a value of type object'],
    [{ type: 'incremented', ids: '' }, 'a value of type object'],
  ])('says what was sent in place of an action', (given, words) => {
    const { store, reported } = watch(Counter);
    store.dispatch(given);
    expect(reported('invalid-action').message).toContain(`was sent ${words},`);
  });

  it.each([
    [App, 'deleteConfirmed', 'destination.confirm.deleteConfirmed'],
    [App, 'header.incremneted', 'header.incremented'],
    [Folder, 'folders.toggle', 'folders.toggled'],
    [Counter, 'somethingElse', undefined],
  ])('suggests what was meant, only if something is near (%#)', (Feature, type, meant) => {
    const { store, reported } = watch(Feature);
    store.dispatch({ type });
    expect(/Did you mean `(.*?)`/.exec(reported('unknown-action').message)?.[1]).toBe(meant);
  });
});

it('checks a plugin’s action against its schema, and trusts the typed `send`', () => {
  const Age = feature({
    name: 'Age',
    state: () => ({ age: 0 }),
    actions: { typed: payload(z.number().min(0)) },
  }).reduce({ typed: (state, age) => void (state.age = age) });
  const plugin = { attach: (host) => void host.dispatch(Age.actions.typed(-1)) };
  const { store, reported } = watch(Age, { plugins: [plugin] });
  reported('invalid-payload');
  store.send.typed(-2);
  expect(store.state.age).toBe(-2);
});

it.each([null, 3, []])('refuses %j as the first state of a feature with children', (state) => {
  expect(thrownBy(() => createStore(App, { state })).code).toBe('invalid-state');
});
