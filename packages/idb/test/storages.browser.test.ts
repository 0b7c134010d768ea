import { describe, expect, it } from 'vitest';
import { pagesOf } from '../../../tests/browser/harness';

const pages = pagesOf(new URL('fixtures/page', import.meta.url));
const HOUR = 3_600_000;

async function ready(page) {
  await page.waitForFunction('window.store');
  return page;
}
const open = async (storage, debounce = 0) =>
  ready(await pages.open(`/?storage=${storage}&debounce=${debounce}`));
async function anotherTab(page) {
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  return ready(tab);
}
const text = (page) => page.evaluate('store.state.text');
const reloaded = async (page) => (await page.reload(), text(await ready(page)));
const shows = (page, expected) => expect.poll(() => text(page), { timeout: 30_000 }).toBe(expected);
const type = (page, words) => page.evaluate(`store.send.typed('${words}').finished`);

describe.each(['webStorage', 'indexedDbStorage'])('%s', (storage) => {
  it('keeps a value, with what JSON lacks, across a reload', async () => {
    const page = await open(storage);
    expect(await text(page)).toBe('nothing');
    await page.evaluate('store.send.typed({ at: new Date(5), big: 2n ** 70n }).finished');
    expect(await reloaded(page)).toEqual({ at: new Date(5), big: 2n ** 70n });
  });

  it('tells each tab of the other’s changes and removals', async () => {
    const first = await open(storage);
    const second = await anotherTab(first);
    await type(first, 'one');
    await shows(second, 'one');
    await type(second, 'two');
    await shows(first, 'two');
    await first.evaluate('store.send.cleared().finished');
    await shows(second, 'nothing');
  });

  it('writes a waiting save when the page is reloaded', async () => {
    const page = await open(storage, HOUR);
    await page.evaluate(`void store.send.typed('unsaved')`);
    expect(await page.evaluate(`storage.read('notes')`)).toBeUndefined();
    expect(await reloaded(page)).toBe('unsaved');
  });

  it('begins a waiting save as soon as the page is about to be left', async () => {
    const page = await open(storage, HOUR);
    await page.evaluate(`void store.send.typed('unsaved')`);
    await page.evaluate(`dispatchEvent(new Event('beforeunload'))`);
    expect(await page.evaluate(`storage.read('notes')`)).toContain('unsaved');
  });

  it('writes a waiting save when the tab is closed, and the other tab hears', async () => {
    const first = await open(storage, HOUR);
    const second = await anotherTab(first);
    await first.evaluate(`void store.send.typed('unsaved')`);
    await first.close({ runBeforeUnload: true });
    await shows(second, 'unsaved');
  });

  it('writes at once when the page is hidden, and while it is', async () => {
    const page = await open(storage, HOUR);
    // A headless browser never hides a tab.
    await page.evaluate(`{
      const { finished } = store.send.typed('before');
      Object.defineProperty(document, 'visibilityState', { value: 'hidden' });
      document.dispatchEvent(new Event('visibilitychange'));
      finished;
    }`);
    expect(await page.evaluate(`storage.read('notes')`)).toContain('before');
    await type(page, 'after');
    expect(await page.evaluate(`storage.read('notes')`)).toContain('after');
  });

  it('keeps a backup of damaged data', async () => {
    const page = await open(storage);
    await page.evaluate(`storage.write('notes', '{oops')`);
    expect(await reloaded(page)).toBe('saved-corrupt');
    await type(page, 'fresh');
    expect(await reloaded(page)).toBe('fresh');
    expect(await page.evaluate(`storage.read('notes.backup')`)).toBe('{oops');
  });
});

it('uses localStorage when no storage is given, and reports a full one', async () => {
  const page = await open('default');
  await type(page, 'small');
  await page.evaluate(`store.send.typed('x'.repeat(2 ** 23)).finished`);
  expect(await page.evaluate('[issues, localStorage.notes]')).toEqual([
    ['save-failed'],
    '{"detent":1,"version":1,"value":"small"}',
  ]);
});

it('reports a save where localStorage is blocked, as it is in a sandbox', async () => {
  const page = await open('default');
  await page.route('**/*', async (route) => {
    const response = await route.fetch();
    const sandbox = {
      'content-security-policy': 'sandbox allow-scripts',
      'access-control-allow-origin': '*',
    };
    await route.fulfill({ response, headers: { ...response.headers(), ...sandbox } });
  });
  expect(await reloaded(page)).toBe('saved-unreadable');
  await type(page, 'new');
  expect(await page.evaluate('issues')).toEqual(['saved-unreadable', 'save-failed']);
});

describe('indexedDbStorage', () => {
  it('ends with the last of many quick saves', async () => {
    const page = await open('indexedDbStorage');
    await page.evaluate('for (let n = 1; n <= 50; n++) store.send.typed(n); store.dispose()');
    expect(await reloaded(page)).toBe(50);
  });

  it('lets its database be deleted, and reports the saves that then fail', async () => {
    const page = await open('indexedDbStorage');
    await type(page, 'old');
    await page.evaluate(
      `new Promise((done) => (indexedDB.deleteDatabase('app').onsuccess = done))`,
    );
    await type(page, 'new');
    expect(await page.evaluate('issues')).toEqual(['save-failed']);
    expect(await page.evaluate(`storage.read('notes')`)).not.toContain('new');
  });

  it('reports a save of the same value after a deletion, and then makes the database again', async () => {
    const page = await open('indexedDbStorage');
    await type(page, 'same');
    await page.evaluate(
      `new Promise((done) => (indexedDB.deleteDatabase('app').onsuccess = done))`,
    );
    await page.evaluate('store.send.savedAgain().finished');
    expect(await page.evaluate('issues')).toEqual(['save-failed']);
    await page.evaluate('store.send.savedAgain().finished');
    expect(await page.evaluate('issues')).toEqual(['save-failed']);
    expect(await text(await anotherTab(page))).toBe('same');
  });

  it.each([
    ['the same value', 'store.send.savedAgain().finished', 'old'],
    ['many values', '[1, 2, 3].map((n) => store.send.typed(n).finished)[2]', 3],
  ])('saves %s after the browser has closed the connection', async (_, save, expected) => {
    const page = await open('indexedDbStorage');
    await type(page, 'old');
    await page.evaluate(`new Promise((done) => {
      indexedDB.open('app').onsuccess = ({ target }) =>
        done(void (window.closedByBrowser = new Promise((then) => (target.result.onclose = then))));
    })`);
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Storage.clearDataForOrigin', {
      origin: pages.url,
      storageTypes: 'indexeddb',
    });
    await page.evaluate('closedByBrowser.then(() => {})');
    await page.evaluate(save);
    expect(await page.evaluate('issues')).toEqual([]);
    expect([await text(page), await text(await anotherTab(page))]).toEqual([expected, expected]);
  });

  it('reports each save after `close`', async () => {
    const page = await open('indexedDbStorage');
    await type(page, 'same');
    await page.evaluate('storage.close(), store.send.savedAgain().finished');
    await type(page, 'new');
    expect(await page.evaluate('issues')).toEqual(['save-failed', 'save-failed']);
  });

  it('refuses a database that other code made', async () => {
    const page = await open('default');
    await page.evaluate(`new Promise((done) => (indexedDB.open('theirs').onsuccess = done))`);
    expect(
      await page.evaluate(`indexedDbStorage('theirs').catch((e) => [e.code, e.message])`),
    ).toEqual(['idb-unavailable', expect.stringContaining('Choose another name')]);
  });
});
