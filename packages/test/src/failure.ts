/** The place where the user called in. Taken at the call, because an `await` loses it. */
export class CallSite {
  // Turning a stack into text is slow, so that waits for a failure.
  private readonly holder: { stack?: string } = {};

  /** @param entry The function that the user called. Its frame, and those above it, are left out. */
  constructor(entry: (...args: never[]) => unknown) {
    if (Error.captureStackTrace) Error.captureStackTrace(this.holder, entry);
    else this.holder.stack = new Error().stack;
  }

  get frames(): string[] {
    return (this.holder.stack ?? '').split('\n').filter((line) => /^\s+at |@/.test(line));
  }

  /** Each frame's `file:line:column`, from the user's line outwards. */
  get places(): string[] {
    return this.frames.map((frame) =>
      frame.replace(/^\s*at (async )?/, '').replace(/^[^(]* \((.*)\)$/, '$1'),
    );
  }

  get place(): string {
    return this.places[0] ?? 'an unknown line';
  }
}

/** A failure of the user's test, whose top stack frame is the user's line. */
export function failure(code: string, message: string, site: CallSite, cause?: unknown): Error {
  const error = new Error(message, cause === undefined ? undefined : { cause });
  error.stack = [`Error: ${message}`, ...site.frames].join('\n');
  return Object.assign(error, { code });
}

/** For what is probably a mistake, but can also be found in a test that is right. */
export function warn(code: string, message: string, site: CallSite): void {
  console.warn(`${message} (${code})\n    at ${site.place}`);
}

/** A message's paragraphs, less those that do not apply. */
export const paragraphs = (...parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join('\n\n');

export const indented = (text: string, spaces = 4): string =>
  text.replace(/^(?=.)/gm, ' '.repeat(spaces));
