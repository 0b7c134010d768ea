import type { Command } from './command';
import { replayCommand } from './replay-command';
import { shrinkCommand } from './shrink-command';
import { toTestCommand } from './to-test-command';
import { viewCommand } from './view-command';

export const commands: readonly Command[] = [
  replayCommand,
  shrinkCommand,
  toTestCommand,
  viewCommand,
];
