export { type MemoryStorage, memoryStorage } from './memory-storage';
export { Persistence } from './persistence';
export { isSavedStateError, type SavedStateError } from './saved-state-error';
export { stored, type Stored, type StoredOptions } from './stored';
export { webStorage } from './web-storage';
