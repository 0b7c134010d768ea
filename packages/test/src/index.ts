export { assertChanges } from './assert-changes';
export { ImmediateClock } from './clock/immediate-clock';
export { TestClock } from './clock/test-clock';
export { incrementingUuid, seededRandom } from './generators';
export { TestStore, type TestHandle, type TestStoreOptions } from './store/test-store';
export type { Dispatcher } from './probing/dispatcher';
export { withProbing } from './probing/with-probing';

export { eventually } from './waiting/eventually';
export type { WaitOptions } from './waiting/poll';
export { waitFor } from './waiting/wait-for';

export { controllableEndpoint, type ControllableEndpoint } from './mocks/controllable-endpoint';
export { controllableStream, type ControllableStream } from './mocks/controllable-stream';

export { explore } from './explorer/explore';
export { type CallHolder, holdCalls, type HoldCallsOptions } from './explorer/hold-calls';
export type { ExploreOptions } from './explorer/options';
