import { counted } from '@detent/print/internal';
import type { About } from '../page-data';
import { element, span } from './element';
import { isAction, type StepIndex } from './step-index';

/** What the page is of, and what the reader should know before trusting it. */
export function masthead(about: About, index: StepIndex, ...tools: HTMLElement[]): HTMLElement {
  const { feature, log, stop, warnings } = about;
  const sessions = index.steps.length - index.actionCount;
  const summary = [log, counted(index.actionCount, 'action')];
  if (sessions > 1) summary.push(counted(sessions, 'session'));
  return element(
    'header',
    {},
    element(
      'div',
      { class: 'masthead' },
      element('h1', {}, feature),
      span('summary', summary.join(' · ')),
      ...tools,
    ),
    element(
      'div',
      { class: 'notices' },
      stop && stopNotice(stop, index),
      ...warnings.slice(0, 20).map((warning) => element('p', { class: 'notice' }, warning)),
    ),
  );
}

function stopNotice(
  { message, unseen }: NonNullable<About['stop']>,
  index: StepIndex,
): HTMLElement {
  const last = index.steps.at(-1)!;
  const href = index.hashOf(index.steps.length - 1);
  // An action at which the replay stopped tells why. A header has no step that could.
  const why =
    isAction(last) && last.stopped
      ? [' at ', element('a', { href }, `action ${last.number}`), '.']
      : [`: ${message}`];
  const rest = unseen > 0 && ` Not shown: ${counted(unseen, 'later action')}.`;
  return element('p', { class: 'notice stop', role: 'alert' }, 'The replay stopped', ...why, rest);
}
