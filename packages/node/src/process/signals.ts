import { constants } from 'node:os';

/** Ctrl-C, `kill`, and a terminal that was closed. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export type StopSignal = (typeof STOP_SIGNALS)[number];

/** The code with which a shell says that a signal ended a process. */
export function exitCodeOf(signal: StopSignal): number {
  return 128 + constants.signals[signal];
}
