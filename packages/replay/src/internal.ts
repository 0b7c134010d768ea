export { type Check, failedCheck } from './check';
export { Checksum } from './checksum';
export {
  type ActionEntry,
  type DependencyUse,
  entryText,
  type EventEntry,
  type HeaderEntry,
  type LogSource,
} from './log/entry';
export { describeThrown, messageOf, quote } from './log/log-error';
export { isGzip, logParser } from './log/parse-log';
export { LogEncoder } from './record/log-encoder';
export { isInheritedName, isPlumbing } from './record/watch-dependency';
export { isRefusal } from './replay/refusal';
export { Replayer, type ReplayError, type Step } from './replay/replayer';
export { UsageError } from './usage-error';
export { spellPlace } from './replay/spell-place';
