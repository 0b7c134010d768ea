import { constants } from 'node:os';

/** Ctrl-C, `kill`, and a terminal that was closed. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export type StopSignal = (typeof STOP_SIGNALS)[number];

/** The code with which a shell says that a signal ended a process. */
export function exitCodeOf(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}

/** Ends the process as the signal would have, now that nothing listens for it. */
export function endBy(signal: NodeJS.Signals): void {
  try {
    process.kill(process.pid, signal);
  } catch {
    // Windows sends SIGHUP when the console closes, and cannot raise it.
    process.exit(exitCodeOf(signal));
  }
}
