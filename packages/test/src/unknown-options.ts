import { nearest } from '@detent/core/internal';
import { visible } from '@detent/print/internal';
import { type CallSite, warn } from './failure';

/** What other libraries call the same thing. */
const OTHER_NAMES: [RegExp, string][] = [
  [/^(initial|preloaded)/i, 'state'],
  [/^(deps|overrides|environment|mocks)$/i, 'dependencies'],
  [/^(start|initial|time)/i, 'now'],
];

/** A warning and not an error, because a test may pass an object that has other uses too. */
export function warnOfUnknownOptions(
  who: string,
  options: object | undefined,
  known: readonly string[],
  site: () => CallSite,
): void {
  for (const key of Object.keys(options ?? {})) {
    if (known.includes(key)) continue;
    const [, other] =
      OTHER_NAMES.find(([pattern, name]) => pattern.test(key) && known.includes(name)) ?? [];
    const meant = other ?? nearest(key, known);
    const fix = meant ? `Did you mean \`${meant}\`?` : `The options are ${known.join(', ')}.`;
    warn(
      'unknown-option',
      `${who} has no option \`${visible(key)}\`, and ignores it. ${fix}`,
      site(),
    );
  }
}
