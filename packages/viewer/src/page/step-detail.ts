import { clip, counted, elapsed } from '@detent/print/internal';
import type { About, ActionStep, EffectUse, StartStep, Use } from '../page-data';
import { changeList } from './change-list';
import { type Content, element, span } from './element';
import { pagedList } from './paged-list';
import { isAction, type StepIndex } from './step-index';
import { startTitle } from './timeline';
import { ValueTree } from './value-tree';
import type { Values } from './values';

/** All that is known of the selected step, and the state after it. */
export class StepDetail {
  readonly #step = element('section', { class: 'pane', 'aria-label': 'Step' });
  readonly #state = element('section', { class: 'pane', 'aria-label': 'State' });
  readonly element = element('div', { class: 'detail' }, this.#step, this.#state);
  readonly #index: StepIndex;
  readonly #values: Values;
  readonly #about: About;
  readonly #tree: ValueTree;

  constructor(index: StepIndex, values: Values, about: About) {
    this.#index = index;
    this.#values = values;
    this.#about = about;
    this.#tree = new ValueTree(values);
  }

  show(position: number): void {
    const step = this.#index.steps[position]!;
    const place = (document.activeElement as HTMLElement | null)?.dataset.place;
    const changes = (isAction(step) && step.changes) || [];
    // What was removed is no longer at its path, so that marks only what held it.
    this.#tree.changed = changes.map(
      ({ path, after }) => `state${after === undefined ? `${path} gone` : path}`,
    );
    const parts = isAction(step)
      ? this.#action(step, position)
      : [...start(step), ...this.#work(position)];
    this.#step.replaceChildren(element('div', {}, ...parts));
    const title = isAction(step) ? `State after ${step.number}` : 'State';
    this.#state.replaceChildren(block(title, this.#tree.contents('state', step.state)));

    // So that a value can be watched from the keyboard while stepping.
    if (place === undefined) return;
    const folders = [...this.element.querySelectorAll<HTMLElement>('[data-place]')];
    folders.find(({ dataset }) => dataset.place === place)?.focus({ preventScroll: true });
  }

  #action(step: ActionStep, position: number): Content[] {
    const { number, type, ids, at, line, payload, reads, threw, stopped, changes } = step;
    return [
      element('h2', {}, span('faint', `${number} `), clip(type, 200)),
      facts(
        at !== undefined && `at ${elapsed(at)}`,
        `line ${line} of the log`,
        ids && `ids ${JSON.stringify(ids)}`,
      ),
      this.#origin(step, position),
      threw && problem('A handler threw, as it did when it was recorded', threw),
      stopped && problem('The replay stopped here', this.#about.stop!.message),
      payload !== undefined && block('Payload', this.#tree.contents('payload', payload)),
      !!reads?.length && block('The reducer read', this.#uses('read', reads)),
      block(
        stopped ? 'Changes, with the present code' : 'Changes',
        changes
          ? changeList(changes, this.#index, this.#values, this.#tree)
          : facts('Nothing changed.'),
      ),
      ...this.#work(position),
    ];
  }

  /** What the effects and the subscriptions that started at this step went on to do. */
  #work(position: number): Content[] {
    const index = this.#index;
    return [false, true].flatMap((ofSubscriptions) => {
      const who = ofSubscriptions ? 'Subscriptions that started here' : 'Its effects';
      const isTheirs = ({ subscription }: EffectUse | ActionStep): boolean =>
        !!subscription === ofSubscriptions;
      const uses = index.effectUsesOf(position).filter(isTheirs);
      const sent = index.sentBy(position).filter((at) => isTheirs(index.steps[at] as ActionStep));
      const links = (): HTMLElement =>
        pagedList('links', sent.length, (nth) => this.#link(sent[nth]!));
      return [
        uses.length > 0 &&
          block(`${who} used`, this.#uses(ofSubscriptions ? 'followed' : 'used', uses)),
        sent.length > 0 && block(`${who} sent`, links()),
      ];
    });
  }

  #origin({ cause, subscription }: ActionStep, position: number): Content {
    if (cause === undefined) return undefined;
    if (subscription && !cause) return element('p', { class: 'origin' }, 'Sent by a subscription');
    const sender = this.#index.senderOf(position);
    const absent = cause ? `action ${cause}, before this page` : 'an action that is not in the log';
    const name = sender === undefined ? absent : this.#link(sender);
    const lead = subscription
      ? 'Sent by a subscription that started after '
      : 'Sent by an effect of ';
    return element('p', { class: 'origin' }, lead, name);
  }

  #link(position: number): HTMLElement {
    const { number, type } = this.#index.steps[position] as ActionStep;
    const attributes = { class: 'chip', href: this.#index.hashOf(position) };
    return element('a', attributes, `${number} ${clip(type, 80)}`);
  }

  #uses(place: string, uses: readonly (Use & Partial<EffectUse>)[]): HTMLElement {
    return pagedList('code', uses.length, (nth) => {
      const { what, outcome, value, at } = uses[nth]!;
      const verb = outcome ?? (value === undefined ? '' : '→');
      const label = span(
        '',
        at !== undefined && span('faint', `${elapsed(at)} `),
        what,
        span('faint', ` ${verb} `),
      );
      if (value === undefined) return element('div', { class: 'leaf' }, label);
      return this.#tree.row(`${place}${nth}`, label, value);
    });
  }
}

function start(step: StartStep): Content[] {
  const { started, skipped, redacted } = step;
  return [
    element('h2', {}, startTitle(step)),
    facts(started && `Recording began at ${started}.`),
    facts(!!skipped && `A flight recorder let go of ${counted(skipped, 'earlier action')}.`),
    facts(
      redacted &&
        `Redacted: ${redacted.join(', ')}. What depends on these may differ from what the user had.`,
    ),
  ];
}

function facts(...texts: (string | false | undefined)[]): HTMLElement {
  return element('p', { class: 'facts' }, texts.filter(Boolean).join(' · '));
}

function block(title: string, contents: HTMLElement): HTMLElement {
  const attributes = { class: 'block', role: 'group', 'aria-label': title };
  return element('div', attributes, element('h3', {}, title), contents);
}

function problem(title: string, message: string): HTMLElement {
  const text = element('pre', {}, clip(message, 10_000));
  return element('div', { class: 'problem' }, element('strong', {}, title), text);
}
