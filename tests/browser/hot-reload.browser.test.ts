import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { launchChromium } from './harness';
import { serveCopy } from './harness/dev-server';

const at = (path: string) => new URL(path, import.meta.url);

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Opens a fresh copy of an app. The test fails if its page throws, or is loaded a second time. */
async function open(app = 'fixtures/hot-reload', nodeModules = 'node_modules', path = '/') {
  const server = await serveCopy(at(app), at(nodeModules));
  const page = await browser.newPage();
  page.setDefaultTimeout(20_000);
  const mishaps: string[] = [];
  const warnings: string[] = [];
  onTestFinished(async () => {
    await page.close();
    await server.close();
    expect(mishaps).toEqual([]);
  });
  page.on('pageerror', (error) => mishaps.push(String(error)));
  page.on('console', (message) => {
    if (message.type() === 'error') mishaps.push(message.text());
    if (message.type() === 'warning') warnings.push(message.text());
  });
  const connected = page.waitForEvent('console', (line) => line.text() === '[vite] connected.');
  await Promise.all([page.goto(server.url + path), connected]);
  page.on('load', () => mishaps.push('The page was reloaded.'));
  return { page, edit: server.edit, mishaps, warnings };
}

const shows = (page: Page, id: string, text: string) =>
  expect.poll(() => page.locator(id).innerText(), { timeout: 20_000, message: id }).toBe(text);

// One counter's store is from `createStore`, and the other's from `useStore`.
const COUNTERS = ['#created', '#owned'];

async function countersShow(page: Page, text: string) {
  for (const id of COUNTERS) await shows(page, id, text);
}

async function tapCounters(page: Page) {
  for (const id of COUNTERS) await page.click(id);
}

it('keeps the state through edits of a handler, a subscription and the state’s shape', async () => {
  const { page, edit, warnings } = await open();
  await tapCounters(page);
  await countersShow(page, '1 hello');

  await edit('counter.ts', { '+= 1;': '+= 10;', "'hello'": "'again'" });
  await countersShow(page, '1 hello,again');
  await tapCounters(page);
  await countersShow(page, '11 hello,again');

  await edit('counter-view.tsx', { 'heard.join()': "heard.join('+')" });
  await countersShow(page, '11 hello+again');
  expect(warnings).toEqual([]);

  await edit('counter.ts', { 'count: 0': "count: 'none'" });
  await countersShow(page, 'none hello+again+again');
  expect(warnings.sort()).toEqual([
    'App: state.counter.count no longer fitted the code, and started afresh.',
    'Counter: state.count no longer fitted the code, and started afresh.',
  ]);
});

it('runs the old code while a file is broken, and the new once it is mended', async () => {
  const { page, edit, mishaps } = await open();
  await countersShow(page, '0 hello');
  await edit('counter.ts', { 'tapped(state)': 'misspelt(state)' });
  await expect.poll(() => mishaps.join(), { timeout: 20_000 }).toMatch(/reload \/app.*/);
  await expect.poll(() => mishaps.join(), { timeout: 20_000 }).toMatch(/reload \/owner.*/);
  mishaps.length = 0;
  await tapCounters(page);
  await countersShow(page, '1 hello');

  await edit('counter.ts', { 'misspelt(state)': 'tapped(state)', '+= 1;': '+= 10;' });
  await countersShow(page, '1 hello,hello');
  await tapCounters(page);
  await countersShow(page, '11 hello,hello');
});

it('has a new key ready for the render that reads it, and ignores another feature in a plain render', async () => {
  const { page, edit } = await open();
  await page.click('#stepper');
  await edit('switcher.tsx', {
    'total: 0': "total: 0, unit: { name: 'cups' }",
    '{ total } =': '{ total, unit } =',
    '{total}': '{total} {unit.name}',
    'stepper(1)': 'stepper(2)',
  });
  await shows(page, '#stepper', '1 cups');

  await page.click('#switch');
  await shows(page, '#switch', 'switched');
  await page.click('#stepper');
  await shows(page, '#stepper', '3 cups');
});

it('keeps a meeting of the standups example going while its feature is edited', async () => {
  const app = '../../examples/standups';
  const { page, edit } = await open(app, `${app}/node_modules`, '/?preview');
  await page.getByRole('link', { name: 'Design' }).click();
  await page.getByRole('button', { name: 'Start meeting' }).click();
  await page.getByRole('button', { name: 'Next: Kofi' }).click();

  await edit('src/features/recording.ts', {
    'push({ speaker, text })': "push({ speaker, text: 'Edited' })",
  });
  await page.getByText('Edited').first().waitFor();
  await page.getByText('Speaker 2 of 3').waitFor();
});
