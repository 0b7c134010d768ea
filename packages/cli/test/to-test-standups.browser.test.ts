import { readFile } from 'node:fs/promises';
import { beforeAll, describe, expect, it } from 'vitest';
import { installFakeRecognizer } from '../../../examples/standups/test/fixtures/fake-recognizer';
import { pagesOf } from '../../../tests/browser/harness';
import { makeTestProject } from './to-test-project';

const pages = pagesOf(new URL('../../../examples/standups', import.meta.url), {
  development: true,
});
const project = makeTestProject({}, 'standups');

async function recordMeeting(): Promise<string> {
  const page = await pages.open('/');
  await page.context().addInitScript(installFakeRecognizer);
  await page.reload();
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const heading = (name: string) => page.getByRole('heading', { name, exact: true }).waitFor();
  const say = (text: string, isFinal = true) =>
    page.evaluate(([text, isFinal]) => recognizer.hear([text, isFinal]), [text, isFinal] as const);
  async function timerMoves() {
    const timer = page.locator('[role=timer]');
    await timer.filter({ hasNotText: await timer.innerText() }).waitFor();
  }

  await press('New standup');
  await page.getByLabel('Title').fill("Ada's `team` ${1} */");
  await page.getByLabel('Attendee 1', { exact: true }).fill('Ada');
  await press('Add attendee');
  await page.getByLabel('Attendee 2', { exact: true }).fill('Bo');
  await press('Save');
  await page.getByRole('link', { name: /Ada's/ }).click();
  await press('Start meeting');
  await heading('Transcribing');
  await say('I shipped', false);
  await say('I shipped the search');
  await timerMoves();
  await press('Next: Bo');
  await page.evaluate(() => recognizer.end('network'));
  await heading('Transcription stopped');
  await press('Try again');
  await heading('Transcribing');
  await say('No blockers');
  await timerMoves();
  await press('End meeting');
  await press('Save and end');

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    press('Download a bug report'),
  ]);
  return readFile(await download.path(), 'utf8');
}

const faults = [
  ['a wrong change', 'state.meeting.seconds += seconds', 'state.meeting.seconds += 2 * seconds'],
  ['a timer that never starts', '(state) => !state.confirmEnd', '() => false'],
];

describe('a test of a meeting that examples/standups recorded in Chromium', () => {
  let result, outcomes;
  beforeAll(async () => {
    project.write('bug.jsonl', await recordMeeting());
    result = project.detent(
      'to-test bug.jsonl --feature src/features/app.ts#App --out test/meeting.test.ts',
    );
    for (const [fault, from, to] of faults) {
      project.copyWithEdit(fault, 'test/meeting.test.ts', 'src/features/recording.ts', from, to);
    }
    outcomes = project.vitestByFile();
  });

  it('runs the timer and the speech effects, and passes', () => {
    expect(result.stderr).toMatch(/^Wrote test\/meeting.test.ts: 1 test of \d+ actions.\n$/);
    const code = project.read('test/meeting.test.ts');
    expect(code).toMatch(/store.receive\(\s*App.actions.path\(1\).recording.secondsPassed\(/);
    expect(code).toContain(".emit({ text: 'No blockers', isFinal: true });");
    expect(outcomes['test/meeting.test.ts']).toEqual(['passed']);
  });

  it('type-checks', () => {
    expect(project.typeErrors('test/meeting.test.ts')).toBe('');
  });

  it.each(faults)('fails on %s in a reducer', (fault) => {
    const [outcome] = outcomes[`${fault}/test/meeting.test.ts`];
    expect(outcome).toMatch(/secondsPassed/);
  });
});
