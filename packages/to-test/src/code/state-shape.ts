export { StateShape } from '@detent/print/internal';
