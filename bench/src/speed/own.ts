import { worker } from '../processes';
import { ratio, type Section, type Target } from '../report';
import { midMean } from '../timing';
import type { OwnWorkloadName } from './own-worker';

type Case = readonly [workload: OwnWorkloadName, size: number];

export function own(rounds: number): Section {
  const run = worker<{ micros: number }>('speed/own-worker');

  function compare(work: string, ours: Case, base: Case, whose: string, limit: number): Target {
    const pairs = Array.from(
      // A run is one sample here, so those that are quick get more.
      { length: ours[0] === 'recorded' ? 3 * rounds : rounds },
      () => [run(...ours).micros, run(...base).micros] as const,
    );
    return ratio(
      work,
      midMean(pairs.map(([time]) => time)),
      midMean(pairs.map(([, time]) => time)),
      whose,
      limit,
    );
  }

  return {
    targets: [
      compare('an action 10 features deep', ['depth', 10], ['depth', 0], 'at the root', 3),
      compare(
        'start and cancel 100,000 effects',
        ['effects', 100_000],
        ['effects', 10_000],
        '10,000 effects',
        12,
      ),
      compare(
        'a TestStore step among 10,000 rows',
        ['testStep', 10_000],
        ['testStep', 1000],
        '1,000 rows',
        3,
      ),
      compare(
        'the same, with a Date in each row',
        ['datedTestStep', 10_000],
        ['datedTestStep', 1000],
        '1,000 rows',
        3,
      ),
      compare('record a counter to memory', ['recorded', 0], ['unrecorded', 0], 'unrecorded', 2),
      compare(
        'record edits among 10,000 rows',
        ['recorded', 10_000],
        ['unrecorded', 10_000],
        'unrecorded',
        2,
      ),
    ],
  };
}
