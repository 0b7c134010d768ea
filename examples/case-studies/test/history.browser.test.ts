import { expect, it } from 'vitest';
import { pagesOf } from '../../../tests/browser/harness';
import { button, heading } from './fixtures/page-parts';

const pages = pagesOf(new URL('..', import.meta.url));

async function follow(page, ...names) {
  for (const name of names) await page.getByRole('link', { name }).click();
}

const historyLength = (page) => page.evaluate('history.length');

async function expectAt(page, path, title) {
  await heading(page, title).waitFor();
  await page.waitForFunction((url) => location.pathname + location.hash === url, path);
}

it('follows Back and Forward, and keeps the state of the screens that stay', async () => {
  const page = await pages.open('/');
  await follow(page, 'Stack and deep links', 'Jupiter');
  await page.getByLabel('A note').fill('The big one');
  await follow(page, 'Europa');
  await expectAt(page, '/stack/jupiter/europa', 'Europa');

  await page.goBack();
  await expectAt(page, '/stack/jupiter', 'Jupiter');
  await page.goForward();
  await expectAt(page, '/stack/jupiter/europa', 'Europa');
  await button(page, 'Back to Jupiter').click();
  await expectAt(page, '/stack/jupiter', 'Jupiter');
  expect(await page.getByLabel('A note').inputValue()).toBe('The big one');

  await page.evaluate('history.go(-2)');
  await expectAt(page, '/', 'Case studies');
  await page.evaluate('history.go(3)');
  await expectAt(page, '/stack/jupiter/europa', 'Europa');
});

it('does not pile up entries when the app pops', async () => {
  const page = await pages.open('/');
  const before = await historyLength(page);
  for (let round = 0; round < 3; round++) {
    await follow(page, 'Stack and deep links', 'Mars', 'Detent case studies');
    await expectAt(page, '/', 'Case studies');
  }
  expect(await historyLength(page)).toBe(before + 2);
  await page.goForward();
  await expectAt(page, '/stack', 'Sun');
});

it('copes with a push that comes before the browser has gone back', async () => {
  const page = await pages.open('/');
  await follow(page, 'Stack and deep links', 'Mars');
  await button(page, 'Back to Sun').evaluate(async (back) => {
    back.click();
    await null;
    document.querySelector('a[href="/stack/saturn"]').click();
  });
  await expectAt(page, '/stack/saturn', 'Saturn');
  await page.goBack();
  await expectAt(page, '/stack', 'Sun');
});

it('stays on the screen after a reload, and still knows the way back', async () => {
  const page = await pages.open('/');
  await follow(page, 'Stack and deep links', 'Saturn', 'Titan');
  await page.reload();
  await expectAt(page, '/stack/saturn/titan', 'Titan');
  await button(page, 'Back to Saturn').click();
  await expectAt(page, '/stack/saturn', 'Saturn');
  await page.goBack();
  await expectAt(page, '/stack', 'Sun');
  await page.goForward();
  await page.goForward();
  await expectAt(page, '/stack/saturn/titan', 'Titan');
});

it('opens a deep link with the screens below it, and tidies its URL', async () => {
  const page = await pages.open('/stack/Mars/phobos/');
  await expectAt(page, '/stack/mars/phobos', 'Phobos');
  const before = await historyLength(page);
  await button(page, 'Back to Mars').click();
  await expectAt(page, '/stack/mars', 'Mars');
  expect(await historyLength(page)).toBe(before);
});

it.each(['/nowhere', '/stack/mars/europa'])('shows the index for %s', async (path) => {
  await expectAt(await pages.open(path), '/', 'Case studies');
});

it('keeps the screen when a link leads to a fragment of it', async () => {
  const page = await pages.open('/');
  await follow(page, 'Stack and deep links');
  await page.getByLabel('A note').fill('Hot');
  await page.evaluate('location.hash = "moons"');
  await expectAt(page, '/stack#moons', 'Sun');
  expect(await page.getByLabel('A note').inputValue()).toBe('Hot');
  await button(page, 'Back to the index').click();
  await expectAt(page, '/', 'Case studies');
  await page.goForward();
  await expectAt(page, '/stack', 'Sun');
});

it('corrects the URL when the browser ignores a move, as it does to a forgotten entry', async () => {
  const page = await pages.open('/');
  await follow(page, 'Timer');
  await page.evaluate('history.go = () => {}; undefined');
  await follow(page, 'Detent case studies');
  await expectAt(page, '/', 'Case studies');
});

it('closes an open sheet along with its screen on Back', async () => {
  const page = await pages.open('/');
  await follow(page, 'Sheet and confirmation');
  await button(page, 'Add item').click();
  await page.goBack();
  await follow(page, 'Timer');
  await expectAt(page, '/timer', 'Timer');
});
