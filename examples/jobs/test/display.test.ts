import { expect, it, vi } from 'vitest';
import { Batch } from '../src/features/batch';
import { Display } from '../src/terminal/display';
import { frame, news } from '../src/terminal/lines';
import { spec } from './fixtures/fake-shell';

const plain = (_, text) => text;

function batchWith(...changes) {
  const batch = Batch.state(changes.map((_, at) => spec(`job${at + 1}`)));
  return { ...batch, jobs: batch.jobs.map((job, at) => ({ ...job, attempt: 1, ...changes[at] })) };
}

it('draws the progress, and the jobs that are under way', () => {
  const batch = batchWith(
    { status: 'skipped' },
    { status: 'failed' },
    { status: 'backingOff', endedAt: 64_500 },
    { status: 'running' },
  );
  expect(frame(batch, 65_000, 3, plain)).toEqual([
    '██████████░░░░░░░░░░ 2/4, 1 failed',
    '    1m 5s  job4',
    '  in 0.5s  job3',
  ]);
});

it('never draws more rows than the terminal has', () => {
  const batch = batchWith(...Array(5).fill({ status: 'running' }));
  expect(frame(batch, 0, 3, plain).slice(1)).toEqual(['     0.0s  job1', '           and 4 more']);
  expect(frame(batch, 0, 1, plain)).toHaveLength(1);
});

it('shows names and output as text', () => {
  const name = 'a\x1b[2J\u202e';
  const tail = ['\x1b[31mred\x1b[0m\b'];
  const batch = batchWith(
    { status: 'failed', name, problem: 'exit code 1', tail },
    { status: 'running', name },
  );
  expect(news(batch.jobs[0], plain)).toEqual([
    'FAIL  a\\u{1b}[2J\\u{202e} (exit code 1 after 0.0s)',
    '      | red\\u{8}',
  ]);
  expect(frame(batch, 0, 9, plain)[1]).toBe('     0.0s  a\\u{1b}[2J\\u{202e}');
});

it('keeps the frame below the news in a terminal, and takes it away at the end', () => {
  vi.stubEnv('TERM', 'xterm');
  const write = vi.fn();
  const display = new Display({ isTTY: true, rows: 24, hasColors: () => false, write });
  display.show(batchWith({ status: 'running' }, { status: 'running' }));
  display.show(batchWith({ status: 'succeeded' }, { status: 'running' }));
  display.close(['bye']);
  const [drawing, ...ending] = write.mock.calls.flat();
  expect(JSON.stringify(drawing)).toMatch(/ok {4}job1 \(0.0s\)\\n.* 1\/2\\n.*job2.*\[1A\\r"$/);
  expect(ending).toEqual(['\r\x1b[J', 'bye\n']);
});
