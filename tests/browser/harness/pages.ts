import { fileURLToPath } from 'node:url';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchChromium, type LaunchOptions } from './chromium';
import { type BuildOptions, type ServedApp, serveApp } from './vite-app';

export interface Pages {
  /** Opens a path in a fresh profile, which is closed when the test ends. */
  open(path?: string, options?: BrowserContextOptions): Promise<Page>;
  /** The console errors and uncaught errors so far. A test that expects one takes it out. */
  readonly errors: string[];
  readonly url: string;
  /** The built files. */
  readonly folder: string;
}

/** Serves a Vite app to the tests of this file. A test fails if a page logs or throws an error. */
export function pagesOf(root: URL, options?: BuildOptions & LaunchOptions): Pages {
  let app: ServedApp;
  let browser: Browser;
  const errors: string[] = [];

  beforeAll(async () => {
    app = await serveApp(fileURLToPath(root), options);
    browser = await launchChromium(options);
  });

  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(errors.splice(0), 'errors in the page').toEqual([]);
  });

  afterAll(async () => {
    await browser?.close();
    await app?.close();
  });

  return {
    errors,
    get url() {
      return app.url;
    },
    get folder() {
      return app.folder;
    },
    async open(path = '/', contextOptions) {
      const context = await browser.newContext({ baseURL: app.url, ...contextOptions });
      context.on('weberror', (event) => errors.push(event.error().stack ?? String(event.error())));
      context.on('console', (message) => {
        if (message.type() === 'error')
          errors.push(`${message.text()} (${message.location().url})`);
      });
      const page = await context.newPage();
      await page.goto(path);
      return page;
    },
  };
}
