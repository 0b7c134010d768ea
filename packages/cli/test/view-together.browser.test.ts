import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchChromium } from '../../../tests/browser/harness/chromium';
import { makeProject } from './project';

const source = (name: string) => readFileSync(new URL(`together-app/${name}`, import.meta.url));
const project = makeProject({
  'chat.ts': source('chat.ts'),
  'record.ts': source('record.ts'),
  'main.ts': `
    import { writeFileSync } from 'node:fs';
    import { chatLog, roomLog } from './record';
    writeFileSync('Chat.jsonl', await chatLog());
    writeFileSync('Room.jsonl', await roomLog());`,
});
let browser;
beforeAll(async () => {
  const jiti = 'node_modules/detent/node_modules/jiti/lib/jiti-cli.mjs';
  expect(project.node([jiti, 'main.ts']).stderr).toBe('');
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function view(name: string) {
  project.detent(`view ${name}.jsonl --feature chat.ts#${name} --out ${name}.html`);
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
  const { page, pick, block, origin } = await view('Chat');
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
  const { pick, block } = await view('Room');
  await pick(3);
  expect(await block('Changes')).toBe('state.visits − 0 + 5 shared.session.user.visits − 4 + 5');
  expect(await block('State after 3')).toMatch(/^state: .* shared: /);
});
