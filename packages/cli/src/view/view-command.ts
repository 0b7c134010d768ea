import type { Command } from '../command';
import { featureOptions } from '../load-feature';
import { UsageError } from '../usage-error';
import { outOption } from '../write-result';

export const viewCommand: Command = {
  name: 'view',
  summary: 'Write a page that steps through a log',
  options: { ...featureOptions, ...outOption },
  run: () => Promise.reject(new UsageError('detent view is not built yet.')),
};
