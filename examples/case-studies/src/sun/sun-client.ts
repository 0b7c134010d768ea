import { dependency } from 'detent';
import { getTimes } from 'suncalc';
import type { Place } from './places';

/** Times are on the place's own clocks, as `06:30`. */
export type Daylight =
  | { kind: 'day'; sunrise: string; sunset: string }
  | { kind: 'polar day' }
  | { kind: 'polar night' };

export interface SunClient {
  /** `date` is a day of the place's calendar, as `2030-06-21`. */
  daylight(place: Place, date: string): Promise<Daylight>;
}

// The Earth turns a degree in four minutes.
const MS_PER_DEGREE = 4 * 60_000;

export const SunClient = dependency<SunClient>('SunClient', {
  live: () => ({
    async daylight({ latitude, longitude, timeZone }, date) {
      const noon = new Date(Date.parse(`${date}T12:00Z`) - longitude * MS_PER_DEGREE);
      const { sunrise, sunset, alwaysUp } = getTimes(noon, latitude, longitude);
      if (!sunrise || !sunset) return { kind: alwaysUp ? 'polar day' : 'polar night' };
      const { format } = new Intl.DateTimeFormat('en-GB', { timeStyle: 'short', timeZone });
      return { kind: 'day', sunrise: format(sunrise), sunset: format(sunset) };
    },
  }),
  // For work on the view: always something to show.
  preview: () => ({ daylight: async () => ({ kind: 'day', sunrise: '06:42', sunset: '19:18' }) }),
  // For tests that only pass through this feature. Without it, such a test would fail by name.
  test: () => ({ daylight: async () => ({ kind: 'day', sunrise: '06:00', sunset: '18:00' }) }),
});
