import { BrowserHistory, Clock, Persistence, Random, Uuid } from '@detent/core';

/** The dependency keys that a test imports from `detent`, by name. */
export const builtInKeys = { BrowserHistory, Clock, Persistence, Random, Uuid };
