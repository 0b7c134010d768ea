/** Says what is wrong with a log, or with its replay, and where. */
export interface LogError extends Error {
  code: string;
  line: number;
}

/** Something that was passed over in reading a log. */
export interface LogWarning {
  code: 'log-cut-off' | 'log-unknown-key' | 'log-unlisted-class';
  line: number;
  message: string;
}

export function logError(code: string, line: number, problem: string, cause?: unknown): LogError {
  const error = new Error(`Line ${line}: ${problem}`, cause === undefined ? {} : { cause });
  return Object.assign(error, { code, line });
}

/** Text from a log, made short and visible enough for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 100 ? `${text.slice(0, 100)}…` : text);
}

/** For the error classes that a recorder met and was not given. */
export function unlistedAdvice(names: readonly string[]): string {
  const listed = names.slice(0, 10).map(quote).join(', ');
  return (
    `The recorder's \`classes\` option lacks ${listed}, so a replay sees a built-in error in its ` +
    'place, which `instanceof` tells apart. List the class, and record again.'
  );
}

export function messageOf(thrown: unknown): string {
  const message = (thrown as Partial<Error> | null | undefined)?.message;
  if (typeof message === 'string') return message;
  return typeof thrown === 'object' && thrown ? 'an object that is no Error' : String(thrown);
}

/** A thrown value as a log keeps it. */
export function describeThrown(thrown: unknown): { name: string; message: string } {
  const name = (thrown as Partial<Error> | null | undefined)?.name;
  return { name: typeof name === 'string' ? name : typeof thrown, message: messageOf(thrown) };
}
