import { median } from '../timing';

export interface PeerResult {
  /** Stands for the state, and the notifications, after a fixed number of operations. */
  readonly digest: string;
  readonly heard: number;
  readonly micros: number;
}

type Results = readonly (readonly [library: string, result: PeerResult])[];

/** The libraries take turns, so that a slow spell of the machine falls on all alike. */
export function inTurns<Name>(names: readonly Name[], rounds: number): Name[] {
  return Array.from({ length: rounds }, () => names).flat();
}

/** Throws unless every library ended in the same state after the same notifications. */
export function assertAgreement(work: string, results: Results): void {
  const [first, { digest, heard }] = results[0]!;
  if (!heard) throw new Error(`${work}: ${first} delivered no notification.`);
  const other = results.find(([, result]) => result.digest !== digest);
  if (other)
    throw new Error(`${work}: ${other[0]} and ${first} differ in state or in notifications.`);
}

export function medianTime(results: Results, name: string): number {
  return median(results.filter(([whose]) => whose === name).map(([, { micros }]) => micros));
}
