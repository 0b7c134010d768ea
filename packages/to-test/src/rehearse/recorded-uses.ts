import type { ActionEntry, DependencyUse, EventEntry } from '@detent/replay/internal';

/** A read or a call by a handler or an effect. Only an effect's call has an `id`. */
export interface RecordedUse extends DependencyUse, Pick<EventEntry, 'id' | 'async'> {
  /** The index of its entry in the session. */
  readonly place: number;
}

export const pathKey = (path: readonly string[]): string => JSON.stringify(path);

/** The uses that an entry tells of. */
export function usesIn(entry: ActionEntry | EventEntry): readonly DependencyUse[] {
  const uses = entry.kind === 'action' ? (entry.reads ?? []) : [entry];
  return uses.filter((use) => use.call ?? (use.get && use.value !== undefined));
}

/** Every use of each endpoint, in order, under its `pathKey`. */
export function usesByPath(
  entries: readonly (ActionEntry | EventEntry)[],
): Map<string, RecordedUse[]> {
  const byPath = new Map<string, RecordedUse[]>();
  for (const [place, entry] of entries.entries()) {
    for (const use of usesIn(entry)) {
      const key = pathKey(use.call ?? use.get!);
      if (!byPath.has(key)) byPath.set(key, []);
      byPath.get(key)!.push({ ...use, place });
    }
  }
  return byPath;
}
