import { Clock, currentDependencies, withDependencies } from 'detent';
import { TestClock } from 'detent/test';
import { testStore } from 'detent/vitest';
import { describe, expect, it } from 'vitest';
import { london, places } from '../src/sun/places';
import { Sun } from '../src/sun/sun';
import { SunClient } from '../src/sun/sun-client';

const { actions } = Sun;
const place = (name: string) => places.find((each) => each.name === name);

it('starts at today in London, and looks up each new place and date', async () => {
  // Already the 21st in London, which is on summer time.
  const clock = new TestClock({ now: Date.parse('2030-06-20T23:30Z') });
  const store = testStore(Sun, { dependencies: (d) => d.set(Clock, clock) });
  await store.send(actions.appeared(), (s) => {
    s.date = '2030-06-21';
  });
  await store.receive(actions.daylightLoaded, (s) => {
    s.daylight = { kind: 'day', sunrise: '06:00', sunset: '18:00' };
  });

  store.dependencies.patch(SunClient, { daylight: async () => ({ kind: 'polar day' }) });
  await store.send(actions.set({ place: place('Tromsø') }), (s) => {
    s.place = place('Tromsø');
  });
  await store.receive(actions.daylightLoaded, (s) => {
    s.daylight = { kind: 'polar day' };
  });
  await store.send(actions.set({ date: '' }), (s) => {
    s.date = '';
    s.daylight = null;
  });
});

it('does not show the times of the day before when a look-up fails', async () => {
  const store = testStore(Sun, {
    state: { place: london, date: '2030-06-20', daylight: { kind: 'polar day' } },
    dependencies: (d) => d.patch(SunClient, { daylight: () => Promise.reject(new Error('down')) }),
  });
  await store.send(actions.set({ date: '2030-06-21' }), (s) => {
    s.date = '2030-06-21';
  });
  await store.receive(actions.lookUpFailed(), (s) => {
    s.daylight = { kind: 'unknown' };
  });
});

describe('the client', () => {
  const clientIn = (context) =>
    withDependencies(() => {}, currentDependencies, { context }).get(SunClient);

  it('works out London’s midsummer, in local time', async () => {
    expect(await clientIn('live').daylight(london, '2030-06-21')).toEqual({
      kind: 'day',
      sunrise: expect.stringMatching(/^04:4[234]$/),
      sunset: expect.stringMatching(/^21:2[012]$/),
    });
  });

  it('picks the right day beside the date line', async () => {
    // Auckland's clocks go forward in the early hours of this Sunday.
    const { daylight } = clientIn('live');
    expect((await daylight(place('Auckland'), '2030-09-28')).sunrise).toMatch(/^06:0/);
    expect((await daylight(place('Auckland'), '2030-09-29')).sunrise).toMatch(/^0(6:5|7:0)/);
  });

  it('knows the days with no sunrise or sunset', async () => {
    const { daylight } = clientIn('live');
    expect(await daylight(place('Tromsø'), '2030-06-21')).toEqual({ kind: 'polar day' });
    expect(await daylight(place('Tromsø'), '2030-12-21')).toEqual({ kind: 'polar night' });
  });

  it('always has times to show in a preview', async () => {
    const daylight = await clientIn('preview').daylight(place('Tromsø'), '2030-12-21');
    expect(daylight).toEqual({ kind: 'day', sunrise: '06:42', sunset: '19:18' });
  });
});
