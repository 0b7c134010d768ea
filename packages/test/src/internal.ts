export { nextTurn } from './clock/real-time';
export { CallSite, failure } from './failure';
export { declarationsIn } from './sources';
export { startRecording } from './store/load-record-mode';
export { ObservedStore, type Reduced } from './store/observed-store';
export type { Gap, Recorder, Step } from './store/recorder';
export { Session } from './store/session';
export { sessionOf } from './store/test-store';
export { AT_TEST_END, type FinalCheck } from './test-end';
