import { memoryStorage } from 'detent';
import { TestClock } from 'detent/test';
import { expect, it, vi } from 'vitest';
import { envelope, openNotes } from './fixtures/saved-notes';

function twoTabs(options) {
  const shared = { storage: memoryStorage(), clock: new TestClock(), ...options };
  const [a, b] = [openNotes(shared), openNotes(shared)];
  a.store.send.opened();
  b.store.send.opened();
  return { a, b, ...shared };
}

const heard = ({ actions }) =>
  actions.filter(({ type }) => type === 'changedElsewhere').map(({ payload }) => payload);

it('tells a store of another’s change, and never of its own', async () => {
  const { a, b, clock, storage } = twoTabs();
  const write = vi.spyOn(storage, 'write');
  for (const [tab, text] of [
    [a, 'one'],
    [b, 'two'],
    [a, 'one'],
  ]) {
    tab.store.send.typed(text);
    await clock.run();
  }
  expect([heard(a), heard(b)]).toEqual([['two'], ['one', 'one']]);
  expect(write).toHaveBeenCalledTimes(3);
});

it('tells of a removal with undefined', async () => {
  const { a, b, clock } = twoTabs();
  a.store.send.typed('one');
  await clock.run();
  a.store.send.cleared();
  await clock.run();
  expect(heard(b)).toEqual(['one', undefined]);
});

it('tells of a change that came between `load` and the start of listening', () => {
  const tab = openNotes();
  tab.load();
  tab.storage.write('notes', envelope('meanwhile'));
  tab.store.send.opened();
  expect(heard(tab)).toEqual(['meanwhile']);
});

it('does not undo a newer change by saving back the one that it heard', async () => {
  const { b, clock, storage } = twoTabs({ debounce: 1000 });
  storage.write('notes', envelope('one'));
  await clock.advance(999);
  storage.write('notes', envelope('two'));
  await clock.run();
  expect([storage.read('notes'), b.store.state.text]).toEqual([envelope('two'), 'two']);
});

it('lets the last write win in both tabs when both have edits', async () => {
  const { a, b, clock, storage } = twoTabs({ debounce: 1000 });
  a.store.send.typed('first');
  await clock.advance(500);
  b.store.send.typed('last');
  await clock.run();
  expect([a.store.state.text, b.store.state.text]).toEqual(['last', 'last']);
  expect(storage.read('notes')).toBe(envelope('last'));
});

it('reports a damaged change, and goes on listening', async () => {
  const { b, clock, storage } = twoTabs();
  for (const text of ['{', envelope('mended')]) {
    storage.write('notes', text);
    await clock.run();
  }
  expect([b.issues.map(({ code }) => code), heard(b)]).toEqual([['saved-corrupt'], ['mended']]);
});

it('stops watching when it is cancelled', async () => {
  const stop = vi.fn();
  const { store } = openNotes({ storage: { ...memoryStorage(), watch: () => stop } });
  const listening = store.send.opened();
  store.send.closed();
  await listening.finished;
  expect(stop).toHaveBeenCalledOnce();
});
