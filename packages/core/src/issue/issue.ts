import { advice, type IssueCode } from './advice';

/** A mistake that Detent noticed. `code` is stable; docs/errors.md lists each with its fix. */
export interface Issue extends Error {
  readonly code: string;
}

// A bundler that sets NODE_ENV drops the table. Where there is no `process`, the read throws.
const explanations = /* @__PURE__ */ (() => {
  try {
    if (process.env.NODE_ENV !== 'production') return advice;
  } catch {
    return undefined;
  }
})();

/** `detail` is a string, or the thrown value that becomes the issue's `cause`. */
export function issue(
  code: IssueCode,
  feature: string,
  action: string | undefined,
  detail?: unknown,
): Issue {
  const text = describe(detail ?? '');
  const at = action === undefined ? 'the start' : `\`${action}\``;
  const message = explanations ? explanations[code](at, text) : `${code} at ${at} ${text}`;
  const options = typeof detail === 'object' ? { cause: detail } : undefined;
  return Object.assign(new Error(`${feature}: ${message}`, options), { code });
}

/** Any value as text, even one that refuses to become a string. */
export function describe(value: unknown): string {
  try {
    return String(value);
  } catch {
    return typeof value;
  }
}
