import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DataWriter } from '@detent/viewer/internal';
import { logOf, shopProject } from './view-project';

const project = shopProject();
const view = (options, input?) => project.detent(`view --feature shop.ts ${options}`, input);
const dataOf = (html) => JSON.parse(/<script id="data".*?>(.*?)<\/script>/.exec(html)[1]);
const titles = (html) => dataOf(html).steps.map(({ number }) => number ?? 'start');
const counted = { type: 'counted' };

describe('detent view', () => {
  it('writes the same page to --out and to standard output', () => {
    expect(view('shop.jsonl --out pages/shop.html')).toEqual({
      status: 0,
      stdout: '',
      stderr: 'Wrote 6 actions of Shop to pages/shop.html.\n',
    });
    const page = project.read('pages/shop.html');
    expect(view('shop.jsonl')).toEqual({ status: 0, stdout: page, stderr: '' });
    expect(titles(page)).toEqual(['start', 1, 2, 3, 4, 5, 6]);
    expect(page).not.toContain(project.folder);
  });

  it('asks for a file when standard output is a terminal', () => {
    project.write('terminal.cjs', 'process.stdout.isTTY = true;');
    const bin = 'node_modules/detent/packages/cli/detent.js';
    expect(project.node(['-r', './terminal.cjs', bin, 'view', '--feature', 'shop.ts'])).toEqual({
      status: 2,
      stdout: '',
      stderr: 'detent: The page is HTML. Name a file for it, as in --out page.html.\n',
    });
  });

  it('shows the first state of an empty log', () => {
    const { status, stdout } = view('-', '');
    expect([status, titles(stdout)]).toEqual([0, ['start']]);
  });

  it('goes past a handler that threw, and exits with 1', () => {
    const { status, stdout, stderr } = view('crash.jsonl');
    expect([status, titles(stdout).at(-1)]).toEqual([1, 8]);
    expect(stderr).toMatch(/action 7, "crashed", threw.*out of stock\nIt was thrown in shop.ts/);
  });

  it('writes the page up to a divergence, and exits with 1', () => {
    const { status, stdout, stderr } = view('shop.jsonl --feature changed.ts');
    expect([status, titles(stdout)]).toEqual([1, ['start', 1, 2, 3, 4]]);
    expect(stderr).toMatch(/action 4, "counted", diverged.*\nThe page shows the log up to there/);
  });

  it('goes on past a divergence with --no-verify', () => {
    const { status, stdout } = view('shop.jsonl --feature changed.ts --no-verify');
    expect([status, titles(stdout).at(-1)]).toEqual([0, 6]);
  });

  it('writes the page up to an unknown action, and exits with 2', () => {
    const { status, stdout, stderr } = view('-', logOf(counted, { type: 'countd' }, counted));
    expect([status, titles(stdout)]).toEqual([2, ['start', 1, 2]]);
    expect(stderr).toContain('Did you mean "counted"?');
  });

  it.each([
    ['another feature', logOf({ detent: 1, feature: 'Other' }), 'a log of the feature "Other"'],
    ['no action of the feature', logOf({ type: 'flown' }), 'Shop has no action "flown"'],
    ['damage', `${logOf(counted)}{oops}\n${logOf(counted)}`, 'standard input, line 2'],
  ])('writes no page for a log with %s', (_, log, message) => {
    const { status, stderr } = view('- --out none.html', log);
    expect([status, existsSync(join(project.folder, 'none.html'))]).toEqual([2, false]);
    expect(stderr).toContain(message);
  });

  it('shows a part of a log, from the state that it had reached', () => {
    const { stdout } = view('shop.jsonl --from 3 --until 5');
    expect(titles(stdout)).toEqual(['start', 3, 4, 5]);
    expect(dataOf(stdout).steps[2].changes).toEqual([{ path: '.count', before: 1, after: 2 }]);
  });

  it.each([
    ['--from 0', '--from takes a whole number from 1 up, and not 0.'],
    ['--until x', '--until takes a whole number from 1 up, and not x.'],
    ['--from 3 --until 2', '--from 3 comes after --until 2.'],
    ['--from 7', '--from is 7, but the log has 6 actions.'],
  ])('refuses %s', (options, message) => {
    const stderr = `detent: ${message}\n`;
    expect(view(`shop.jsonl ${options}`)).toEqual({ status: 2, stdout: '', stderr });
  });

  it('refuses too many actions before it replays any', () => {
    project.write('long.jsonl', logOf({ type: 'flown' }).repeat(500_001));
    expect(view('long.jsonl')).toEqual({
      status: 2,
      stdout: '',
      stderr:
        'detent: A page holds 500,000 actions, and this log has more. ' +
        'Choose a part of the log with --from N and --until N.\n',
    });
  });

  it('refuses too much data as soon as it has it', () => {
    let action = 0;
    const data = new DataWriter(() => action);
    const text = 'x'.repeat(16 * 1024 * 1024);
    expect(() => {
      while (++action < 20) data.add('values', { text });
    }).toThrow('A page holds 128 MiB of data, and this log passes that at action 8.');
  });
});
