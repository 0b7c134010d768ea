import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createStore } from 'detent';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, it } from 'vitest';
import { Shop, ShopView } from './fixtures/react/shop';
import { pagesOf } from './harness';

// A development build, in which StrictMode runs effects twice and React logs a hydration mismatch.
const pages = pagesOf(new URL('fixtures/react', import.meta.url), { development: true });
const soon = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 20_000 });

describe('a store that a component owns, under StrictMode', () => {
  it('has one live effect while it is visible, and is disposed once it is removed', async () => {
    const page = await pages.open('/lifetime');
    const tally = () => page.evaluate('tally');
    await soon(tally).toEqual({ started: 2, live: 1, attached: 1, disposed: 0 });
    await page.getByText('Count 0').click();

    await page.getByText('hidden').click();
    await soon(tally).toMatchObject({ live: 0, disposed: 0 });
    await page.getByText('visible').click();
    await page.getByText('Count 1').click();
    await page.getByText('Count 2').waitFor();
    await soon(tally).toMatchObject({ live: 1, attached: 1, disposed: 0 });

    await page.getByText('removed').click();
    await soon(tally).toMatchObject({ live: 0, attached: 1, disposed: 1 });
  });
});

describe('a page that a server rendered', () => {
  async function openRendered(stateToSend?: unknown) {
    const store = createStore(Shop);
    store.send.stocked(['tea', 'milk']);
    const html = renderToString(createElement(ShopView, { store }));
    expect(html).toContain('milk 1');
    const state = JSON.stringify(stateToSend ?? store.state);
    const template = await readFile(join(pages.folder, 'index.html'), 'utf8');
    await writeFile(
      join(pages.folder, 'shop.html'),
      template.replace(
        '<div id="root"></div>',
        `<div id="root" data-state='${state}'>${html}</div><script>window.serverTea = tea</script>`,
      ),
    );
    const page = await pages.open('/shop.html');
    await page.getByText('oats 1').waitFor();
    return page;
  }

  it('hydrates with no mismatch although the store has moved on, and then works', async () => {
    const page = await openRendered();
    await page.getByText('tea 1').click();
    expect(await page.locator('#root > *').allInnerTexts()).toEqual([
      'tea 2',
      'jam 1',
      'oats 1',
      '4',
    ]);
    expect(await page.evaluate('serverTea.isConnected')).toBe(true);
  });

  it('does log a mismatch if the browser is not given the server’s state', async () => {
    await openRendered(Shop.state());
    await soon(async () => pages.errors.join()).toMatch(/Hydration failed/);
    pages.errors.length = 0;
  });
});

describe.each(['startTransition', 'useDeferredValue'])('50 slow components, during %s', (way) => {
  /** Changes the store in the middle of each round's render, and gives the commits that tore. */
  async function tornCommits(read: string, rounds: number) {
    const page = await pages.open(`/tearing?with=${way}&read=${read}`);
    for (let round = 1; round <= rounds; round++) {
      await page.getByRole('button').click();
      await page.getByText(`Round ${round}`).waitFor();
      await soon(() => page.locator('li').nth(49).innerText()).toBe(`${round}`);
    }
    return (await page.evaluate<string[][]>('commits')).filter((counts) => counts.length > 1);
  }

  it.each(['useStoreState', 'useSelector'])('never tear with %s', async (hook) => {
    expect(await tornCommits(hook, 2)).toEqual([]);
  });

  it('do tear when they read the store with no hook', async () => {
    expect(await tornCommits('directly', 1)).toContainEqual(['0', '1']);
  });
});

describe('a bound input', () => {
  async function withCaretAt(position: number) {
    const page = await pages.open('/form');
    const input = page.getByRole('textbox');
    await input.focus();
    await input.evaluate(
      (element: HTMLInputElement, at) => element.setSelectionRange(at, at),
      position,
    );
    const read = () =>
      input.evaluate((element: HTMLInputElement) => ({
        shown: element.value,
        stored: document.querySelector('output')!.value,
        caret: element.selectionStart,
      }));
    return { page, read };
  }

  it('keeps its caret while the user types in the middle', async () => {
    const { page, read } = await withCaretAt(3);
    await page.keyboard.type('lo worl');
    expect(await read()).toEqual({ shown: 'hello world', stored: 'hello world', caret: 10 });
  });

  it('lets an input method compose, with the store in step', async () => {
    const { page, read } = await withCaretAt(2);
    const browser = await page.context().newCDPSession(page);
    for (const text of ['n', 'に', 'にh', 'にほん']) {
      const caret = text.length;
      await browser.send('Input.imeSetComposition', {
        text,
        selectionStart: caret,
        selectionEnd: caret,
      });
      expect(await read()).toEqual({
        shown: `he${text}ld`,
        stored: `he${text}ld`,
        caret: 2 + caret,
      });
    }
    await browser.send('Input.insertText', { text: '日本' });
    expect(await read()).toEqual({ shown: 'he日本ld', stored: 'he日本ld', caret: 4 });
  });

  it('shows the state when the reducer refuses a character', async () => {
    const { page, read } = await withCaretAt(4);
    await page.keyboard.type('!?');
    expect(await read()).toEqual({ shown: 'held?', stored: 'held?', caret: 5 });
  });
});
