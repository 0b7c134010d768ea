import { encode, type Json } from '@detent/codec/internal';
import { isPlainObject } from '@detent/core/internal';
import { type ExportedStep, isDevToolsOwn, readHistory, toHeader } from '../log/devtools-export';
import type { JsonObject } from '../log/object-splitter';
import { readEntry } from '../log/read-entry';
import type { ImportedFile } from './extension';
import { History } from './history';
import { outsideAction } from './outside-action';
import type { Reducers } from './reducers';

/** What a file is imported into. */
export interface Destination {
  readonly reducers: Reducers;
  /** Where a file with no state of its own starts. */
  readonly firstState: unknown;
}

/** Works out a file's states with today's reducers. Throws if it does not fit the feature. */
export function importedHistory(file: ImportedFile, destination: Destination): History {
  const { reducers, firstState } = destination;
  const { feature, replayer } = reducers;
  const history = new History(firstState, reducers);
  const ids = new Map<unknown, number>();
  let redacted = false;

  for (const [index, { id, line, skipped }] of stepsOf(file).entries()) {
    const entry = readEntry(line, index + 1, () => {});
    if (entry.kind === 'header') {
      if ('state' in entry || entry.lost) replayer.begin(entry);
      else reducers.startFrom(firstState, entry);
      redacted = !!entry.redacted;
      if (history.steps.length) history.add({ state: reducers.whole });
      else history.restart(reducers.whole);
    } else if (entry.kind === 'action') {
      const action = outsideAction(entry, feature, replayer, !redacted);
      const cause = entry.cause === undefined ? undefined : (ids.get(entry.cause) ?? 0);
      const { reads, subscription } = entry;
      ids.set(
        id,
        history.add({ action, reads, cause, subscription, skipped, state: undefined }).id,
      );
    }
  }
  history.recompute(0);
  return history;
}

function stepsOf({ nextLiftedState: file, preloadedState }: ImportedFile): ExportedStep[] {
  // The extension has undone jsan already.
  if (isPlainObject(file) && 'actionsById' in file) return readHistory(file, (part) => part);
  if (!Array.isArray(file) || !file.every(isPlainObject)) {
    throw new Error('it is neither an export of Redux DevTools nor a JSON array of actions.');
  }
  let place = 0;
  const steps = file
    .filter(({ type }) => !isDevToolsOwn(type))
    .map((item): ExportedStep => {
      if ('type' in item) place++;
      else if ('detent' in item) place = 0;
      return { id: place, line: asLine(item) };
    });
  return [{ id: 0, line: toHeader(preloadedState) }, ...steps];
}

/** A log's tags stay as they are, and what came of jsan's tags is encoded. */
function asLine(item: Record<string, unknown>): JsonObject {
  const present = Object.entries(item).filter(([, value]) => value !== undefined);
  const text = JSON.stringify(
    Object.fromEntries(present),
    function (this: Record<string, unknown>, key): unknown {
      const value = this[key];
      return Array.isArray(value) || isPlainObject(value) ? value : encode(value, { root: key });
    },
  );
  return JSON.parse(text) as Record<string, Json>;
}
