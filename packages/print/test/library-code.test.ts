import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import { equal } from 'detent';
import { DateTime, Duration } from 'luxon';
import { Temporal } from 'temporal-polyfill';
import { expect, it } from 'vitest';
import { changeCode, closureCode } from '../src/code/change-code';

const libraries = { dayjs, Decimal, DateTime, Duration, Temporal };

it.each([
  ['Temporal', Temporal.ZonedDateTime.from('2026-01-02T10:00[Europe/Paris]')],
  ['DateTime', DateTime.fromISO('2026-10-25T02:30+01:00', { zone: 'Europe/Paris', locale: 'fr' })],
  ['DateTime', DateTime.fromMillis(5)],
  ['DateTime', DateTime.fromISO('never')],
  ['Duration', Duration.fromObject({ quarters: 1, hours: 1.5 })],
  ['dayjs', dayjs(5)],
  ['Decimal', new Decimal(1).div(3)],
])('writes a value of %s as its library would make it (%#)', (name, value) => {
  const { lines, gaps, classes } = changeCode({ value: null }, { value });
  expect([gaps, classes]).toEqual([[], [name]]);
  const state = { value: null };
  new Function(name, `return ${closureCode(lines)}`)(libraries[name])(state);
  expect(equal(state, { value })).toBe(true);
});
