import { encode } from '@detent/codec/internal';
import type { AnyFeature } from '@detent/core';
import { nearest, outlineOf } from '@detent/core/internal';
import { counted, display, layOut } from '@detent/print/internal';
import { Replayer, type ReplayError, UsageError } from '@detent/replay/internal';
import type { Command, Invocation } from './command';
import { explainFailure } from './failure';
import { featureOptions, loadFeature } from './load-feature';
import { streamLog } from './read-log';
import { editText, stepTitle } from './step-text';
import { print, printAside } from './terminal';

export const replayCommand: Command = {
  name: 'replay',
  summary: "Run a log's actions through a feature's reducers, and print the final state",
  options: {
    ...featureOptions,
    json: { help: 'Print the final state as JSON, and nothing else' },
    list: { help: 'Print each action' },
    diff: { help: 'Print each action, and what it changed' },
    type: {
      value: 'TYPE',
      help: "Print only these actions, or this child's; * is any text. All still run",
    },
    until: { value: 'N', help: 'Stop after N actions' },
    'no-verify': { help: 'Go on where the replay differs from the recording' },
  },
  run,
};

async function run(invocation: Invocation): Promise<number> {
  const until = invocation.count('until', 0) ?? Infinity;
  const { feature, classes } = await loadFeature(invocation);
  const isListed = listedTypes(invocation, feature.value);
  const json = invocation.has('json');
  const diffs = invocation.has('diff');
  const tell = json ? printAside : print;
  const verify = !invocation.has('no-verify');
  const replayer = new Replayer(feature.value, { classes: classes?.value, verify });
  let sessions = 0;
  let sessionStart = 0;
  let checked = 0;
  let threw = false;

  try {
    await streamLog(invocation.log, (entry) => {
      if (entry.kind === 'header') {
        if (replayer.position > sessionStart && isListed) tell('(a new session starts here)');
        replayer.begin(entry);
        sessions++;
        sessionStart = replayer.position;
      } else if (entry.kind === 'action' && until > 0) {
        const step = replayer.apply(entry);
        if (entry.check && verify) checked++;
        if (isListed?.(entry.type)) {
          const cause = entry.cause && sessionStart + entry.cause;
          tell(stepTitle(replayer.position, step, entry.subscription ? 'subscription' : cause));
          if (diffs) tell(`${editText(step.edited, replayer.holdsShared)}\n`);
        }
        if (step.failure) {
          threw = true;
          printAside(`detent: ${explainFailure(step.failure, invocation.log).message}`);
        }
      }
      if (replayer.position === until) return 'stop';
    });
  } catch (error) {
    const { code, edited } = error as ReplayError;
    if (code === 'replay-diverged' && edited) {
      (error as Error).message +=
        `\nThis is what it changes now:\n${editText(edited, replayer.holdsShared)}`;
    }
    throw error;
  }

  const { position, state, shared } = replayer;
  if (until !== Infinity && position < until) {
    printAside(
      `detent: warning: --until is ${until}, but the log has ${counted(position, 'action')}.`,
    );
  }
  if (json) {
    print(JSON.stringify(encode(state, { classes: classes?.value, root: 'state' }), null, 2));
  } else {
    const spread = sessions > 1 ? ` in ${sessions} sessions` : '';
    const verdict = checked && checked === position ? ', each as it was recorded' : '';
    if (isListed && !diffs) print('');
    print(
      `Replayed ${counted(position, 'action')} of ${feature.value.name}${spread}${verdict}. The state is:`,
    );
    print(layOut(display(state)).join('\n'));
    if (shared) print(`The shared features' states are:\n${layOut(display(shared)).join('\n')}`);
  }
  return threw ? 1 : 0;
}

/** Which actions to print; nothing if none are to be. */
function listedTypes(
  invocation: Invocation,
  feature: AnyFeature,
): ((type: string) => boolean) | undefined {
  const patterns = invocation.values('type').flatMap((list) => list.split(','));
  if (!patterns.length)
    return invocation.has('list') || invocation.has('diff') ? () => true : undefined;

  const outline = outlineOf(feature);
  const types = outline.actionTypes();
  const matchers = patterns.map((pattern) => {
    const literal = pattern.trim().replace(/[^\w*]/g, '\\$&');
    const matcher = new RegExp(`(^|\\.)${literal.replaceAll('*', '.*')}(\\.|$)`);
    if (types.some((type) => matcher.test(type)) || outline.action(pattern)) return matcher;
    const meant = nearest(
      pattern,
      types.flatMap((type) => [type, ...type.split('.')]),
    );
    throw new UsageError(
      `--type ${pattern} matches no action of ${feature.name}.${meant ? ` Did you mean ${meant}?` : ''}`,
    );
  });
  return (type) => matchers.some((matcher) => matcher.test(type));
}
