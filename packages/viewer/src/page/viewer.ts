import { counted } from '@detent/print/internal';
import type { PageData } from '../page-data';
import { button, element, span } from './element';
import { listenForKeys } from './keyboard';
import { masthead } from './masthead';
import { search } from './search';
import { StepDetail } from './step-detail';
import { isAction, StepIndex } from './step-index';
import { startTitle, Timeline } from './timeline';
import { Values } from './values';

/** Browsers refuse an address that changes as often as a slider does. */
const ADDRESS_DELAY = 150;

/** Fills the page, and keeps the slider, the timeline, the detail and the address at one step. */
export function showViewer(data: PageData): void {
  const index = new StepIndex(data);
  const { steps, problems } = index;
  const last = steps.length - 1;
  const values = new Values(data.values);
  const timeline = new Timeline(index, values, select);
  const detail = new StepDetail(index, values, data.about);
  const slider = element('input', { type: 'range', max: String(last), 'aria-label': 'Step' });
  const counter = span('counter');
  const query = element('input', {
    type: 'search',
    placeholder: 'Search actions, payloads and changes',
    'aria-label': 'Search',
    spellcheck: 'false',
  });
  const matches = element('span', { class: 'faint', role: 'status' });
  const lastNumber = steps.findLast(isAction)?.number ?? 0;
  let selected = 0;
  let addressTimer: number | undefined;

  function select(position: number | undefined): void {
    const step = steps[position ?? -1];
    if (!step) return;
    selected = position!;
    slider.value = String(selected);
    slider.ariaValueText = isAction(step) ? `${step.number} ${step.type}` : startTitle(step);
    counter.textContent = `${isAction(step) ? step.number : 'start'} / ${lastNumber}`;
    timeline.select(selected);
    detail.show(selected);
    clearTimeout(addressTimer);
    addressTimer = window.setTimeout(writeAddress, ADDRESS_DELAY);
  }

  function writeAddress(): void {
    history.replaceState(null, '', index.hashOf(selected));
  }

  function find(): void {
    const found = search(query.value, index, data.values);
    matches.textContent = query.value.trim() && counted(found.length, 'match', 'matches');
    timeline.list(found);
  }

  function endSearch(): void {
    query.value = '';
    find();
    timeline.element.focus();
  }

  const move = (rows: number): void => select(timeline.neighbour(rows));
  const nextProblem = (): void => select(problems.find((at) => at > selected) ?? problems[0]);
  const help = listenForKeys([
    { keys: ['ArrowDown', 'j'], help: 'Next in the list', run: () => move(1) },
    { keys: ['ArrowUp', 'k'], help: 'Previous in the list', run: () => move(-1) },
    { keys: ['ArrowRight'], help: 'Next step', run: () => select(selected + 1) },
    { keys: ['ArrowLeft'], help: 'Previous step', run: () => select(selected - 1) },
    { keys: ['PageDown'], help: 'A screenful on', run: () => move(timeline.rowsInView) },
    { keys: ['PageUp'], help: 'A screenful back', run: () => move(-timeline.rowsInView) },
    { keys: ['Home'], help: 'First in the list', run: () => move(-Infinity) },
    { keys: ['End'], help: 'Last in the list', run: () => move(Infinity) },
    { keys: ['c'], help: 'The action that caused it', run: () => select(index.senderOf(selected)) },
    { keys: ['s'], help: 'The first action it sent', run: () => select(index.sentBy(selected)[0]) },
    { keys: ['p'], help: 'The next problem', run: nextProblem },
    { keys: ['/'], help: 'Search', run: () => query.select() },
    { keys: ['Escape'], help: 'End the search', run: endSearch },
  ]);

  slider.addEventListener('input', () => select(slider.valueAsNumber));
  query.addEventListener('input', find);
  query.addEventListener('keydown', ({ key, shiftKey }) => {
    if (key !== 'Enter') return;
    const direction = shiftKey ? -1 : 1;
    const next = timeline.neighbour(direction) ?? selected;
    if ((next - selected) * direction > 0) select(next);
    else move(-direction * Infinity);
  });
  // Back must return to the step that a link was followed from.
  detail.element.addEventListener('click', writeAddress);
  // Not `location`, which a delayed `writeAddress` may have changed before this event comes.
  addEventListener('hashchange', ({ newURL }) => select(index.positionOf(new URL(newURL).hash)));

  const tools = [button({ class: 'keys' }, 'Keys', () => help.showModal())];
  if (problems.length) {
    const attributes = { class: 'problems', title: 'Go to the next problem' };
    tools.unshift(button(attributes, counted(problems.length, 'problem'), nextProblem));
  }
  document.title = `${data.about.feature} · ${data.about.log}`;
  document.body.replaceChildren(
    masthead(data.about, index, ...tools),
    element(
      'nav',
      { class: 'transport', 'aria-label': 'Steps' },
      button({ 'aria-label': 'Previous step' }, '‹', () => select(selected - 1)),
      button({ 'aria-label': 'Next step' }, '›', () => select(selected + 1)),
      slider,
      counter,
    ),
    element(
      'main',
      {},
      element(
        'div',
        { class: 'list' },
        element('div', { class: 'search' }, query, matches),
        timeline.element,
      ),
      detail.element,
    ),
    help,
  );
  counter.style.minWidth = `${Math.max(5, `${lastNumber}`.length) + `${lastNumber}`.length + 3}ch`;
  find();
  select(index.positionOf(location.hash) ?? problems[0] ?? last);
  timeline.element.focus();
}
