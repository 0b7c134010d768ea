export { BrowserHistory } from './browser-history';
export { memoryHistory, type MemoryHistory } from './memory-history';
export { syncHistory, type SyncHistoryOptions } from './sync-history';
