import type { Command } from '../command';
import { featureOptions } from '../load-feature';
import { UsageError } from '../usage-error';
import { outOption } from '../write-result';

export const toTestCommand: Command = {
  name: 'to-test',
  summary: 'Turn a log into a vitest file',
  options: { ...featureOptions, ...outOption },
  run: () => Promise.reject(new UsageError('detent to-test is not built yet.')),
};
