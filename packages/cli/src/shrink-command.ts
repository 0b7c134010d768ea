import { counted } from '@detent/print/internal';
import { shrink } from '@detent/replay';
import { UsageError } from '@detent/replay/internal';
import type { Command, Invocation } from './command';
import { loadCheck } from './load-check';
import { featureOptions, loadFeature } from './load-feature';
import { throttle } from './progress';
import { readLog } from './read-log';
import { canShowStatus, printAside, showStatus } from './terminal';
import { outOption, writeResult } from './write-result';

export const shrinkCommand: Command = {
  name: 'shrink',
  summary: 'Cut a log down to the few actions that still fail a check, or still throw',
  options: {
    ...featureOptions,
    check: {
      value: 'FILE#NAME',
      help: 'A function of the state that returns false or throws at the bug',
    },
    ...outOption,
  },
  run,
};

async function run(invocation: Invocation): Promise<number> {
  const { feature, classes, code } = await loadFeature(invocation);
  const check = await loadCheck(invocation, code);
  const log = await readLog(invocation.log);
  const length = log.entries.filter(({ kind }) => kind === 'action').length;

  // Where a line cannot be replaced, a few of them will do.
  const [show, interval] = canShowStatus() ? [showStatus, 100] : [printAside, 2000];
  const isTimeToShow = throttle(interval);
  const shrunk = shrink(feature.value, log, {
    classes: classes?.value,
    check: check?.value,
    onProgress({ length: left, tries }) {
      if (tries > 1 && !isTimeToShow()) return;
      show(
        `Shrinking ${counted(length, 'action')}: ${left.toLocaleString('en')} left after ${counted(tries, 'run')}`,
      );
    },
  });

  if (!shrunk) {
    throw new UsageError(
      check
        ? `There is nothing to shrink: every state of this log passes ${check.name}, and no handler throws.`
        : 'There is nothing to shrink: no handler throws. Say what is wrong with --check FILE#NAME.',
    );
  }
  await writeResult(invocation, shrunk.text);
  printAside(`Shrank ${counted(length, 'action')} to ${shrunk.length}, where ${shrunk.failure}.`);
  return 0;
}
