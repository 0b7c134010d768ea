import type { Command } from './command';
import { replayCommand } from './replay-command';
import { shrinkCommand } from './shrink-command';

export const commands: readonly Command[] = [replayCommand, shrinkCommand];
