import { describe, expect, it } from 'vitest';
import { pagesOf } from '../../../tests/browser/harness';
import { studyNames } from '../src/app/studies';
import { button, expectFocusOn, heading, tabTo } from './fixtures/page-parts';

// A development build, in which StrictMode and Detent's own checks log what they find.
const pages = pagesOf(new URL('..', import.meta.url), { development: true });

/** Opens a page whose time moves only by `page.clock.runFor`. */
async function openPaused(path: string) {
  const page = await pages.open('/');
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  await page.goto(path);
  return page;
}

describe('by keyboard alone', () => {
  it('opens a study from the index, and starts at its title', async () => {
    const page = await pages.open('/');
    await tabTo(page.getByRole('link', { name: 'Timer' }));
    await page.keyboard.press('Enter');
    await expectFocusOn(heading(page, 'Timer'));
    expect(await page.title()).toBe('Timer · Detent');
  });

  it('fills in the form, which moves the focus to what is wrong', async () => {
    const page = await pages.open('/form');
    const { keyboard } = page;
    await tabTo(page.getByLabel('Name'));
    await keyboard.type('Aa');
    // The caret stays where it was put.
    await keyboard.press('ArrowLeft');
    await keyboard.type('d<b>');
    await keyboard.press('Enter');
    await expectFocusOn(page.getByLabel('Email'));
    await page.getByText('Enter an address with an @.').waitFor();

    await keyboard.type('ada@example.com');
    await page.getByText('Enter an address with an @.').waitFor({ state: 'detached' });
    await tabTo(page.getByRole('checkbox'));
    await keyboard.press('Space');
    await tabTo(button(page, 'Book'));
    await keyboard.press('Enter');
    await page.getByText('A step-free table for 2, in the name of Ad<b>a.').waitFor();

    await keyboard.press('Enter');
    await expectFocusOn(page.getByLabel('Name'));
  });

  it('searches, and keeps the query in the URL without adding to the history', async () => {
    const page = await pages.open('/search');
    const entries = await page.evaluate('history.length');
    await tabTo(page.getByRole('searchbox'));
    await page.keyboard.type('port of');
    await page.getByText('1 match').waitFor();
    expect(await page.getByRole('listitem').allTextContents()).toEqual(['America/Port of Spain']);
    expect(await page.evaluate('[location.search, history.length]')).toEqual([
      '?q=port+of',
      entries,
    ]);

    await page.reload();
    await page.getByText('1 match').waitFor();
    await page.getByRole('searchbox').clear();
    await page.getByRole('listitem').waitFor({ state: 'detached' });
  });

  it('starts, pauses and runs out the timer', async () => {
    const page = await openPaused('/timer');
    await tabTo(button(page, 'Start'));
    await page.keyboard.press('Enter');
    await page.clock.runFor(3000);
    await page.keyboard.press('Enter');
    await page.clock.runFor(5000);
    expect(await page.getByRole('timer').textContent()).toBe('27');

    await page.keyboard.press('Enter');
    await page.clock.runFor(40_000);
    await page.getByText('Time is up.').waitFor();
    expect(await page.getByRole('timer').textContent()).toBe('0');
  });

  it('adds an item in a sheet, leaves one with Escape, and confirms a removal', async () => {
    const page = await pages.open('/sheet');
    const { keyboard } = page;
    await tabTo(button(page, 'Add item'));
    await keyboard.press('Enter');
    await expectFocusOn(page.getByLabel('Name'));
    await keyboard.type('Salt');
    await keyboard.press('Enter');
    await expectFocusOn(button(page, 'Add item'));

    await tabTo(button(page, 'Edit Rice'));
    await keyboard.press('Enter');
    await expectFocusOn(page.getByLabel('Name'));
    await keyboard.type('Never saved');
    await keyboard.press('Escape');
    await expectFocusOn(button(page, 'Edit Rice'));

    await tabTo(button(page, 'Remove Tomatoes'));
    await keyboard.press('Enter');
    await expectFocusOn(button(page, 'Keep'));
    await tabTo(button(page, 'Remove'));
    await keyboard.press('Enter');
    await page.getByRole('alertdialog').waitFor({ state: 'hidden' });
    expect(await page.locator('li > span').allTextContents()).toEqual([
      'Rice 2 kg',
      'Red lentils 500 g',
      'Salt ',
    ]);
  });

  it('goes down the stack and up again', async () => {
    const page = await pages.open('/stack');
    await tabTo(page.getByRole('link', { name: 'Mars' }));
    await page.keyboard.press('Enter');
    await tabTo(button(page, 'Back to Sun'));
    await page.keyboard.press('Enter');
    await heading(page, 'Sun').waitFor();
  });

  it('adds, renames, folds and deletes folders', async () => {
    const page = await pages.open('/tree');
    const { keyboard } = page;
    const names = () =>
      page.getByRole('textbox').evaluateAll((all) => all.map(({ value }) => value));
    await tabTo(button(page, 'Add a folder to Holidays'));
    await keyboard.press('Enter');
    await tabTo(page.getByRole('textbox').nth(3));
    await keyboard.type('Lisbon');
    expect(await names()).toEqual(['Home', 'Photos', 'Holidays', 'Lisbon', 'Recipes']);

    await tabTo(button(page, 'Delete Recipes'));
    await keyboard.press('Enter');
    await expectFocusOn(button(page, 'Contents of Home'));
    await tabTo(button(page, 'Contents of Holidays'));
    await keyboard.press('Space');
    expect(await names()).toEqual(['Home', 'Photos', 'Holidays']);
  });

  it('counts in the last of 10,000 rows, and sorts it to the top', async () => {
    const page = await pages.open('/rows');
    // Not by role, which takes seconds among this many elements.
    const rows = page.locator('li');
    await page.locator('[aria-label="Add one to row 10000"]').press('Enter');
    await page.locator('h2', { hasText: 'Total: 1' }).waitFor();
    await page.locator('.spread button').press('Enter');
    expect(await rows.count()).toBe(10_000);
    expect(await rows.first().locator('span, b').allTextContents()).toEqual(['Row 10000', '1']);
  });

  it('works out the sun’s times, beside a preview that does not', async () => {
    const page = await pages.open('/sun', { locale: 'en-US' });
    const live = page.getByRole('region', { name: 'Live' });
    await tabTo(live.getByLabel('Date'));
    await page.keyboard.type('06212030');
    await live.getByText(/Sunrise 04:4\d/).waitFor();
    await live.getByLabel('Place').press('T');
    await live.getByText('The sun does not set.').waitFor();
    await page.getByRole('region', { name: 'Preview' }).getByText('Sunrise 06:42').waitFor();
  });

  it('signs in and out, with toasts that go unless they have the focus', async () => {
    const page = await openPaused('/session');
    const toasts = () => page.locator('.toast span').allTextContents();
    const save = button(page, 'Save How bees choose a home');
    await save.press('Enter');
    await button(page, 'Sign in as Ada').press('Enter');
    await save.press('Enter');
    expect(await save.getAttribute('aria-pressed')).toBe('true');
    expect(await toasts()).toEqual([
      'Sign in to save articles.',
      'Welcome, Ada.',
      'Saved “How bees choose a home”.',
    ]);

    await tabTo(button(page, 'Close').nth(1));
    await page.clock.runFor(4000);
    await expect.poll(toasts).toEqual(['Welcome, Ada.']);
    await page.keyboard.press('Enter');
    await button(page, 'Sign out').press('Enter');
    expect(await save.getAttribute('aria-pressed')).toBe('false');
    expect(await toasts()).toEqual(['You are signed out.']);
  });

  it('follows a room through an outage, and then another', async () => {
    const page = await openPaused('/room');
    const status = (text) => page.getByRole('status').getByText(text).waitFor();
    const messages = () => page.getByRole('listitem').allTextContents();
    await page.clock.runFor(500);
    await status('Live');
    await button(page, 'Cut the line').press('Enter');
    await page.clock.runFor(2000);
    await status('Offline. Next try after 2 s.');
    expect(await messages()).toEqual(['Amara Who has the big pan?']);

    await page.clock.runFor(2500);
    await status('Live');
    expect(await messages()).toEqual([
      'Amara Who has the big pan?',
      'Jonas It is soaking.',
      'Mei Soup at one, then.',
    ]);

    await page.getByLabel('Room').press('ArrowDown');
    await page.clock.runFor(500);
    await status('Live');
    expect((await messages())[0]).toBe('Amara The beans are up.');
  });

  it('undoes a burst of typing at once, and has the undone note after a reload', async () => {
    const page = await openPaused('/undo');
    const { keyboard } = page;
    const text = page.getByRole('textbox', { name: 'Text' });
    await tabTo(text);
    await keyboard.type('Milk');
    await page.clock.runFor(1000);
    await keyboard.type(' and eggs');
    await page.clock.runFor(1000);
    await keyboard.press('Control+z');
    await keyboard.press('Control+z');
    expect(await text.inputValue()).toBe('');
    await keyboard.press('Control+Shift+z');
    await page.getByText('Step 1 of 2').waitFor();

    await page.reload();
    await page.getByText('Step 0 of 0').waitFor();
    expect(await text.inputValue()).toBe('Milk');
  });
});

describe('at the width of a small phone', () => {
  const phone = { viewport: { width: 320, height: 640 } };
  const overflowOf = (page) =>
    page.evaluate('document.documentElement.scrollWidth - document.documentElement.clientWidth');

  it.each(['', ...studyNames, 'stack/saturn/enceladus'])(
    '/%s does not scroll sideways',
    async (path) => {
      const page = await pages.open(`/${path}`, phone);
      await page.locator('h1').waitFor();
      expect(await overflowOf(page)).toBe(0);
    },
  );

  it('nor does a long name, in a list or in a dialog', async () => {
    const page = await pages.open('/sheet', phone);
    const name = 'm'.repeat(80);
    await button(page, 'Edit Rice').click();
    await page.getByLabel('Name').fill(name);
    await button(page, 'Save').click();
    await button(page, `Remove ${name}`).click();
    expect(
      await page.getByRole('alertdialog').evaluate((box) => box.scrollWidth - box.clientWidth),
    ).toBe(0);
    expect(await overflowOf(page)).toBe(0);
  });

  it('nor does a deep tree', async () => {
    const page = await pages.open('/tree', phone);
    for (let depth = 0; depth < 8; depth++) {
      await page.getByRole('button', { name: 'Add a folder' }).last().click();
    }
    expect(await overflowOf(page)).toBe(0);
  });
});
