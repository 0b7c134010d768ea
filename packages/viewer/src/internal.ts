export { DataWriter } from './data-writer';
export { pageHtml } from './page-html';
export { type Range, replayRange } from './replay-range';
export { StepWriter } from './step-writer';
