import { Temporal as Reference } from '@js-temporal/polyfill';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import {
  createStore,
  deepCopy,
  equal,
  feature,
  memoryStorage,
  payload,
  Persistence,
  stored,
} from 'detent';
import { TestStore } from 'detent/test';
import { DateTime, Duration, Interval } from 'luxon';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, it } from 'vitest';

const day = (n) => `2026-01-0${n}`;
const luxonDate = (n) => DateTime.fromISO(day(n), { zone: 'Europe/Paris', locale: 'fr' });

/** The name in messages, a value for each number, a read that may fill a cache, and a parser. */
const types = [
  ...[Reference, Temporal].flatMap(({ PlainDate, ZonedDateTime, Duration }) => [
    ['Temporal.PlainDate', (n) => PlainDate.from(day(n)), (d) => d.dayOfWeek, PlainDate.from],
    [
      'Temporal.ZonedDateTime',
      (n) => ZonedDateTime.from(`${day(n)}T10:00[Europe/Paris]`),
      (d) => d.hoursInDay,
      ZonedDateTime.from,
    ],
    ['Temporal.Duration', (days) => Duration.from({ days }), (d) => d.sign, Duration.from],
  ]),
  ['DateTime', luxonDate, (d) => [d.weekNumber, d.monthLong], (text) => luxonDate(text[9])],
  ['Duration', (days) => Duration.fromObject({ days }), (d) => d.toFormat('d'), Duration.fromISO],
  ['Dayjs', (n) => dayjs(day(n)), (d) => d.format('MMMM'), dayjs],
  ['Decimal', (n) => new Decimal(n).div(3), (d) => d.toFixed(2), (text) => new Decimal(text)],
];

function holder(read) {
  return feature({
    name: 'Holder',
    state: () => ({ value: null }),
    actions: { given: payload(), read: payload() },
  }).reduce({
    given: (state, value) => void (state.value = value),
    read: (state) => void read(state.value),
  });
}

/** Saves a value, and gives what a second store loads, or the error of the save. */
async function savedAndLoaded(value, classes?) {
  const Saved = stored('value', { classes });
  const storage = memoryStorage();
  let result;
  const Saver = feature({ name: 'Saver', state: () => ({}), actions: { given: payload() } }).reduce(
    {
      given: (_, given) => Saved.save(given, { catch: (error) => void (result = error) }),
    },
  );
  const dependencies = (d) => d.set(Persistence, storage);
  await createStore(Saver, { dependencies }).send.given({ due: value }).finished;
  return result ?? createStore(Saver, { dependencies, state: Saved.load }).state.due;
}

describe.each(types)('a %s (%#)', (name, make, read, parse) => {
  it('equals another with the same contents, whatever has been read from it', () => {
    const value = make(1);
    read(value);
    expect(equal(value, make(1))).toBe(true);
    expect(equal(value, make(2))).toBe(false);
    expect(JSON.stringify(deepCopy(value))).toBe(JSON.stringify(value));
  });

  it('passes a right test, and fails a wrong one with both values shown', async () => {
    const Holder = holder(read);
    const store = new TestStore(Holder);
    await store.send(Holder.actions.given(make(1)), (s) => void (s.value = make(1)));
    await store.send(Holder.actions.read());
    const wrong = store.send(Holder.actions.given(make(2)), (s) => void (s.value = make(3)));
    const { message } = await wrong.catch((error) => error);
    expect(message).toMatch(new RegExp(name, 'i'));
    expect(message).toMatch(/^ *- .*(3|'1').*\n *\+ .*(2|'0.6)/m);
  });

  it('is refused by name in a save, also when its bare class is listed', async () => {
    expect((await savedAndLoaded(make(1))).message).toContain(`due is an instance of ${name},`);
    const bare = await savedAndLoaded(make(1), { Listed: make(1).constructor });
    // Day.js alone keeps all of itself in plain fields.
    if (name === 'Dayjs') expect(equal(bare, make(1))).toBe(true);
    else expect(bare.message).toMatch(/\.due\b/);
  });

  it('is saved whole with `encode` and `decode`', async () => {
    const Listed = {
      type: make(1).constructor,
      encode: (v) => v.toJSON(),
      decode: (t) => parse(t),
    };
    expect(equal(await savedAndLoaded(make(1), { Listed }), make(1))).toBe(true);
  });
});

it('a Luxon date differs by its zone and its locale, and an Interval by its ends', () => {
  const date = luxonDate(1);
  expect(equal(date, date.setZone('Europe/Berlin'))).toBe(false);
  expect(equal(date, date.setLocale('de'))).toBe(false);
  expect(date.weekNumber).toBe(1);
  const span = (start, days) => Interval.after(start, { days });
  expect(equal(span(date, 1), span(luxonDate(1), 1))).toBe(true);
  expect(equal(span(date, 1), span(date, 2))).toBe(false);
});
