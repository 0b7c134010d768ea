import { explore } from 'detent/test';
import { expect, it } from 'vitest';
import { App } from '../src/app/app';
import { Search } from '../src/search/search';
import { TimeZones } from '../src/search/time-zones';
import { Pantry } from '../src/sheet/pantry';
import { places } from '../src/sun/places';
import { Sun } from '../src/sun/sun';
import { SunClient } from '../src/sun/sun-client';
import { Timer } from '../src/timer/timer';

const echoQuery = (d) => d.patch(TimeZones, { find: async (query) => [query] });

it('the search ends on the answer to the last query', async () => {
  await explore(Search, {
    actions: ['', ' ', 'rome', 'oslo'].map(Search.actions.queryChanged),
    dependencies: echoQuery,
    failures: true,
    settled({ query, status, zones }) {
      expect(query.trim() ? ['found', 'failed'] : ['idle']).toContain(status);
      expect(zones).toEqual(status === 'found' ? [query] : []);
    },
    seed: 1,
  });
});

it('the timer never passes zero, and always comes to a stop', async () => {
  const { startTapped, pauseTapped, resetTapped } = Timer.actions;
  await explore(Timer, {
    state: Timer.state(3),
    actions: [startTapped(), pauseTapped(), resetTapped()],
    invariant: ({ left, running }) => left >= (running ? 1 : 0),
    settled: ({ running }) => !running,
    seed: 1,
  });
});

it('the times of sunrise and sunset are those of the place and the date on show', async () => {
  await explore(Sun, {
    actions: [
      Sun.actions.appeared(),
      ...places.slice(0, 2).map((place) => Sun.actions.set({ place })),
      ...['', '2030-06-21'].map((date) => Sun.actions.set({ date })),
    ],
    dependencies: (d) =>
      d.patch(SunClient, {
        daylight: async (place, date) => ({ kind: 'day', sunrise: place.name, sunset: date }),
      }),
    settled: ({ place, date, daylight }) =>
      daylight?.kind !== 'day' || (daylight.sunrise === place.name && daylight.sunset === date),
    failures: true,
    seed: 1,
  });
});

it('the pantry never holds an item twice, or one with no name', async () => {
  const { addTapped, editTapped, removeTapped, destination } = Pantry.actions;
  await explore(Pantry, {
    actions(state) {
      if (!state.destination)
        return [
          addTapped(),
          ...state.items.flatMap((item) => [editTapped(item), removeTapped(item)]),
        ];
      const { edit, confirm, dismiss } = destination;
      return state.destination.case === 'edit'
        ? [edit.set({ name: ' ' }), edit.set({ name: 'Oats' }), edit.saveTapped(), dismiss()]
        : [confirm.removeConfirmed(state.destination.state.buttons[1].payload), dismiss()];
    },
    invariant: ({ items }) =>
      new Set(items.map(({ id }) => id)).size === items.length &&
      items.every(({ name }) => name.trim()),
    seed: 1,
  });
});

it('leaving a study stops its work', async () => {
  const { studyTapped, homeTapped, path } = App.actions;
  const { actionCounts } = await explore(App, {
    actions: [
      studyTapped('timer'),
      studyTapped('search'),
      homeTapped(),
      ...[0, 1, 2].flatMap((id) => [
        path(id).timer.startTapped(),
        path(id).search.queryChanged('rome'),
        path.popFrom(id),
      ]),
    ],
    dependencies: echoQuery,
    mayKeepRunning: ({ id, action }, state) =>
      id === 'ticks' && state.path.entries.some((entry) => entry.id === action.ids[0]),
    seed: 1,
  });
  expect(Object.keys(actionCounts)).toEqual(
    expect.arrayContaining(['path.timer.ticked', 'path.search.responded']),
  );
});
