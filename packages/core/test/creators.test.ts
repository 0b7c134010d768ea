import { describe, expect, it } from 'vitest';
import { App, Counter, Todo } from './fixtures/features';

describe('a creator', () => {
  it.each([
    [App.actions.clearTapped(), { type: 'clearTapped' }],
    [App.actions.added(''), { type: 'added', payload: '' }],
    [App.actions.header.factLoaded('x'), { type: 'header.factLoaded', payload: 'x' }],
    [App.actions.todos('a').toggled(), { type: 'todos.toggled', ids: ['a'] }],
    [App.actions.destination.dismiss(), { type: 'destination.dismiss' }],
    [App.actions.destination.edit.saveTapped(), { type: 'destination.edit.saveTapped' }],
    [App.actions.path(0).counter.incremented(), { type: 'path.counter.incremented', ids: [0] }],
    [App.actions.path.popFrom(0), { type: 'path.popFrom', payload: 0 }],
  ])('makes the flat action %j, with absent keys left out', (made, expected) => {
    expect(made).toStrictEqual(expected);
  });

  it('matches its own type and ids only', () => {
    const { match } = App.actions.todos('a').toggled;
    expect(match({ type: 'todos.toggled', ids: ['a'] })).toBe(true);
    expect(match(App.actions.todos('b').toggled())).toBe(false);
    expect(match(App.actions.todos('a').deleteRequested())).toBe(false);
    expect(match(Todo.actions.toggled())).toBe(false);
  });

  it('extracts the payload of its own action, and nothing from another', () => {
    const { factLoaded } = Counter.actions;
    expect(factLoaded.extract(factLoaded('fact'))).toBe('fact');
    expect(factLoaded.extract(App.actions.added('a'))).toBeUndefined();
  });
});
