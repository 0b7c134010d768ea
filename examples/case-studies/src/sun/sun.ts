import { action, Clock, Effect, feature, payload } from 'detent';
import { london, type Place } from './places';
import { type Daylight, SunClient } from './sun-client';

interface SunState {
  place: Place;
  date: string;
  daylight: Daylight | { kind: 'unknown' } | null;
}

/** `sv-SE` writes a date as `2030-06-21`. */
function dateAt(time: number, { timeZone }: Place): string {
  return new Intl.DateTimeFormat('sv-SE', { timeZone }).format(time);
}

export const Sun = feature({
  name: 'Sun',
  state: (): SunState => ({ place: london, date: '', daylight: null }),
  bindable: ['place', 'date'],
  actions: { appeared: action() },
  internal: { daylightLoaded: payload<Daylight>(), lookUpFailed: action() },
})
  .reduce({
    appeared(state, _, { deps }) {
      state.date ||= dateAt(deps.get(Clock).now(), state.place);
    },
    daylightLoaded(state, daylight) {
      state.daylight = daylight;
    },
    lookUpFailed(state) {
      state.daylight = { kind: 'unknown' };
    },
  })
  .onChange(
    ({ place, date }) => ({ place, date }),
    (state, { date }, { actions }) => {
      // A date input is empty while the date is half typed, and takes years of up to six digits.
      if (!/^\d{4}-\d\d-\d\d$/.test(date)) {
        state.daylight = null;
        return Effect.cancel('daylight');
      }
      return Effect.run(
        async ({ state, send, deps }) => {
          send(actions.daylightLoaded(await deps.get(SunClient).daylight(state.place, state.date)));
        },
        {
          id: 'daylight',
          cancelInFlight: true,
          catch: (_error, { send }) => send(actions.lookUpFailed()),
        },
      );
    },
  );
