export type { ClassCodec, Classes } from './classes';
export type { Json } from './format';
