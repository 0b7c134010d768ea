import { basename } from 'node:path';
import { counted } from '@detent/print/internal';
import { StrayErrors, testFile, type TestFile } from '@detent/to-test/internal';
import type { Command, Invocation } from './command';
import { explainFailure } from './failure';
import { loadCheck } from './load-check';
import { featureOptions, loadFeature } from './load-feature';
import { streamLog } from './read-log';
import { printAside, showStatus } from './terminal';
import { outOption, writeResult } from './write-result';

export const toTestCommand: Command = {
  name: 'to-test',
  summary: 'Turn a log into a vitest file',
  options: {
    ...featureOptions,
    check: {
      value: 'FILE#NAME',
      help: 'Write a test that fails where this function of the state returns false or throws',
    },
    until: { value: 'N', help: 'Stop after N actions' },
    'no-effects': { help: 'Check the reducers alone, and run no effect now or in the test' },
    ...outOption,
  },
  run,
};

async function run(invocation: Invocation): Promise<number> {
  const { log } = invocation;
  const until = invocation.count('until', 1) ?? Infinity;
  const out = invocation.value('out');
  const strays = new StrayErrors();
  const { feature, classes, code } = await loadFeature(invocation);
  const file = await testFile({
    subject: { feature, classes, check: await loadCheck(invocation, code) },
    readLog: (visit) => streamLog(log, visit),
    logName: log === '-' ? 'a recorded session' : basename(log),
    out,
    until,
    mayRunEffects: !invocation.has('no-effects'),
    strays,
    onProgress: showStatus,
    onWarning(warning) {
      const text = typeof warning === 'string' ? warning : explainFailure(warning, log).message;
      printAside(`detent: warning: ${text}`);
    },
  });
  await writeResult(invocation, file.code);
  if (out !== undefined) printAside(summary(out, file));
  return 0;
}

function summary(out: string, { tests, actions, showsBug }: TestFile): string {
  const wrote = `Wrote ${out}: ${counted(tests, 'test')} of ${counted(actions, 'action')}`;
  return showsBug ? `${wrote}, which fails until the bug is fixed.` : `${wrote}.`;
}
