import { clip, elapsed } from '@detent/print/internal';
import type { ActionStep, StartStep } from '../page-data';
import { CauseGraph } from './cause-graph';
import { type Content, element, span } from './element';
import { isAction, type StepIndex } from './step-index';
import { itemText } from './value-text';
import type { Values } from './values';
import { VirtualList } from './virtual-list';

export function startTitle({ session, after }: StartStep): string {
  return after ? `After action ${after}` : `Start of session ${session}`;
}

/** The list of steps, or of those that a search found. */
export class Timeline {
  readonly #index: StepIndex;
  readonly #values: Values;
  readonly #graph: CauseGraph;
  readonly #list: VirtualList;
  /** The positions that are listed, in order. */
  #listed: readonly number[] = [];
  #selected = 0;

  constructor(index: StepIndex, values: Values, onPick: (position: number) => void) {
    this.#index = index;
    this.#values = values;
    this.#graph = new CauseGraph(index);
    this.#list = new VirtualList(
      { class: 'timeline', role: 'listbox', tabindex: '0', 'aria-label': 'Timeline' },
      (row) => this.#row(row),
    );
    const digits = String(index.steps.findLast(isAction)?.number ?? 0).length;
    this.element.style.setProperty('--digits', String(digits));
    this.element.addEventListener('click', ({ target }) => {
      const position = (target as Element).closest<HTMLElement>('.step')?.dataset.position;
      if (position) onPick(Number(position));
    });
  }

  get element(): HTMLElement {
    return this.#list.element;
  }

  get rowsInView(): number {
    return this.#list.rowsInView;
  }

  list(positions: readonly number[]): void {
    this.#listed = positions;
    this.#list.reset(positions.length);
    this.select(this.#selected);
  }

  select(position: number): void {
    this.#selected = position;
    const row = this.#listed.indexOf(position);
    this.#list.redraw(row < 0 ? undefined : row);
    if (row < 0) this.element.removeAttribute('aria-activedescendant');
    else this.element.setAttribute('aria-activedescendant', `step-${position}`);
  }

  /** The listed position so many rows from the selected one, which itself need not be listed. */
  neighbour(rows: number): number | undefined {
    const listed = this.#listed;
    const row =
      rows > 0
        ? listed.findLastIndex((position) => position <= this.#selected)
        : listed.findLastIndex((position) => position < this.#selected) + 1;
    return listed[Math.max(0, Math.min(listed.length - 1, row + rows))];
  }

  #row(row: number): HTMLElement {
    const position = this.#listed[row]!;
    const step = this.#index.steps[position]!;
    const isWhole = this.#listed.length === this.#index.steps.length;
    const kinds = isAction(step)
      ? [step.cause !== undefined && 'sent', (step.threw || step.stopped) && 'failed']
      : ['start'];
    return element(
      'div',
      {
        id: `step-${position}`,
        class: ['step', ...kinds].filter(Boolean).join(' '),
        role: 'option',
        'aria-selected': String(position === this.#selected),
        'aria-posinset': String(row + 1),
        'aria-setsize': String(this.#listed.length),
        'data-position': String(position),
      },
      span('number', isAction(step) && String(step.number)),
      this.#graph.slice(position, this.#selected, isWhole),
      ...(isAction(step) ? this.#cells(step) : [span('what', startTitle(step))]),
    );
  }

  #cells({ type, ids, payload, cause, subscription, threw, stopped, at }: ActionStep): Content[] {
    const details = [
      ids && `[${ids.map((id) => clip(String(id), 8)).join(', ')}]`,
      payload !== undefined && itemText(this.#values, payload, 60),
    ];
    const name = span('type', clip(type, 200));
    return [
      span('what', name, span('faint', ` ${details.filter(Boolean).join(' ')}`)),
      (!!threw || stopped) && span('badge', threw ? 'threw' : 'stopped'),
      cause !== undefined &&
        span('cause', subscription ? 'subscription' : `from ${cause || 'earlier'}`),
      at !== undefined && span('time', elapsed(at)),
    ];
  }
}
