import { buildSync } from 'esbuild';
import { launchChromium } from '../../../tests/browser/harness/chromium';
import { benchPath, production } from '../bundle';
import { duration, ratio, type Section, table, type Target } from '../report';
import { assertAgreement, inTurns, medianTime, type PeerResult } from '../speed/comparison';
import type { AppName } from './page';

const NAMES: AppName[] = ['Detent', 'react-redux', 'Zustand', 'useState'];

export async function react(rounds: number): Promise<Section> {
  const entryPoints = [benchPath('src/react/page.tsx')];
  const { text } = buildSync({ ...production, entryPoints, format: 'iife', write: false })
    .outputFiles[0]!;
  const browser = await launchChromium();
  const times = [['time until the commit', ...NAMES]];

  async function compare(work: string, groupSize: number): Promise<Target> {
    const results: [AppName, PeerResult][] = [];
    for (const name of inTurns(NAMES, rounds)) {
      // Each page has a context, and so a renderer process, of its own.
      const page = await browser.newPage();
      await page.addScriptTag({ content: text });
      results.push([
        name,
        await page.evaluate<PeerResult>(`measure(${JSON.stringify(name)}, ${groupSize})`),
      ]);
      await page.close();
    }
    assertAgreement(work, results);
    const timeOf = (name: AppName): number => medianTime(results, name);
    times.push([work, ...NAMES.map((name) => duration(timeOf(name)))]);
    const faster = timeOf('Zustand') < timeOf('react-redux') ? 'Zustand' : 'react-redux';
    return ratio(work, timeOf('Detent'), timeOf(faster), faster, 1 / 2);
  }

  try {
    return {
      targets: [
        await compare('React: edit one of 10,000 sibling rows', Infinity),
        await compare('React: the same, in groups of 100', 100),
      ],
      details: table(times),
    };
  } finally {
    await browser.close();
  }
}
