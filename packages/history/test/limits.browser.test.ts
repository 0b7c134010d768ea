import { expect, it } from 'vitest';
import { pagesOf } from '../../../tests/browser/harness';

const pages = pagesOf(new URL('fixtures/page', import.meta.url), { floodProtection: true });

const FLOOD = 'for (let n = 1; n <= 300; n++) app.rename(n);';
const seen = (page) => page.evaluate('[location.pathname, app.names()]');
const shows = (page, names) =>
  expect.poll(() => seen(page), { timeout: 30_000 }).toEqual([`/${names}`, names]);

async function after(script) {
  const page = await pages.open();
  await page.evaluate(script);
  return page;
}

// One test, so that the pages sit out Chromium's ten seconds together.
it('catches up with what was done while Chromium ignored the page', async () => {
  const renamed = await after(`app.push('a')`);
  expect(await renamed.evaluate(`${FLOOD} location.pathname`), 'the limit is on').not.toBe('/300');
  const pushed = await after(`app.push('a'); ${FLOOD} app.push('b'); app.push('c')`);
  const pushedAndPopped = await after(`app.push('a'); ${FLOOD} app.push('b'); app.pop()`);
  const poppedAfterOthers = await after(`app.push('a'); app.push('b');
    for (let n = 0; n < 300; n++) history.replaceState(history.state, '');
    app.pop()`);

  await shows(renamed, '300');
  await shows(pushed, '300/b/c');
  await shows(pushedAndPopped, '300');
  await shows(poppedAfterOthers, 'a');

  await pushed.evaluate('history.back()');
  await shows(pushed, '300/b');
  for (const page of [renamed, pushedAndPopped, poppedAfterOthers]) {
    await page.evaluate('history.back()');
    await shows(page, '');
  }
});

it('follows the Back button while writes are waiting', async () => {
  const page = await after(`app.push('a'); app.push('b'); ${FLOOD}`);
  await page.goBack();
  await shows(page, 'a');
});

it('writes to the history of a page that was opened as user:password@host', async () => {
  const page = await pages.open(pages.url.replace('//', '//ada:secret@'));
  await page.evaluate(`app.push('a')`);
  await shows(page, 'a');
});
