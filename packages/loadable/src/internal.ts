export type { Identified } from './loadable-picker';
export { runningLoad } from './running-load';
