export { changeCode, type ChangeCode, ChangeWriter, closureCode } from './code/change-code';
export { Declarations } from './code/declarations';
export { display, displayBriefly } from './code/display';
export { expectationCode, parametersCode, type StateChange } from './code/expectation-code';
export { call, type CodeStyle, defaultStyle, type Doc, layOut, list } from './code/layout';
export {
  accessor,
  isIdentifier,
  keyLiteral,
  stringLiteral,
  variableFor,
  visible,
} from './code/literal';
export { StateShape } from './code/state-shape';
export {
  actionCode,
  creatorCode,
  type Creators,
  layOutStep,
  receivedCode,
  stepCode,
  type Transition,
} from './code/step-code';
export { StrictChanges } from './code/strict-changes';
export { levelsOf, split, type Token, tokenize } from './code/tokens';
export type { Typing, ValueTyping } from './code/typing';
export { ValueWriter } from './code/value-code';
export { commonPairs, type Pair } from './diff/common-pairs';
export { diff } from './diff/diff';
export { readingsOf } from './diff/readings';
export { sharedEnds } from './diff/shared-ends';
export { clip, counted, elapsed, numeral } from './wording';
