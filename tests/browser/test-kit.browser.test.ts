import { expect, it } from 'vitest';
import { pagesOf } from './harness';

const pages = pagesOf(new URL('fixtures/test-kit', import.meta.url));

it('probes hold code in a browser, which has no AsyncLocalStorage', async () => {
  const page = await pages.open();
  expect(await page.evaluate('stepThrough()')).toEqual(['b', 'a', 'test', 'body']);
});

it('the explorer loads fast-check and finds a race in a browser', async () => {
  const page = await pages.open();
  expect(await page.evaluate('findRace()')).toBe('explore-settled');
});
