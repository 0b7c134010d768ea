import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found =
    process.env.CHROMIUM ||
    NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (found) return found;
  throw new Error(
    'The browser tests need Chromium. Install it (apt-get install chromium), or set CHROMIUM to its path.',
  );
}

export interface LaunchOptions {
  /** Limits how often a page may use its history, as users' browsers do and Playwright's does not. */
  readonly floodProtection?: boolean;
}

export function launchChromium({ floodProtection }: LaunchOptions = {}): Promise<Browser> {
  const ignoreDefaultArgs = floodProtection ? ['--disable-ipc-flooding-protection'] : [];
  return chromium.launch({ executablePath: findChromium(), args: QUIET, ignoreDefaultArgs });
}
