import { worker } from '../processes';
import { type Section, table, type Target } from '../report';

const ROWS = 100_000;

export function memory(): Section {
  const run = worker<number>('memory/worker');
  const kept = (work: string, bytes: number): Target => ({
    work,
    measured: 'heap kept',
    figure: bytes / 1e6,
    limit: 1,
    unit: ' MB',
  });
  const libraries = ['Detent', 'MobX', 'Zustand'];
  const targets = [
    kept('a million actions', run('actions', 1_000_000)),
    kept('100,000 children with effects, dismissed', run('children', 100_000)),
  ];
  return {
    targets,
    details: table([
      ['heap', ...libraries],
      [
        'for each subscribed row, with its data',
        ...libraries.map((name) => `${Math.round(run('subscribedRows', ROWS, name) / ROWS)} bytes`),
      ],
      ...targets.map(({ work, figure }) => [
        `kept after ${work}`,
        `${figure.toFixed(1)} MB`,
        '',
        '',
      ]),
    ]),
  };
}
