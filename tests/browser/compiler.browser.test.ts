import { describe, expect, it } from 'vitest';
import { pagesOf } from './harness';

const pages = pagesOf(new URL('fixtures/compiler', import.meta.url), { development: true });
const soon = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 20_000 });

describe.each(['on', 'off'])('with the React Compiler %s', (compiler) => {
  async function chat(...texts: string[]) {
    const page = await pages.open(`/?${compiler}`);
    await page.getByText('Tea').waitFor();
    const send = (name: string, payload: unknown) =>
      page.evaluate(`void store.send.${name}(${JSON.stringify(payload)})`);
    for (const text of texts) await send('heard', text);
    const seen = (name: string) => () => page.evaluate<unknown[]>(`structuredClone(seen.${name})`);
    const shown = (selector: string) => () => page.locator(selector).allTextContents();
    return { page, send, seen, shown };
  }

  it('a component renders for the field that it read, and for no other', async () => {
    const { send, seen, shown } = await chat('one');
    await send('set', { draft: 'unread' });
    await send('set', { topic: 'Coffee' });
    await soon(shown('h1')).toEqual(['Coffee']);
    await soon(seen('heading')).toHaveLength(2);
    // Which shows that the page is compiled, or that it is not.
    expect(await seen('logo')()).toHaveLength(compiler === 'on' ? 1 : 2);
  });

  it('an effect on a field runs at each change, and what it kept stays as it was', async () => {
    const { page, send, seen } = await chat('one');
    await send('corrected', { id: 0, text: 'two' });
    await page.getByText('Star 0').click();
    await soon(seen('kept')).toEqual([
      [],
      [{ id: 0, text: 'one', isStarred: false }],
      [{ id: 0, text: 'two', isStarred: false }],
      [{ id: 0, text: 'two', isStarred: true }],
    ]);
    expect(await page.evaluate('seen.kept.at(-1) === store.state.messages')).toBe(true);
  });

  it('a selector follows the store and its component, and keeps an equal result', async () => {
    const { page, send, seen, shown } = await chat('one', 'three');
    await page.getByText('Star 0').click();
    await page.getByText('Star 1').click();
    await send('heard', 'not starred');
    await soon(shown('output')).toEqual(['one,three;']);
    await page.locator('output').click();
    await soon(shown('output')).toEqual(['three;']);
    await soon(seen('starred')).toEqual([0, 1, 2, 1]);
  });

  it('a field that is first read later is the newest, and is followed from then on', async () => {
    const { page, send, shown } = await chat();
    await send('set', { draft: 'first' });
    await page.getByText('closed').click();
    await soon(shown('aside')).toEqual(['first']);
    await send('set', { draft: 'second' });
    await soon(shown('aside')).toEqual(['second']);
  });

  it('a row that a view sends back is the one that goes', async () => {
    const { page, shown } = await chat('one', 'two', 'three');
    await page.locator('li', { hasText: 'two' }).click();
    await soon(shown('li')).toEqual(['one', 'three']);
    await soon(shown('button')).toEqual(['Star 0', 'Star 2']);
  });

  it('an effect on a list from useStoreState misses a row’s edit only if it is compiled', async () => {
    const { send, seen, shown } = await chat('one');
    await send('corrected', { id: 0, text: 'two' });
    await soon(shown('li')).toEqual(['two']);
    expect(await seen('deprecated')()).toHaveLength(compiler === 'on' ? 2 : 3);
  });
});
