import { action, createStore, dialog, each, feature, oneOf, optional, self, stack } from 'detent';
import { describe, expect, it } from 'vitest';
import { Puppet, puppet } from './fixtures/puppet';
import { thrownBy } from './fixtures/watch';

const define = (settings, handlers = {}) =>
  feature({ name: 'Mine', state: () => ({}), ...settings }).reduce(handlers);
const actions = { saved: action() };
const saved = () => {};

// Each mistake, by the words that explain it.
const mistakes = {
  'feature: a feature needs a `name`': () => feature({ state: () => ({}) }),
  'Mine: `state` must be a function': () => define({ state: {} }),
  'Mine: `action` is not a setting. Did you mean `actions`?': () => define({ action: actions }),
  'Mine: `bindable` must be an array': () => define({ bindable: 'title' }),
  'Mine: the action `saved` must be declared with `action()`': () =>
    define({ actions: { saved: action } }),
  'Mine: the name `a.b` is empty or has a dot': () => define({ actions: { 'a.b': action() } }),
  'Mine: the name `` is empty or has a dot': () => define({ children: { '': Puppet } }),
  'oneOf: the name `a.b` is empty or has a dot': () => oneOf({ 'a.b': Puppet }),
  'Mine: the name `then` is reserved': () => define({ internal: { then: action() } }),
  'Mine: the name `__proto__` is reserved': () => define({ actions: { __proto__: action() } }),
  'Mine: the name `dismiss` is reserved': () => define({ delegate: { dismiss: action() } }),
  'Mine: the name `popFrom` is reserved': () => define({ children: { popFrom: Puppet } }),
  'dialog: the name `dismiss` is reserved': () => dialog({ dismiss: action() }),
  'Mine: the name `push` is reserved in a stack’s child': () =>
    stack(define({ delegate: { push: action() } })),
  'stack: the name `push` is reserved in a stack’s child': () => stack(oneOf({ push: Puppet })),
  'Mine: the name `set` is reserved beside `bindable`': () =>
    define({ bindable: ['title'], actions: { set: action() } }),
  'Mine: the name `saved` is used in both `actions` and `children`': () =>
    define({ actions, children: { saved: Puppet } }),
  'Mine: the name `saved` is used in both `actions` and `internal`': () =>
    define({ actions, internal: actions }),
  'Mine: `title` is both private and bindable': () =>
    define({ bindable: ['title'], private: ['title'] }),
  'Mine: the child `row` is undefined. Look for an import cycle': () =>
    define({ children: { row: undefined } }),
  'Mine: the child `row` is not finished. Call `.reduce({...})`': () =>
    define({ children: { row: feature({ name: 'Row', state: () => ({}) }) } }),
  'Mine: the child `rows` is not a feature': () => define({ children: { rows: [Puppet] } }),
  'oneOf: the case `a` is not a feature': () => oneOf({ a: {} }),
  'each: its argument is undefined': () => each(undefined),
  'each: a row needs an `id`': () => each(optional(Puppet)),
  'optional: this child is optional already': () => optional(optional(Puppet)),
  'Mine: the child `again` would nest for ever': () => define({ children: { again: self } }),
  'Mine: the dialog in `alert` could never close': () =>
    define({ children: { alert: oneOf({ sure: dialog() }) } }),
  'Mine: `reduce` takes an object': () => define({}, saved),
  'Mine: the action `saved` has no handler': () => define({ actions }),
  'Mine: the action `toString` has no handler': () => define({ internal: { toString: action() } }),
  'Mine: the handler of `saved` must be a function': () => define({ actions }, { saved: {} }),
  'Mine: there is a handler for `svaed`, which is no action or child. Did you mean `saved`?': () =>
    define({ actions }, { svaed: saved }),
  'Mine: there is a handler for `rows.notd`, which is no action or child. Did you mean `noted`?':
    () => define({ children: { rows: each(Puppet) } }, { rows: { notd: saved } }),
  'Mine: `rows` is a child. Give it an object of handlers': () =>
    define({ children: { rows: each(Puppet) } }, { rows: saved }),
  'Mine: `saved` is a delegate action': () => define({ delegate: actions }, { saved }),
  'Detent: the feature is undefined': () => createStore(undefined),
  'Detent: the root of a store must be a feature': () => createStore(each(Puppet)),
};

describe('a mistake in a definition, made in JavaScript', () => {
  it.each(Object.entries(mistakes))('throws "%s"', (words, mistake) => {
    const { code, message } = thrownBy(mistake);
    expect([code, message.slice(0, words.length)]).toEqual(['invalid-definition', words]);
  });

  it('throws when the store is made, for a child with no state key', () => {
    const Keyless = puppet('Keyless', { children: { row: Puppet } });
    const { code, message } = thrownBy(() => createStore(Keyless));
    expect(code).toBe('invalid-state');
    expect(message).toContain('the state at `row` is missing');
  });
});
