import { thrownWhere } from '@detent/node/internal';
import type { LogError } from '@detent/replay';
import { UsageError } from '@detent/replay/internal';

/** What to tell the user about an error that ended a command, and the exit code that goes with it. */
export function explainFailure(error: unknown, log: string): { message: string; exitCode: number } {
  if (error instanceof UsageError) return { message: error.message, exitCode: 2 };
  const { code, line, message, cause, stack } = error as Partial<LogError>;
  // Only a fault in Detent itself has no code, and its stack is what a bug report needs.
  if (typeof code !== 'string') return { message: stack ?? String(error), exitCode: 1 };

  const located = line === undefined ? `${message}` : locate(`${message}`, log);
  if (code === 'replay-threw') return { message: located + thrownWhere(cause), exitCode: 1 };
  if (code === 'replay-diverged') return { message: located, exitCode: 1 };
  const advice = /`classes` option/.test(located)
    ? '\nExport the classes as `classes` beside the feature, or name them with --classes FILE#NAME.'
    : '';
  return { message: located + advice, exitCode: 2 };
}

/** Turns "Line 3: …" into "bug.jsonl, line 3: …". */
export function locate(message: string, log: string): string {
  return message.replace(/^Line/, () => `${log === '-' ? 'standard input' : log}, line`);
}
