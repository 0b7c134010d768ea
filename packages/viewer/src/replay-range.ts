import { counted } from '@detent/print/internal';
import type { LogEntry, LogWarning } from '@detent/replay';
import { entryText, type LogSource, UsageError } from '@detent/replay/internal';
import { MAX_ACTIONS, MAX_DATA_LENGTH, tooManyActions, tooMuchData } from './limits';
import type { StepWriter } from './step-writer';

export interface Range {
  from: number;
  until: number;
}

/** Reads the whole range before it replays any of it, so that too long a log is refused at once. */
export async function replayRange(
  readLog: LogSource,
  { from, until }: Range,
  steps: StepWriter,
  onProgress: (share: number) => void,
): Promise<LogWarning[]> {
  const held: LogEntry[] = [];
  let actions = 0;
  let length = 0;
  const warnings = await readLog((entry) => {
    if (entry.kind === 'action') actions++;
    if (actions < from) steps.add(entry);
    else {
      if (actions - from >= MAX_ACTIONS) throw tooManyActions();
      length += entryText(entry).length;
      if (length > MAX_DATA_LENGTH) throw tooMuchData(actions);
      held.push(entry);
    }
    if (actions === until) return 'stop';
  });
  if (from > Math.max(1, actions)) {
    throw new UsageError(`--from is ${from}, but the log has ${counted(actions, 'action')}.`);
  }

  held.forEach((entry, at) => {
    steps.add(entry);
    onProgress(at / held.length);
  });
  return warnings;
}
