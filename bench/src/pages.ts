import { buildSync } from 'esbuild';
import { launchChromium } from '../../tests/browser/harness/chromium';
import { benchPath, production } from './bundle';
import type { PeerResult } from './speed/comparison';

/** Calls the page's `measure` with these arguments, in a renderer process of its own. */
type InNewPage = (...args: (string | number)[]) => Promise<PeerResult>;

/** Bundles a page's script, and keeps Chromium open while `use` runs. */
export async function withPages<T>(
  entry: string,
  use: (inNewPage: InNewPage) => Promise<T>,
): Promise<T> {
  const entryPoints = [benchPath(`src/${entry}`)];
  const { text } = buildSync({ ...production, entryPoints, format: 'iife', write: false })
    .outputFiles[0]!;
  const browser = await launchChromium();
  try {
    return await use(async (...args) => {
      const page = await browser.newPage();
      await page.addScriptTag({ content: text });
      const result = await page.evaluate<PeerResult>(`measure(...${JSON.stringify(args)})`);
      await page.close();
      return result;
    });
  } finally {
    await browser.close();
  }
}
