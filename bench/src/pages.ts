import { buildSync } from 'esbuild';
import { launchChromium } from '../../tests/browser/harness/chromium';
import { benchPath, production } from './bundle';
import { keepToOneCore } from './processes';
import type { Lane } from './race';

/** Bundles a page's script, and keeps Chromium open while `use` runs. Each page has its own process. */
export async function withPages<T>(
  entry: string,
  use: (openPage: () => Promise<Lane>) => Promise<T>,
): Promise<T> {
  const entryPoints = [benchPath(`src/${entry}`)];
  const { text } = buildSync({ ...production, entryPoints, format: 'iife', write: false })
    .outputFiles[0]!;
  const browser = await launchChromium();
  try {
    const session = await browser.newBrowserCDPSession();
    return await use(async () => {
      const page = await browser.newPage();
      await page.addScriptTag({ content: text });
      const { processInfo } = await session.send('SystemInfo.getProcessInfo');
      for (const { type, id } of processInfo) if (type === 'renderer') keepToOneCore(id);
      return {
        ask: (command) => page.evaluate(`obey(${JSON.stringify(command)})`),
        close: () => page.close(),
      };
    });
  } finally {
    await browser.close();
  }
}
