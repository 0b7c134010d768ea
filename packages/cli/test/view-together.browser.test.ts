import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchChromium } from '../../../tests/browser/harness/chromium';
import { makeProject } from './project';
import { chatLog, roomLog, source } from './together-app/record';

const project = makeProject({ 'chat.ts': source('chat.ts') });
let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());

async function view(log: string, name: string) {
  project.detent(`view - --feature chat.ts#${name} --out ${name}.html`, log);
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(project.folder, `${name}.html`)).href);
  const words = async (locator) => (await locator.innerText()).replace(/\s+/g, ' ').trim();
  return {
    page,
    pick: (position: number) => page.getByRole('option').nth(position).click(),
    block: (name: string) => words(page.getByRole('group', { name }).locator('> div')),
    origin: () => words(page.locator('.origin')),
  };
}

it('tells a subscription’s actions and calls from an effect’s', async () => {
  const { page, pick, block, origin } = await view(await chatLog(), 'Chat');
  await pick(0);
  expect(await block('Subscriptions that started here used')).toContain(
    'Server.motd() → "Welcome"',
  );
  await pick(1);
  expect(await origin()).toBe('Sent by a subscription');
  await pick(4);
  expect(await block('Its effects sent')).toBe('5 session.visited');
  expect(await block('Subscriptions that started here sent')).toBe('6 room.heard');
  expect(await block('Subscriptions that started here used')).toMatch(/lines.* yielded "Hello"/);
  await pick(6);
  expect(await origin()).toBe('Sent by a subscription that started after 4 room.entered');
  const labels = await page.locator('.step .cause').allTextContents();
  expect(labels.slice(0, 4)).toEqual(['subscription', 'subscription', 'from 4', 'subscription']);
});

it('shows the shared states that a store held beside its own', async () => {
  const { pick, block } = await view(await roomLog(), 'Room');
  await pick(3);
  expect(await block('Changes')).toBe('state.visits − 0 + 5 shared.session.user.visits − 4 + 5');
  expect(await block('State after 3')).toMatch(/^state: .* shared: /);
});
