export { testStore, type VitestStoreOptions } from './test-store';
