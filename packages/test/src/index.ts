export { assertChanges } from './assert-changes';
export { ImmediateClock } from './clock/immediate-clock';
export { TestClock } from './clock/test-clock';
export { incrementingUuid, seededRandom } from './generators';
export { TestStore, type TestHandle, type TestStoreOptions } from './store/test-store';
export * from './probing/index';
export * from './waiting/index';
export * from './mocks/index';
export * from './explorer/index';
