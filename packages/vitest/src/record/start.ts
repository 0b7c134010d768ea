import type { Session } from '@detent/test/internal';
import type { TestContext } from 'vitest';
import { recordMode } from './mode';
import { Recording } from './recording';

const recordings = /* @__PURE__ */ new WeakMap<object, Recording>();

function recordingOf(context: TestContext): Recording {
  const { task } = context;
  const known = recordings.get(task);
  if (known) return known;
  const recording = new Recording(task.id);
  recordings.set(task, recording);
  // These hooks run last to first, so this follows the finish of each of the test's stores.
  context.onTestFinished(() => {
    recordings.delete(task);
    recording.conclude();
  });
  return recording;
}

/** Gives the session a recorder, if record mode is on. The file is written when the test ends. */
export function record(session: Session, context: TestContext): Promise<void> | undefined {
  const mode = recordMode();
  if (!mode || context.task.fails) return undefined;
  const recording = recordingOf(context);
  const { filepath } = context.task.file;
  // Only now, so that an ordinary run loads no parser, and one in a browser no Node module.
  return import('./source-recorder').then(({ SourceRecorder }) => {
    session.scribe.recorder ??= new SourceRecorder(
      mode === 'failed',
      session.feature,
      context.task.file,
      recording,
      () => (/tsx?$/.test(filepath) ? session.store.history.typingFor(filepath) : undefined),
    );
  });
}
