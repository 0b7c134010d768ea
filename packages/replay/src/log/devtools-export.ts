import type { Json } from '@detent/core';
import { encode } from '@detent/core/value/codec/encode';
import { isPlainObject } from '@detent/core/value/plain';
import { FORMAT_VERSION } from './entry';
import { JsanReader } from './jsan';
import { logError, messageOf } from './log-error';
import type { JsonObject } from './object-splitter';

/** A Redux store exports its actions as one string; a `connect()` store, its whole history. */
export function isDevToolsExport(object: JsonObject): boolean {
  return (
    'actionsById' in object || (typeof object.payload === 'string' && /^\s*\[/.test(object.payload))
  );
}

/** The header and the actions that an export of Redux DevTools stands for. */
export function readDevToolsExport(file: JsonObject, line: number): JsonObject[] {
  try {
    const { state, actions } = 'actionsById' in file ? readHistory(file) : readActionList(file);
    const header: JsonObject = { detent: FORMAT_VERSION };
    if (state !== undefined) header.state = encode(state, { root: 'state' });
    return [header, ...actions.map(toLine).filter(({ type }) => !isDevToolsOwn(type))];
  } catch (cause) {
    const problem = `this Redux DevTools export cannot be read: ${messageOf(cause)}`;
    throw logError('log-bad-export', line, problem, cause);
  }
}

interface Exported {
  state: unknown;
  actions: unknown[];
}

function readActionList({ payload, preloadedState }: JsonObject): Exported {
  const reader = new JsanReader();
  const revive = (text: string): unknown => {
    const root = JSON.parse(text) as Json;
    return reader.revive(root, root);
  };
  return {
    state: typeof preloadedState === 'string' ? revive(preloadedState) : undefined,
    actions: revive(payload as string) as unknown[],
  };
}

function readHistory(file: JsonObject): Exported {
  const { actionsById, stagedActionIds, skippedActionIds = [], computedStates } = file;
  if (!Array.isArray(stagedActionIds) || !Array.isArray(skippedActionIds)) {
    throw new Error('"stagedActionIds" and "skippedActionIds" must be lists');
  }
  const reader = new JsanReader();
  const field = (holder: Json | undefined, key: Json, inner: string): unknown => {
    const item = (holder as Record<string, JsonObject | undefined> | undefined)?.[`${key}`];
    return reader.revive(item?.[inner], file);
  };
  const skipped = new Set(skippedActionIds);
  return {
    // The first state is the one after the first action, so that action is not run again.
    state: field(computedStates, 0, 'state'),
    actions: stagedActionIds
      .slice(1)
      .filter((id) => !skipped.has(id))
      .map((id) => field(actionsById, id, 'action')),
  };
}

function toLine(action: unknown, index: number): JsonObject {
  if (!isPlainObject(action) || typeof action.type !== 'string') {
    throw new Error(`action ${index + 1} has no "type"`);
  }
  const line: JsonObject = { type: action.type };
  for (const key of ['ids', 'payload']) {
    if (action[key] !== undefined) line[key] = encode(action[key], { root: key });
  }
  return line;
}

function isDevToolsOwn(type: Json | undefined): boolean {
  return /^@@(INIT$|redux\/)/.test(`${type}`);
}
