import { Clock, dependency } from 'detent';

const plain = (text: string) => text.replaceAll('_', ' ').toLowerCase();

/** Stands in for a server: it searches the browser's own list, and takes its time about it. */
export const TimeZones = dependency('TimeZones', {
  live: (deps) => ({
    async find(query: string, signal: AbortSignal): Promise<string[]> {
      await deps.get(Clock).sleep(500, signal);
      return Intl.supportedValuesOf('timeZone').filter((zone) =>
        plain(zone).includes(plain(query)),
      );
    },
  }),
});
