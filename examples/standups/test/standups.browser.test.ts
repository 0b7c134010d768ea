import { readFile } from 'node:fs/promises';
import { parseLog, replay } from 'detent/replay';
import { describe, expect, it } from 'vitest';
import { pagesOf } from '../../../tests/browser/harness';
import { App } from '../src/features/app';
import { installFakeRecognizer } from './fixtures/fake-recognizer';

const pages = pagesOf(new URL('..', import.meta.url), { development: true });

type Page = Awaited<ReturnType<typeof pages.open>>;

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const follow = (page: Page, name: string | RegExp) =>
  page.getByRole('link', { name }).first().click();
const heading = (page: Page, name: string) =>
  page.getByRole('heading', { name, exact: true }).waitFor();
const focused = (page: Page, label: string) =>
  page.getByLabel(label, { exact: true }).and(page.locator(':focus')).waitFor();
const say = (page: Page, text: string) =>
  page.evaluate((text) => recognizer.hear([text, true]), text);

async function open(options?: Parameters<typeof pages.open>[1]) {
  const page = await pages.open('/', options);
  await page.context().addInitScript(installFakeRecognizer);
  await page.reload();
  return page;
}

async function startMeeting(page: Page) {
  await press(page, 'Start meeting');
  await heading(page, 'Transcribing');
}

async function meetingOfSamples() {
  const page = await open();
  await press(page, 'Add sample standups');
  await follow(page, 'Design');
  await startMeeting(page);
  return page;
}

async function timerMoves(page: Page) {
  const timer = page.locator('[role=timer]');
  await timer.filter({ hasNotText: await timer.innerText() }).waitFor();
}

describe('standups in a browser', () => {
  it('adds a standup, records a meeting, and has both after a reload', async () => {
    const page = await open();
    await press(page, 'New standup');
    await page.getByLabel('Title').fill('Web <b>team</b>');
    await page.getByLabel('Length').fill('30');
    await page.getByRole('radio', { name: 'moss' }).check();
    await page.getByLabel('Attendee 1', { exact: true }).fill('Ada');
    await press(page, 'Add attendee');
    await page.getByLabel('Attendee 2', { exact: true }).fill('Bo');
    await press(page, 'Save');

    await follow(page, 'Web <b>team</b> 30 minutes · 2 attendees');
    await startMeeting(page);
    await say(page, 'I shipped the search');
    await press(page, 'Next: Bo');
    await say(page, 'No blockers');
    await press(page, 'End meeting');
    await press(page, 'Resume');
    await press(page, 'Finish');
    await press(page, 'Save and end');
    await follow(page, /\d{4}/);
    await page.waitForURL(/\/meetings\//);
    expect(await page.evaluate(() => recognizer.isListening)).toBe(false);

    await page.reload();
    await heading(page, 'Transcript');
    expect(await page.getByRole('listitem').allTextContents()).toEqual([
      'AdaI shipped the search',
      'BoNo blockers',
    ]);

    await page.goBack();
    await press(page, 'Edit');
    await page.getByLabel('Title').fill('Mobile');
    await press(page, 'Save');
    await heading(page, 'Mobile');
    await press(page, 'Delete standup');
    await press(page, 'Delete');
    await heading(page, 'No standups yet');
    await page.waitForURL('/');
    await page.reload();
    await heading(page, 'No standups yet');
  });

  it('opens a deep link with the screens below it', async () => {
    const page = await open();
    await press(page, 'Add sample standups');
    await page.goto('/standups/platform/meetings/platform-2');
    await page.getByText('The queue migration finished overnight.').waitFor();
    await follow(page, 'Platform');
    await page.waitForURL('/standups/platform');
    await follow(page, 'Standups');
    await heading(page, 'Standups');
  });

  it('offers sample data for a corrupt save, and keeps a backup', async () => {
    const page = await open();
    await page.evaluate(() => localStorage.setItem('standups', '{oops'));
    await page.reload();
    await heading(page, 'Your standups could not be loaded');
    await press(page, 'Use sample data');
    await page.reload();
    await follow(page, 'Platform');
    expect(await page.evaluate(() => localStorage.getItem('standups.backup'))).toBe('{oops');
  });

  it('goes on with the meeting when the microphone is denied', async () => {
    const page = await meetingOfSamples();
    await page.evaluate(() => recognizer.end('not-allowed'));
    await heading(page, 'Microphone access was denied');
    await timerMoves(page);
    await press(page, 'Continue');
    await heading(page, 'Not transcribing');
    await press(page, 'End meeting');
    await press(page, 'Discard');
    await page.getByText('No meetings yet.').waitFor();
  });

  it('survives a failure in mid-meeting, and gives a bug report that replays it', async () => {
    const page = await meetingOfSamples();
    await say(page, 'Before');
    await page.evaluate(() => recognizer.end('network'));
    await heading(page, 'Transcription stopped');
    await timerMoves(page);
    await press(page, 'Try again');
    await heading(page, 'Transcribing');
    await say(page, 'After');
    await press(page, 'End meeting');
    await press(page, 'Save and end');

    const [download] = await Promise.all([
      page.waitForEvent('download'),
      press(page, 'Download a bug report'),
    ]);
    const log = await readFile(await download.path(), 'utf8');
    const { standups } = replay(App, parseLog(log)).state;
    expect(standups.all[1]?.meetings[0]?.transcript).toEqual([
      { speaker: 'Ines', text: 'Before' },
      { speaker: 'Ines', text: 'After' },
    ]);
    expect(log).toContain('"yielded"');
  });

  it('shows in one tab what another saves, and closes what it deletes', async () => {
    const page = await open();
    const other = await page.context().newPage();
    await other.goto('/');
    await heading(other, 'No standups yet');
    await press(page, 'Add sample standups');
    await follow(other, 'Platform');

    await follow(page, 'Platform');
    await press(page, 'Edit');
    await page.getByLabel('Title').fill('Core');
    await press(page, 'Save');
    await heading(other, 'Core');
    await startMeeting(other);

    await press(page, 'Delete standup');
    await press(page, 'Delete');
    await other.waitForURL('/');
    await heading(other, 'Standups');
    expect(await other.evaluate(() => recognizer.isListening)).toBe(false);
  });

  it('can be filled in by keyboard alone, at phone width', async () => {
    const page = await open({ viewport: { width: 320, height: 568 } });
    const { keyboard } = page;
    await page.locator('h1:focus').waitFor();
    await keyboard.press('Tab');
    await keyboard.press('Enter');
    await focused(page, 'Title');
    await keyboard.type('W'.repeat(60));
    await keyboard.press('Enter');
    await focused(page, 'Attendee 1');
    expect(await page.getByRole('alert').innerText()).toBe('Name at least one attendee.');
    await keyboard.type('Ada');
    // The only attendee's Remove button is disabled, so the next stop is Add attendee.
    await keyboard.press('Tab');
    await keyboard.press('Enter');
    await focused(page, 'Attendee 2');
    await keyboard.press('Tab');
    await keyboard.press('Enter');
    await focused(page, 'Attendee 1');
    await keyboard.press('Enter');

    await page.locator('button:focus', { hasText: 'New standup' }).waitFor();
    await keyboard.press('Tab');
    await keyboard.press('Enter');
    await page.locator('h1:focus', { hasText: 'WWW' }).waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });

  it('reads from a script in the preview, and stores nothing', async () => {
    const page = await open();
    await page.goto('/?preview');
    await follow(page, 'Design');
    await startMeeting(page);
    await page.getByText('Yesterday I').waitFor();
    await press(page, 'End meeting');
    await press(page, 'Save and end');
    await page.reload();
    expect(await page.evaluate(() => localStorage.length)).toBe(0);
  });
});
