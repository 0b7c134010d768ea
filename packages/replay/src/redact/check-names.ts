import { type Driver, outlineOf, preview } from '@detent/core/internal';
import type { SecretNames } from './secret-names';

/** Tells of the names in `redact` that hide nothing. */
export function checkNames(names: SecretNames, driver: Driver): void {
  const { feature } = driver;
  for (const name of names.malformed()) {
    const message =
      `${feature.name}: ${preview(name)} in \`redact\` cannot match anything. Give a field's name, ` +
      "or keys joined by dots with a list's positions left out, as in 'users.password'.";
    driver.report(Object.assign(new Error(message), { code: 'unmatched-redact' }));
  }
  // Only a warning, since the path may be right for a payload or an answer.
  for (const name of names.astray(driver.whole, outlineOf(feature).actionTypes())) {
    console.warn(
      `${feature.name}: ${preview(name)} in \`redact\` matches no action, and no field of the ` +
        'first state. Check its spelling. (unmatched-redact)',
    );
  }
}
