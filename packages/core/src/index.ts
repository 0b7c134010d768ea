export { probe, spawn } from './effect/probe';
export * from './value/index';
export * from './value/codec/index';
export * from './saved/index';
export * from './loadable/index';
export * from './history/index';
