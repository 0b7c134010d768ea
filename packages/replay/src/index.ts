export type { LogEntry } from './log/entry';
export type { LogWarning } from './log/log-error';
export { parseLog, type Log } from './log/parse-log';
