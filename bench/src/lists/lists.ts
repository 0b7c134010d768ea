import { withPages } from '../pages';
import { processLanes } from '../processes';
import { race } from '../race';
import { duration, ratio, type Section, table } from '../report';
import { edits } from './edits';
import type { StoreName } from './stores';
import type { ViewName } from './views-page';

const NAMES: StoreName[] = ['Detent', 'Redux Toolkit', 'Zustand', 'MobX'];
const LONG = 10_000;
const SHORT = 100;
// A page has only the wall clock, which varies more than CPU time.
const VIEW_TURNS = 25;

const views: Record<string, { readonly view: ViewName; readonly limit: number }> = {
  'toggle a row; a selector counts those left': { view: 'selector', limit: 1.2 },
  'toggle a row; a component reads every row': { view: 'everyRow', limit: 1.5 },
};

/** The handlers and views that people write for a list, at two lengths. */
export function lists(rounds: number): Promise<Section> {
  const openProcess = processLanes('lists/edits-worker');
  const works = Object.entries({ ...views, ...edits });

  return withPages('lists/views-page.tsx', async (openPage) => {
    /** Returns the way to look up a library's time. */
    async function compare(length: number): Promise<(work: string, name: StoreName) => number> {
      const editWorks = Object.fromEntries(
        Object.keys(edits).map((work) => [work, [work, length]]),
      );
      const ofEdit = await race(NAMES, editWorks, openProcess, rounds);
      const ofViews = new Map<string, typeof ofEdit>();
      for (const [work, { view }] of Object.entries(views)) {
        ofViews.set(
          work,
          await race(NAMES, { [work]: [view, length] }, openPage, rounds, VIEW_TURNS),
        );
      }
      return (work, name) => (ofViews.get(work) ?? ofEdit)(work, name);
    }

    const [long, short] = [await compare(LONG), await compare(SHORT)];
    const tableOf = (length: number, timeOf: typeof long): string =>
      table([
        [`a list of ${length.toLocaleString('en')} rows`, ...NAMES],
        ...works.map(([work]) => [work, ...NAMES.map((name) => duration(timeOf(work, name)))]),
      ]);
    return {
      targets: works.map(([work, { limit }]) =>
        ratio(work, long(work, 'Detent'), long(work, 'Redux Toolkit'), 'Redux Toolkit', limit),
      ),
      details: [tableOf(LONG, long), tableOf(SHORT, short)].join('\n\n'),
    };
  });
}
