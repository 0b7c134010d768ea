export { customCopy, customEqual } from './custom';
export { deepCopy } from './deep-copy';
export { equal } from './equal';
