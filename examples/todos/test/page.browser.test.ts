import { expect, it } from 'vitest';
import { pagesOf } from '../../../tests/browser/harness';

const pages = pagesOf(new URL('..', import.meta.url), { development: true });

async function open(options?: Parameters<typeof pages.open>[1]) {
  const page = await pages.open('/', options);
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const expectTitles = (...titles: string[]) =>
    expect
      .poll(() => page.locator('li label').allInnerTexts(), { timeout: 20_000 })
      .toEqual(titles);
  const add = async (title: string) => {
    await page.getByLabel('New todo').fill(title);
    await page.keyboard.press('Enter');
  };
  return { page, button, expectTitles, add };
}

const [BULBS, CAFE, BIKE] = [
  'Plant the tulip bulbs',
  'Book the café for Friday',
  'Fix the bike’s back brake',
];

it('adds, ticks, filters, clears and deletes todos', async () => {
  const { page, button, expectTitles, add } = await open();
  await add('<b>Milk</b>');
  await expectTitles(BULBS, CAFE, BIKE, '<b>Milk</b>');
  await page.getByRole('checkbox', { name: CAFE }).check();
  expect(await page.getByRole('status').innerText()).toBe('2 left');

  await button('Done').click();
  await expectTitles(BULBS, CAFE);
  await button('Clear done').click();
  await page.getByText('No todos match.').waitFor();
  await button('All').click();
  await button(`Delete ${BIKE}`).click();
  await expectTitles('<b>Milk</b>');
});

it('searches as the user types', async () => {
  const { page, expectTitles } = await open();
  await page.getByLabel('Search').pressSequentially('cafe');
  await expectTitles(CAFE);
  await page.getByLabel('Search').clear();
  await expectTitles(BULBS, CAFE, BIKE);
});

it('renames by keyboard: Enter keeps the edit, Escape drops it, and the focus returns', async () => {
  const { page, button, expectTitles } = await open();
  await button(`Edit ${BIKE}`).press('Enter');
  await page.getByLabel('Title').fill('Sell the bike');
  await page.keyboard.press('Enter');
  await expectTitles(BULBS, CAFE, 'Sell the bike');

  await page.keyboard.press('Enter');
  await page.getByLabel('Title').fill('Keep the bike');
  await page.keyboard.press('Escape');
  await expectTitles(BULBS, CAFE, 'Sell the bike');
});

it('fits a phone, even with a very long word', async () => {
  const { page, expectTitles, add } = await open({ viewport: { width: 320, height: 640 } });
  await add('x'.repeat(200));
  await expectTitles(BULBS, CAFE, BIKE, 'x'.repeat(200));
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});
