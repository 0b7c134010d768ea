import { readFileSync } from 'node:fs';
import * as detent from 'detent';
import { parseLog, replay } from 'detent/replay';
import { expect, it, onTestFinished, vi } from 'vitest';
import { awkwardFeature, classes, storable } from './fixtures/awkward.js';

const text = readFileSync(new URL('fixtures/awkward-values.jsonl', import.meta.url), 'utf8');

function verified(log) {
  const spy = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return replay(awkwardFeature(detent), parseLog(log), { classes, verify: true });
}

it('a log of awkward values from the first release still verifies', () => {
  const { state, length } = verified(text);
  expect(length).toBe(text.trim().split('\n').length - 1);
  expect(state.sent).toHaveLength(Object.keys(storable).length);
  expect(String(state.sent.at(-1))).toBe('2026-01-02');
});

it('that log fails once one of its values is another', () => {
  expect(() => verified(text.replace('2026-01-02', '2026-01-03')).state).toThrow(
    /checksum|diverge/i,
  );
});
