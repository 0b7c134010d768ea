import { withPages } from '../pages';
import { race } from '../race';
import { duration, ratio, type Section, table, type Target } from '../report';
import type { AppName } from './page';

const NAMES: AppName[] = ['Detent', 'react-redux', 'Zustand', 'useState'];

export function react(rounds: number): Promise<Section> {
  return withPages('react/page.tsx', async (openPage) => {
    const times = [['time until the commit', ...NAMES]];

    async function compare(work: string, groupSize: number): Promise<Target> {
      const medianOf = await race(NAMES, { [work]: [groupSize] }, openPage, rounds);
      const timeOf = (name: AppName): number => medianOf(work, name);
      times.push([work, ...NAMES.map((name) => duration(timeOf(name)))]);
      const faster = timeOf('Zustand') < timeOf('react-redux') ? 'Zustand' : 'react-redux';
      return ratio(work, timeOf('Detent'), timeOf(faster), faster, 1 / 2);
    }

    return {
      targets: [
        await compare('React: edit one of 10,000 sibling rows', 10_000),
        await compare('React: the same, in groups of 100', 100),
      ],
      details: table(times),
    };
  });
}
