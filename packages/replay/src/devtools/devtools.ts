import type { Classes } from '@detent/codec';
import type { Plugin } from '@detent/core';
import { checks, driverOf } from '@detent/core/internal';
import { installedExtension } from './extension';
import { Monitor } from './monitor';
import { Session } from './session';

/** The options of `devtools`. */
export interface DevToolsOptions {
  /** What the extension calls the store. The default is the name of its feature. */
  readonly name?: string;
  /** How many of the newest actions are kept. The default is 50. */
  readonly maxAge?: number;
  /** The classes whose instances appear in state, payloads or dependencies' answers. */
  readonly classes?: Classes;
  /** The default is true in development, and false in production. */
  readonly enabled?: boolean;
}

/**
 * Shows a store in the Redux DevTools extension, which can then travel through its history with no
 * effect and no live dependency. Without the extension it does nothing.
 *
 *     createStore(App, { plugins: [devtools()] });
 */
export function devtools(options: DevToolsOptions = {}): Plugin {
  const { name, maxAge = 50, classes = {}, enabled = !!checks } = options;
  if (!Number.isInteger(maxAge) || maxAge < 1) {
    const message = `devtools: \`maxAge\` must be a whole number above 0, not ${maxAge}.`;
    throw Object.assign(new RangeError(message), { code: 'invalid-max-age' });
  }
  return {
    attach(host) {
      const extension = enabled && installedExtension();
      if (!extension) return;
      const driver = driverOf(host);
      const holdsShared = !!driver.shared;
      const settings = {
        feature: host.name,
        name: name ?? host.name,
        maxAge,
        classes,
        holdsShared,
      };
      return new Session(driver, new Monitor(extension, settings), settings);
    },
  };
}
