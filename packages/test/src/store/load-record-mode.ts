import type { Session } from './session';

/** Where `detent/vitest` keeps the function that puts a session into record mode. */
export const startRecording: unique symbol = /* @__PURE__ */ Symbol.for('detent.startRecording');

type Host = { process?: { env?: Record<string, string | undefined> } };
type Runner = { testStore: { [startRecording](session: Session): Promise<void> | undefined } };

/**
 * Lets `new TestStore` record under vitest with nothing set up. This package runs anywhere, so it
 * names `detent/vitest` only at run time, and only once record mode has been asked for.
 */
export function loadRecordMode(session: Session): void {
  const { DETENT_RECORD, VITEST, CI } = (globalThis as Host).process?.env ?? {};
  if (!DETENT_RECORD || !VITEST || CI) return;
  const runner = 'detent/vitest';
  session.loading = import(/* @vite-ignore */ /* webpackIgnore: true */ runner).then(
    ({ testStore }: Runner) => testStore[startRecording](session),
  );
  // The first step awaits it, and throws its error.
  session.loading.catch(() => {});
}
