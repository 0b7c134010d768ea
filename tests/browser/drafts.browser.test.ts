import { expect, it } from 'vitest';
import { pagesOf } from './harness';

const pages = pagesOf(new URL('fixtures/drafts', import.meta.url));

it('each of Chromium’s collection methods does on a draft what it does on a plain value', async () => {
  const page = await pages.open();
  expect(await page.evaluate('compare()')).toEqual({
    differences: [],
    tried: expect.arrayContaining(['Set.union', 'Set.isSubsetOf']),
  });
});
