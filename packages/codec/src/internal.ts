export { tagOf as builtInName } from '@detent/core/internal';
export { base64ToBinary, binaryToBase64 } from './base64';
export { BINARY_TYPE, bytesOf, fromBase64 } from './bytes';
export { isClassCodec, registeredName } from './classes';
export { decode } from './decode';
export { encode } from './encode';
export { errorFields, isError } from './errors';
export {
  type Json,
  MAX_DEPTH,
  type Path,
  setOwn,
  spellPath,
  TAG,
  tooDeep,
} from './format';
export { decodeText, textStream, type TextStream } from './text';
export { toUtf8 } from './unicode';
