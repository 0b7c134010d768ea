export { explore } from './explore';
export type { ExploreOptions } from './options';
