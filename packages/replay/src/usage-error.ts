/** A tool was asked for what it cannot do with a log or a file. The message says what to ask instead. */
export class UsageError extends Error {
  readonly code = 'bad-usage';
}
