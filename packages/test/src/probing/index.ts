export type { Dispatcher } from './dispatcher';
export { withProbing } from './with-probing';
