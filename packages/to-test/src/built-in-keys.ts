import { Clock, Random, Uuid } from '@detent/core';
import { BrowserHistory } from '@detent/history';
import { Persistence } from '@detent/saved';

/** The dependency keys that a test imports from `detent`, by name. */
export const builtInKeys = { BrowserHistory, Clock, Persistence, Random, Uuid };
