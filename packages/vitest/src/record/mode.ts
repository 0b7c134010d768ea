export type RecordMode = 'missing' | 'failed';

/** What `DETENT_RECORD` asks for. Nothing is ever recorded in CI. */
export function recordMode(): RecordMode | undefined {
  const { CI, DETENT_RECORD = '' } = globalThis.process?.env ?? {};
  // `set DETENT_RECORD=missing && …` on Windows keeps the space.
  const mode = DETENT_RECORD.trim().toLowerCase();
  if (CI || !mode) return undefined;
  if (mode === 'missing' || mode === 'failed') return mode;
  const message =
    `DETENT_RECORD is ${JSON.stringify(DETENT_RECORD)}. Set it to "missing" to write absent ` +
    'assertions, or to "failed" to rewrite wrong ones too, or unset it.';
  throw Object.assign(new Error(message), { code: 'bad-record-mode' });
}
