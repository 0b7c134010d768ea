import { type LibraryName, libraryNames } from '../libraries/load';
import { processLanes } from '../processes';
import { race } from '../race';
import { duration, ratio, type Section, table } from '../report';
import { chart } from './chart';
import type { WorkloadName } from './workloads';

type Times = Record<LibraryName, number>;

const NORMALISED = 'Redux Toolkit, normalised';
const shown = libraryNames.filter((name) => name !== NORMALISED);

export async function peers(rounds: number): Promise<Section> {
  const openProcess = processLanes('speed/peer-worker');

  async function compare(workload: WorkloadName, rows: number): Promise<Times> {
    const timeOf = await race(libraryNames, { [workload]: [workload, rows] }, openProcess, rounds);
    const times = Object.fromEntries(
      libraryNames.map((name) => [name, timeOf(workload, name)]),
    ) as Times;
    return rows
      ? { ...times, 'Redux Toolkit': Math.min(times['Redux Toolkit'], times[NORMALISED]) }
      : times;
  }

  const counter = await compare('counter', 0);
  const edits: { rows: number; times: Times }[] = [];
  for (const rows of [100, 1000, 10_000, 100_000]) {
    edits.push({ rows, times: await compare('edit', rows) });
  }
  const read = await compare('editAndRead', 10_000);
  const restructure = await compare('restructure', 10_000);

  const against = (work: string, times: Times, peer: LibraryName, limit: number) =>
    ratio(work, times.Detent, times[peer], peer, limit);
  const row = (work: string, times: Times): string[] => [
    work,
    ...shown.map((name) => duration(times[name])),
  ];
  return {
    targets: [
      against('a counter with one subscriber', counter, 'Redux Toolkit', 1),
      against('edit one of 10,000 subscribed rows', edits[2]!.times, 'Zustand', 1 / 20),
      against('edit one of 100,000 subscribed rows', edits[3]!.times, 'MobX', 1.5),
      against('edit one of 10,000, then read the list', read, 'Zustand', 1 / 4),
      against('append, remove or move among 10,000', restructure, 'Redux Toolkit', 1),
    ],
    details: table([
      ['time for one action', ...shown],
      row('counter', counter),
      ...edits.map(({ rows, times }) =>
        row(`edit one of ${rows.toLocaleString('en')} rows`, times),
      ),
      row('edit one of 10,000, then read the list', read),
      row('append, remove or move among 10,000', restructure),
    ]),
    chart: chart(
      'Time to edit one row, each row with a subscriber',
      shown.map((name) => ({
        name,
        points: edits.map(({ rows, times }) => ({ rows, micros: times[name] })),
      })),
    ),
  };
}
