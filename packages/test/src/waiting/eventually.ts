import { CallSite, failure, indented, paragraphs } from '../failure';
import { warnOfUnknownOptions } from '../unknown-options';
import { DEFAULT_TIMEOUT, poll, WAIT_OPTIONS, type WaitOptions } from './poll';

/**
 * Tries an assertion until it neither throws nor returns `false`, and resolves with its value.
 *
 * @example await eventually(() => expect(model.items).toHaveLength(3));
 */
export async function eventually<T>(
  assertion: () => T | Promise<T>,
  options: WaitOptions = {},
): Promise<T> {
  const site = new CallSite(eventually);
  warnOfUnknownOptions('eventually', options, WAIT_OPTIONS, () => site);
  let value!: T;
  let last: { outcome: string; cause?: unknown } = { outcome: 'never settled.' };

  async function check(): Promise<boolean> {
    try {
      value = await assertion();
      last = { outcome: 'returned false.' };
      return value !== false;
    } catch (cause) {
      last = { outcome: `threw:\n\n${indented(String(cause))}`, cause };
      return false;
    }
  }

  if (await poll(check, options)) return value;
  const message = paragraphs(
    `After ${options.timeout ?? DEFAULT_TIMEOUT} ms this still does not hold:`,
    indented(String(assertion)),
    `The last try ${last.outcome}`,
  );
  throw failure('eventually-timeout', message, site, last.cause);
}
