import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { launchChromium } from '../../../tests/browser/harness/chromium';
import { newProject, packedTarball } from '../../../tests/package/user-project';
import { logOf, shopProject } from './view-project';

const project = shopProject();
const counted = { type: 'counted' };
const faults = [];
let browser;
let pages = 0;

beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(faults.splice(0), 'errors and requests of the page').toEqual([]);
});

/** Writes a page, and returns its address. */
function pageOf(options, input?) {
  const name = `page-${++pages}.html`;
  project.detent(`view --feature shop.ts ${options} --out ${name}`, input);
  return pathToFileURL(join(project.folder, name)).href;
}

async function open(url, options?) {
  const page = await (await browser.newContext(options)).newPage();
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => faults.push(message.text()));
  page.on('request', (request) => request.isNavigationRequest() || faults.push(request.url()));
  await page.goto(url);
  await page.getByRole('option').first().waitFor();
  return page;
}

const words = async (locator) => (await locator.innerText()).replace(/\s+/g, ' ').trim();
const title = (page) => words(page.getByRole('heading', { level: 2 }));
const block = (page, name) => words(page.getByRole('group', { name }).locator('> div'));
const listed = async (page) => (await page.locator('.step .number').allTextContents()).join();
const unfold = (page, text) =>
  page.getByRole('region', { name: 'State' }).locator('summary', { hasText: text }).last().click();
const soon = (read) => expect.poll(read, { timeout: 20_000 });

describe('the page of a recorded log', () => {
  let url;
  beforeAll(() => void (url = pageOf('shop.jsonl')));

  it('shows a step’s payload, reads, changes, effects and state', async () => {
    const page = await open(`${url}#1`);
    expect(await title(page)).toBe('1 added');
    expect(await block(page, 'Payload')).toBe('"Milk"');
    expect(await block(page, 'The reducer read')).toBe('Uuid.next() → "id-0"');
    expect(await block(page, 'Changes')).toBe('state.items[0] + { id: "id-0", name: "Milk" }');
    expect(await block(page, 'Its effects used')).toMatch(
      /Prices.of\("Milk"\) started .* Prices.of\("Milk"\) resolved 400$/,
    );
    expect(await block(page, 'State after 1')).toBe(
      'count: 0 note: null items: [{ id: "id-0", name: "Milk" }]',
    );
    expect(await page.locator('.changed').allTextContents()).toEqual(['items']);
  });

  it('links an action and those that its effects sent, and Back returns', async () => {
    const page = await open(url);
    await page.getByRole('option').nth(3).click();
    expect(await words(page.getByRole('option', { selected: true }))).toContain('400 from 1');
    expect(await page.locator('.step:has(path.lit) .number').allTextContents()).toEqual([...'123']);
    await page.getByRole('link', { name: '1 added' }).click();
    await soon(() => title(page)).toBe('1 added');
    expect(await block(page, 'Its effects sent')).toBe('3 priced');
    await page.goBack();
    await soon(() => title(page)).toBe('3 priced');
  });

  it('follows a link although the last step’s address is written just after it', async () => {
    const page = await open(`${url}#3`);
    await page.evaluate(() => {
      location.hash = '#1';
      history.replaceState(null, '', '#3');
    });
    await soon(() => title(page)).toBe('1 added');
    await soon(() => new URL(page.url()).hash).toBe('#1');
  });

  it('follows the slider, keeps values open, and keeps its step over a reload', async () => {
    const page = await open(url);
    expect(await title(page)).toBe('6 priced');
    await unfold(page, 'note');
    await page.locator('.nested').waitFor();
    await page.getByRole('slider').fill('4');
    expect(await block(page, 'Changes')).toBe('state.count − 1 + 2');
    expect(await words(page.locator('.nested'))).toBe('price: 400');
    await page.waitForURL(/#4$/);
    await page.reload();
    expect(await title(page)).toBe('4 counted');
  });

  it('works from the keyboard', async () => {
    const page = await open(url);
    for (const [key, expected] of [
      ['c', '5 added'],
      ['ArrowUp', '4 counted'],
      ['Home', 'Start of session 1'],
      ['ArrowLeft', 'Start of session 1'],
      ['ArrowRight', '1 added'],
      ['s', '3 priced'],
      ['j', '4 counted'],
      ['End', '6 priced'],
    ]) {
      await page.keyboard.press(key);
      expect(await title(page), key).toBe(expected);
    }
    await page.keyboard.press('?');
    expect(await words(page.getByRole('dialog'))).toContain('The next problem');
  });

  it('searches types, payloads, reads and changes', async () => {
    const page = await open(url);
    for (const [query, numbers] of [
      ['COUNTED', '2,4'],
      ['tea added', '5'],
      ['"green tea"', '5'],
      ['"tea green"', ''],
      ['id-0', '1'],
      ['state.note', '3,6'],
      ['items[1]', '5'],
      ['.*', ''],
    ]) {
      await page.getByRole('searchbox').fill(query);
      expect(await listed(page), query).toBe(numbers);
    }
  });

  it('steps through the matches, and stays at one when the search ends', async () => {
    const page = await open(url);
    await page.keyboard.type('/counted');
    expect(await words(page.getByRole('status'))).toBe('2 matches');
    await page.keyboard.press('Enter');
    expect(await title(page)).toBe('2 counted');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Escape');
    expect([await title(page), await listed(page)]).toEqual(['4 counted', ',1,2,3,4,5,6']);
  });

  it('fits a phone', async () => {
    const page = await open(`${url}#5`, { viewport: { width: 320, height: 600 } });
    const overflowing = await page.evaluate(() =>
      [...document.querySelectorAll('html, .detail')].filter(
        (box) => box.scrollWidth > box.clientWidth,
      ),
    );
    expect(overflowing).toEqual([]);
  });

  it('has a policy that lets nothing be fetched or run', async () => {
    const page = await open(url);
    const outcome = await page.evaluate(() => {
      document.body.append(Object.assign(document.createElement('script'), { text: 'ran = 1' }));
      return fetch('data:,hello').then(
        () => 'fetched',
        () => `refused, ${'ran' in window}`,
      );
    });
    expect(outcome).toBe('refused, false');
    await soon(() => faults.join()).toMatch(/script-src[^]*default-src 'none'/);
    await page.close();
    faults.length = 0;
  });
});

describe('a page', () => {
  it('opens at a handler that threw', async () => {
    const page = await open(pageOf('crash.jsonl'));
    expect(await title(page)).toBe('7 crashed');
    expect(await words(page.locator('.problem'))).toMatch(
      /TypeError: out of stock It was thrown in shop.ts, line \d+/,
    );
    await page.keyboard.press('Home');
    await page.getByRole('button', { name: '1 problem' }).click();
    expect(await title(page)).toBe('7 crashed');
  });

  it('says where the code left the log, and what it does there now', async () => {
    const page = await open(pageOf('shop.jsonl --feature changed.ts'));
    expect(await words(page.getByRole('alert'))).toBe(
      'The replay stopped at action 4. Not shown: 2 later actions.',
    );
    expect(await words(page.locator('.problem'))).toContain('state.count is now 3, and was 2');
    expect(await title(page)).toBe('4 counted');
    expect(await block(page, 'Changes, with the present code')).toBe('state.count − 1 + 3');
  });

  it('keeps sessions apart, and passes on a warning', async () => {
    const log = project.read('shop.jsonl');
    const page = await open(`${pageOf('-', `${log}${log}{"type":"cou`)}#session-2`);
    expect(await words(page.getByRole('banner'))).toMatch(/12 actions · 2 sessions.*cut off/);
    expect(await block(page, 'State')).toBe('count: 0 note: null items: []');
    await page.getByRole('option').last().click();
    expect(await words(page.locator('.origin'))).toBe('Sent by an effect of 11 added');
  });

  it('says why it ends before a session of another feature', async () => {
    const page = await open(pageOf('-', logOf(counted, { detent: 1, feature: 'Other' }, counted)));
    expect(await words(page.getByRole('alert'))).toMatch(/line 2: .*"Other".* 1 later action/);
  });

  it('is written by the packed tarball too', async () => {
    const user = newProject();
    await user.install(await packedTarball());
    user.write({ 'shop.ts': project.read('shop.ts'), 'bug.jsonl': project.read('shop.jsonl') });
    const command = '--no detent view bug.jsonl --feature shop.ts#Shop --out bug.html';
    await user.run('npx', ...command.split(' '));
    const page = await open(pathToFileURL(join(user.path, 'bug.html')).href);
    expect(await title(page)).toBe('6 priced');
  }, 600_000);

  it('names a cause that it does not have', async () => {
    const page = await open(`${pageOf('shop.jsonl --from 3')}#3`);
    expect(await words(page.locator('.origin'))).toContain('action 1, before this page');
  });

  it('keeps a log’s text as text', async () => {
    const text = '</script><!--<script><img src=x onerror=alert(1)>$&\u202e\u001b';
    const spelt = '</script><!--<script><img src=x onerror=alert(1)>$&\\u202e\\u001b';
    const log = logOf(
      { detent: 1, started: text, [text]: 1 },
      { type: 'noted', payload: { [text]: text }, reads: [{ get: [text], value: text }] },
      { type: 'crashed', payload: text, threw: { name: 'TypeError' } },
      { type: text },
    );
    const page = await open(`${pageOf('-', log)}#1`);
    expect(await block(page, 'Payload')).toBe(`"${spelt}": "${spelt}"`);
    for (const step of '0123') {
      await page.getByRole('slider').fill(step);
      expect(await words(page.getByRole('region', { name: 'Step' }))).toContain(spelt);
      expect(await page.locator('img, script').count()).toBe(0);
    }
  });

  it('opens a long list in groups, and points at the edit in a long text', async () => {
    const [list, text] = [[...Array(25_000).keys()], 'word '.repeat(500)];
    const notes = [list, `${text}cat${text}`, `${text}dog${text}`];
    const url = pageOf('-', logOf(...notes.map((payload) => ({ type: 'noted', payload }))));
    const page = await open(url);
    expect(await page.locator('mark').allTextContents()).toEqual(['cat', 'dog']);
    await page.getByRole('slider').fill('1');
    for (const line of ['note', '20,000 … 24,999', '24,900 … 24,999']) await unfold(page, line);
    await page.getByText('24999: 24999').waitFor();
    expect(await page.locator('.leaf').count()).toBeLessThan(200);
  });

  it('says so if its data is damaged', async () => {
    pageOf('shop.jsonl');
    project.write('cut.html', project.read(`page-${pages}.html`).replace('"steps":[', ''));
    const page = await (await browser.newContext()).newPage();
    await page.goto(pathToFileURL(join(project.folder, 'cut.html')).href);
    expect(await words(page.getByRole('alert'))).toContain('This page is damaged');
  });
});

describe('the page of 100,000 actions', () => {
  let url;
  beforeAll(() => {
    const half = logOf(counted).repeat(49_999);
    url = pageOf('-', half + logOf({ type: 'noted', payload: 'needle' }, counted) + half);
  });

  const topRow = (page) =>
    page.getByRole('listbox').evaluate((list) => {
      const { left, top } = list.getBoundingClientRect();
      return Number(document.elementFromPoint(left + 5, top + 14).dataset.position);
    });

  it('shows any step, and finds one', async () => {
    const page = await open(`${url}#77777`);
    expect(await block(page, 'State after')).toBe('count: 77776 note: "needle" items: []');
    expect(await page.getByRole('option').count()).toBeLessThan(40);
    await page.keyboard.type('/needle');
    expect(await listed(page)).toBe('50000');
  });

  it('scrolls to both ends in a box lower than its rows, and by the row with a wheel', async () => {
    const page = await open(`${url}#50000`);
    const list = page.getByRole('listbox');
    expect(await list.evaluate(({ scrollHeight }) => scrollHeight)).toBeLessThan(100_000 * 28);
    await list.evaluate((box) => box.scrollTo(0, 0));
    await soon(() => topRow(page)).toBe(0);
    await list.hover();
    await page.mouse.wheel(0, 280);
    await soon(() => topRow(page)).toBe(10);
    await list.evaluate((box) => box.scrollTo(0, box.scrollHeight));
    await soon(() => listed(page)).toMatch(/,100000$/);
    const { x, y, height } = await list.boundingBox();
    await page.mouse.click(x + 50, y + height - 5);
    expect(await title(page)).toBe('100000 counted');
  });
});
