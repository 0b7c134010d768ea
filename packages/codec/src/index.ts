export type { ClassCodec, Classes } from './classes';
