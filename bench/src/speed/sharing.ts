import { worker } from '../processes';
import { ratio, type Section, type Target } from '../report';
import { median } from '../timing';
import type { SharingWorkloadName } from './sharing-worker';

export function sharing(rounds: number): Section {
  const run = worker<{ micros: number }>('speed/sharing-worker');

  function atTwoSizes(work: string, name: SharingWorkloadName): Target {
    const pairs = Array.from({ length: rounds }, () => [run(name, 10_000), run(name, 10)] as const);
    const many = median(pairs.map(([{ micros }]) => micros));
    const few = median(pairs.map(([, { micros }]) => micros));
    return ratio(work, many, few, '10 rows', 1.5);
  }

  return {
    targets: [
      atTwoSizes('a shared feature’s action, with 10,000 rows that use it', 'sharedAction'),
      atTwoSizes('edit one of 10,000 rows, each with a subscription', 'subscribedRow'),
    ],
  };
}
