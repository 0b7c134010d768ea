export { eventually } from './eventually';
export type { WaitOptions } from './poll';
export { waitFor } from './wait-for';
