export type { Loaded } from './loaded';
export { StrayErrors } from './stray-errors';
export { type TestFile, testFile } from './test-file';
