import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { parseLog, replay } from 'detent/replay';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { buildApp, launchChromium } from '../../../tests/browser/harness';
import { App } from '../src/features/app';
import { draft } from './fixtures/data';
import { credentials, newFolder, startServer } from './fixtures/server-process';

let server, browser;
const faults = [];

beforeAll(async () => {
  const built = newFolder();
  await buildApp(fileURLToPath(new URL('..', import.meta.url)), built, { development: true });
  server = await startServer(newFolder(), '--page', built);
  browser = await launchChromium();
});

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(faults.splice(0)).toEqual([]);
});

afterAll(() => Promise.all([browser?.close(), server?.stop()]));

async function open(path: string, token?: string, options = {}) {
  const localStorage = token ? [{ name: 'jwtToken', value: token }] : [];
  const context = await browser.newContext({
    baseURL: server.url,
    storageState: { cookies: [], origins: [{ origin: server.url, localStorage }] },
    ...options,
  });
  context.on('weberror', (event) => faults.push(String(event.error())));
  context.on('console', (message) => {
    // The browser itself logs each answer that is a refusal.
    const isFault = message.type() === 'error' && !message.text().startsWith('Failed to load');
    if (isFault) faults.push(message.text());
  });
  const page = await context.newPage();
  await page.goto(path);
  return page;
}

const button = (page, name) => page.getByRole('button', { name, exact: true });
const follow = (page, name) => page.getByRole('link', { name }).first().click();
const heading = (page, name) => page.getByRole('heading', { name, exact: true }).waitFor();

async function fill(page, fields) {
  for (const [name, text] of Object.entries(fields)) await page.fill(`[name=${name}]`, text);
}

it('signs up, writes, comments and signs out, with a log that has no secret and replays', async () => {
  const page = await open('/editor');
  const { username, email, password } = credentials('newcomer');
  const newPassword = 'quince-Ladder-41';
  await follow(page, 'Need an account?');
  await heading(page, 'Sign up');
  await fill(page, { username, email });
  await page.getByLabel('Password').pressSequentially(password);
  await button(page, 'Sign up').click();

  await fill(page, { title: 'First words', description: 'A start', body: 'Some **bold** words' });
  await page.getByLabel('Tags').fill('firsts');
  await button(page, 'Publish Article').click();
  await heading(page, 'First words');
  expect(await page.textContent('.article-content strong')).toBe('bold');
  await page.getByLabel('Comment').fill('A first comment');
  await button(page, 'Post Comment').click();
  await button(page, 'Delete comment').waitFor();
  await button(page, 'Favorite Article (0)').click();
  await follow(page, 'firsts');
  await heading(page, 'Popular Tags');
  await button(page, 'Unfavorite Article (1)').waitFor();

  const token = await page.evaluate(() => localStorage.jwtToken);
  await follow(page, 'Settings');
  await fill(page, { bio: 'New here', password: newPassword });
  await button(page, 'Update Settings').click();
  await page.locator('.user-info').getByText('New here').waitFor();
  await follow(page, 'Edit Profile Settings');
  await button(page, 'Or click here to logout').click();
  await follow(page, 'Sign in');
  await fill(page, { email, password });
  await button(page, 'Sign in').click();
  await page.getByText('credentials invalid').waitFor();
  await fill(page, { password: newPassword });
  await button(page, 'Sign in').click();
  await button(page, 'Unfavorite Article (1)').waitFor();

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Save the action log').click(),
  ]);
  const log = await readFile(await download.path(), 'utf8');
  for (const secret of ['plum-', 'quince-', token.split('.')[2], 'eyJ'])
    expect(log).not.toContain(secret);
  const { state } = replay(App, parseLog(log));
  expect(state.session.user).toEqual({ username, email, bio: 'New here', image: null });
  expect(state.page.state.feed.data.value.articles[0]).toMatchObject({
    title: 'First words',
    favorited: true,
  });
});

it('guards a draft from Back and from a reload, and gives it back after a 401', async () => {
  const page = await open('/', await server.signUp('drafter'));
  await follow(page, 'Write');
  await page.getByLabel('Title').pressSequentially('Half');
  await page.evaluate(() => history.back());
  await button(page, 'Keep it').click();
  expect(new URL(page.url()).pathname).toBe('/editor');
  const [dialog] = await Promise.all([
    page.waitForEvent('dialog'),
    page.evaluate(() => void setTimeout(() => location.reload())),
  ]);
  expect(dialog.type()).toBe('beforeunload');
  await dialog.dismiss();

  await page.route('**/api/articles', (route) => route.fulfill({ status: 401 }));
  await button(page, 'Publish Article').click();
  await page.getByText('Sign in to get your draft back.').waitFor();
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
  const { email, password } = credentials('drafter');
  await fill(page, { email, password });
  await button(page, 'Sign in').click();
  expect(await page.getByLabel('Title').inputValue()).toBe('Half');

  await page.evaluate(() => history.back());
  await button(page, 'Discard').click();
  await page.waitForURL('/');
  await heading(page, 'Popular Tags');
});

it('takes back a favourite that the server refuses, and follows another tab’s signing out', async () => {
  const page = await open('/tag/races', await server.signUp('tapper'));
  const held = new Promise((resolve) => page.route('**/favorite', resolve));
  await button(page, 'Favorite Article (1)').first().click();
  await follow(page, 'A wish laid over the truth');
  await heading(page, 'Comments');
  await button(page, 'Unfavorite Article (2)').waitFor();
  await (await held).fulfill({ status: 500 });
  await page.getByText('Your favorite was not saved').waitFor();
  await button(page, 'Favorite Article (1)').waitFor();

  const tab = await page.context().newPage();
  await tab.goto('/settings');
  await button(tab, 'Or click here to logout').click();
  await button(page, 'Sign in to comment').waitFor();
});

it('shows what users write as text, within a phone’s width', async () => {
  const token = await server.signUp('w'.repeat(40));
  const body = [
    '<b id="raw">tags</b> and <img src="/icon.svg">',
    '[script](javascript:void(0)) [data](data:text/plain,hi) [slashes](//localhost/) [tag](/tag/x)',
    '![inline](data:image/png;base64,AAAA) ![own](/icon.svg)',
    `    ${'wide '.repeat(99)}`,
  ].join('\n\n');
  const title = `<i>${'long'.repeat(40)}</i>`;
  const { article } = await server.call(
    'POST /articles',
    { article: { ...draft, title, body } },
    token,
  );
  await server.call('PUT /user', { user: { image: 'javascript:void(0)' } }, token);

  const page = await open(`/article/${article.slug}`, undefined, {
    viewport: { width: 320, height: 640 },
  });
  await heading(page, title);
  const attributes = (selector, name) =>
    page
      .locator(selector)
      .evaluateAll((all, name) => all.map((each) => each.getAttribute(name)), name);
  expect(await page.textContent('.article-content p')).toBe(body.split('\n')[0]);
  expect(await attributes('.article-content p a', 'href')).toEqual(['/tag/x']);
  expect(await attributes('main img', 'src')).toEqual(['/default-avatar.svg', '/icon.svg']);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  await follow(page, 'Home');
  await heading(page, 'Popular Tags');
  await heading(page, title);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});

it('shows as plain text an article that would freeze the Markdown parser', async () => {
  const token = await server.signUp('nester');
  for (const body of ['>'.repeat(50_000), '*a '.repeat(8000) + 'a* '.repeat(8000)]) {
    const { article } = await server.call('POST /articles', { article: { ...draft, body } }, token);
    const page = await open(`/article/${article.slug}`);
    expect(await page.textContent('.article-content > pre')).toBe(body);
  }
});
