import type { Session } from '@detent/test/store/session';
import type { TestContext } from 'vitest';
import { recordMode } from './mode';
import { Recording } from './recording';
import { SourceRecorder } from './source-recorder';
import { TestFile } from './test-file';

// Keyed by vitest's objects for this run, so that a rerun in watch mode reads the file afresh.
const files = /* @__PURE__ */ new WeakMap<object, TestFile>();
const recordings = /* @__PURE__ */ new WeakMap<object, Recording>();

/** Gives the session a recorder, if record mode is on. The file is written when the test ends. */
export function record(session: Session, context: TestContext): void {
  const mode = recordMode();
  const { task } = context;
  if (!mode || task.fails || session.scribe.recorder) return;
  let recording = recordings.get(task);
  if (!recording) {
    const made = (recording = new Recording(task.id, () => {
      if (!files.has(task.file)) files.set(task.file, new TestFile(task.file.filepath));
      return files.get(task.file)!;
    }));
    recordings.set(task, made);
    // These hooks run last to first, so this follows the finish of each of the test's stores.
    context.onTestFinished(() => {
      recordings.delete(task);
      made.conclude();
    });
  }
  session.scribe.recorder = new SourceRecorder(mode === 'failed', session.feature, recording);
}
