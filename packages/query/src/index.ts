export { infiniteQuery, type InfiniteQueryFeature } from './infinite-query';
export { Queries } from './queries';
export { query, type QueryFeature } from './query';
export type { QueryState } from './query-feature';
