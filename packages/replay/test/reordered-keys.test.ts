import { readFileSync } from 'node:fs';
import { createStore } from 'detent';
import { parseLog, recorder, replay } from 'detent/replay';
import { expect, it } from 'vitest';
import { filtersFeature } from './fixtures/filters';

const Filters = filtersFeature();

it('verifies a log whose onChange saw no change in a new order of keys', () => {
  const log = parseLog(
    readFileSync(new URL('fixtures/version-1-reordered-keys.jsonl', import.meta.url)),
  );
  expect(replay(Filters, log).state).toEqual({ filters: { tag: 'a', author: 'c' }, page: 1 });
});

it('verifies one whose onChange did, and still notices other code', () => {
  const tape = recorder();
  createStore(Filters, { plugins: [tape] }).send.chosen({ author: 'b', tag: 'a' });
  const log = parseLog(tape.text());
  expect(replay(Filters, log).state.page).toBe(1);
  expect(() => replay(filtersFeature(2), log)).toThrow(/action 1, .chosen., diverged/);
});
