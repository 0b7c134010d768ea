export { fileStorage } from './files/file-storage';
export { logToFile } from './files/log-to-file';
export type { ProcessExit } from './process/lifetime';
export { type ProcessOptions, type RunningProcess, runProcess } from './process/run-process';
export { dispatchEvents } from './sources/dispatch-events';
export { dispatchStream } from './sources/dispatch-stream';
export { states } from './states';
