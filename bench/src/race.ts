import type { Argument, Command, Outcome } from './contestant';
import { midMean } from './timing';

/** A process or a page in which a `contestant` waits. */
export interface Lane {
  ask(command: Command): Promise<unknown>;
  close(): Promise<void>;
}

/** Throws unless every library ended in the same state after the same notifications. */
export function assertAgreement(
  work: string,
  outcomes: readonly (readonly [library: string, outcome: Outcome])[],
): void {
  const [first, { digest, heard }] = outcomes[0]!;
  if (!heard) throw new Error(`${work}: ${first} delivered no notification.`);
  const other = outcomes.find(([, outcome]) => outcome.digest !== digest);
  if (other)
    throw new Error(`${work}: ${other[0]} and ${first} differ in state or in notifications.`);
}

/**
 * Times each library at each work, given as its arguments, and returns the way to look up a time.
 * The libraries take turns at every sample, so that a slow spell of the machine falls on all alike.
 */
export async function race<Name extends string>(
  names: readonly Name[],
  works: Record<string, readonly Argument[]>,
  openLane: () => Promise<Lane>,
  rounds: number,
  turns = 7,
): Promise<(work: string, name: Name) => number> {
  const samples: { work: string; name: Name; micros: number }[] = [];
  for (let round = 0; round < rounds; round++) {
    const lanes = new Map<Name, Lane>();
    try {
      for (const name of names) lanes.set(name, await openLane());
      for (const [work, args] of Object.entries(works)) {
        const outcomes: [Name, Outcome][] = [];
        for (const [name, lane] of lanes) {
          outcomes.push([name, (await lane.ask({ start: [name, ...args] })) as Outcome]);
        }
        assertAgreement(`${work} (${args.join(', ')})`, outcomes);
        for (let turn = 0; turn < turns; turn++) {
          for (const [name, lane] of lanes) {
            samples.push({ work, name, micros: (await lane.ask('sample')) as number });
          }
        }
      }
    } finally {
      for (const lane of lanes.values()) await lane.close();
    }
  }
  return (work, name) =>
    midMean(samples.filter((it) => it.work === work && it.name === name).map((it) => it.micros));
}
