export type { LogEntry } from './log/entry';
export type { LogError, LogWarning } from './log/log-error';
export { parseLog, type Log } from './log/parse-log';
export { flightRecorder, type FlightRecorderOptions } from './record/flight-recorder';
export { recorder, recordTo, type Recorder } from './record/recorder';
export type { RecorderOptions } from './record/recording';
export { replay, type Timeline } from './replay/replay';
export type { ReplayOptions } from './replay/replayer';
export { shrink, type ShrinkOptions, type Shrunk } from './shrink';
