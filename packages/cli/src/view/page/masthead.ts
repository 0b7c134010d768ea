import type { About } from '../page-data';
import { element, span } from './element';
import type { StepIndex } from './step-index';
import { amount } from './wording';

/** What the page is of, and what the reader should know before trusting it. */
export function masthead(about: About, index: StepIndex, ...tools: HTMLElement[]): HTMLElement {
  const { feature, log, stop, warnings } = about;
  const sessions = index.steps.length - index.actionCount;
  const summary = [log, amount(index.actionCount, 'action')];
  if (sessions > 1) summary.push(amount(sessions, 'session'));
  const rest = stop?.unseen ? ` Not shown: ${amount(stop.unseen, 'later action')}.` : '';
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
      stop &&
        element(
          'p',
          { class: 'notice stop', role: 'alert' },
          element('a', { href: index.hashOf(index.steps.length - 1) }, 'The replay stopped.'),
          ` ${stop.message}${rest}`,
        ),
      ...warnings.slice(0, 20).map((warning) => element('p', { class: 'notice' }, warning)),
    ),
  );
}
