import { basename } from 'node:path';
import { counted } from '@detent/print/internal';
import { UsageError } from '@detent/replay/internal';
import { pageHtml, type Range, replayRange, StepWriter } from '@detent/viewer/internal';
import type { Command, Invocation } from './command';
import { explainFailure } from './failure';
import { featureOptions, loadFeature } from './load-feature';
import { showProgress, throttle } from './progress';
import { streamLog } from './read-log';
import { printAside } from './terminal';
import { outOption, writeResult } from './write-result';

export const viewCommand: Command = {
  name: 'view',
  summary: 'Write a page that steps through a log',
  options: {
    ...featureOptions,
    ...outOption,
    from: { value: 'N', help: 'Begin the page at action N. Those before still run' },
    until: { value: 'N', help: 'Stop after N actions' },
    'no-verify': { help: 'Go on where the replay differs from the recording' },
  },
  run,
};

async function run(invocation: Invocation): Promise<number> {
  const out = invocation.value('out');
  if (out === undefined && process.stdout.isTTY) {
    throw new UsageError('The page is HTML. Name a file for it, as in --out page.html.');
  }
  const range = readRange(invocation);
  const { feature, classes } = await loadFeature(invocation);
  const options = { classes: classes?.value, verify: !invocation.has('no-verify') };
  const steps = new StepWriter(feature.value, options, range.from);
  const isTimeToShow = throttle(100);
  const warnings = await replayRange(
    (visit) => streamLog(invocation.log, visit),
    range,
    steps,
    (share) => {
      if (isTimeToShow()) showProgress('replaying', share);
    },
  );

  const { stop, failures, shown } = steps;
  const ending = stop && explainFailure(stop.error, invocation.log);
  // A log that does not fit the feature from its first action on has nothing to show.
  if (stop && ending?.exitCode === 2 && !shown) throw stop.error;

  const log = invocation.log === '-' ? 'standard input' : basename(invocation.log);
  const json = steps.json({
    feature: feature.value.name,
    log,
    warnings: warnings.map(({ message }) => message),
    stop: stop && { message: explainFailure(stop.error, log).message, unseen: stop.unseen },
  });
  await writeResult(invocation, pageHtml(json));

  if (failures.first) {
    const more = failures.count > 1 ? `\n${counted(failures.count, 'action')} threw in all.` : '';
    printAside(`detent: ${explainFailure(failures.first, invocation.log).message}${more}`);
  }
  if (ending) printAside(`detent: ${ending.message}\nThe page shows the log up to there.`);
  else if (out) printAside(`Wrote ${counted(shown, 'action')} of ${feature.value.name} to ${out}.`);
  return ending?.exitCode ?? (failures.count ? 1 : 0);
}

function readRange(invocation: Invocation): Range {
  const from = invocation.count('from', 1) ?? 1;
  const until = invocation.count('until', 1) ?? Infinity;
  if (from > until) throw new UsageError(`--from ${from} comes after --until ${until}.`);
  return { from, until };
}
