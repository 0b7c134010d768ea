import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { LogError } from '@detent/replay/log/log-error';
import { UsageError } from './usage-error';

/** What to tell the user about an error that ended a command, and the exit code that goes with it. */
export function explainFailure(error: unknown, log: string): { message: string; exitCode: number } {
  if (error instanceof UsageError) return { message: error.message, exitCode: 2 };
  const { code, line, message, cause, stack } = error as Partial<LogError>;
  // Only a fault in Detent itself has no code, and its stack is what a bug report needs.
  if (typeof code !== 'string') return { message: stack ?? String(error), exitCode: 1 };

  const located = line === undefined ? `${message}` : locate(`${message}`, log);
  if (code === 'replay-threw') return { message: located + origin(cause), exitCode: 1 };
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

/** Where in the user's code an error was thrown, in place of its whole stack. */
export function origin(error: unknown): string {
  const frames = String((error as Error | undefined)?.stack).matchAll(
    /^ +at (?:.*? \()?(.+):(\d+):\d+\)?$/gm,
  );
  for (const [, place, line] of frames) {
    if (/^node:|[\\/]node_modules[\\/]/.test(place!)) continue;
    const file = place!.startsWith('file:') ? fileURLToPath(place!) : place!;
    return `\nIt was thrown in ${relative('.', file)}, line ${line}.`;
  }
  return '';
}
