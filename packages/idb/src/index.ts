export { type IndexedDbStorage, indexedDbStorage } from './indexed-db-storage';
