import { clip, counted, numeral } from '@detent/print/internal';
import type { Branch, Item } from '../page-data';
import { stepTo } from '../path-step';
import { type Content, element, span } from './element';
import { keyText, valueText } from './value-text';
import { isBranch, type Opened, type Values } from './values';

const LONGEST_TEXT = 160;
const LONGEST_OPENED_TEXT = 1_000_000;
const GROUP = 100;

/** Values that open on demand. What the reader opened or closed stays so from step to step. */
export class ValueTree {
  readonly #values: Values;
  readonly #isOpen = new Map<string, boolean>();
  /** The places that the selected step changed, such as `state.todos[3]`. */
  changed: readonly string[] = [];

  constructor(values: Values) {
    this.#values = values;
  }

  /** `place` names the row across steps. */
  row(place: string, label: Content, item: Item, summary?: HTMLElement): HTMLElement {
    const value = this.#values.open(item);
    const line = [label, summary ?? this.#summary(value)];
    if (isBranch(value) && value.items.length) {
      return this.#folder(place, line, () => this.#parts(place, value, 0, value.items.length));
    }
    if (typeof value === 'string' && (value.length > LONGEST_TEXT || value.includes('\n'))) {
      return this.#folder(place, line, () => [
        element('pre', {}, clip(value, LONGEST_OPENED_TEXT)),
        span('faint', counted(value.length, 'character')),
      ]);
    }
    return element('div', { class: 'leaf' }, ...line);
  }

  /** A value with its first level open, and no line of its own above that. */
  contents(place: string, item: Item): HTMLElement {
    const value = this.#values.open(item);
    const rows =
      isBranch(value) && value.keys?.length && !value.name
        ? this.#parts(place, value, 0, value.items.length)
        : [this.row(place, undefined, item)];
    return element('div', { class: 'code' }, ...rows);
  }

  #summary(value: Opened): HTMLElement {
    const kind = isBranch(value) ? 'branch' : typeof value === 'string' ? 'string' : 'constant';
    return span(kind, valueText(this.#values, value, isBranch(value) ? 80 : LONGEST_TEXT));
  }

  /** A long stretch is cut into groups, so that any part of a huge list is a few clicks away. */
  #parts(place: string, branch: Branch, start: number, end: number): HTMLElement[] {
    let size = 1;
    while (end - start > size * GROUP) size *= GROUP;
    const changedRows = this.changed
      .filter((path) => path.startsWith(`${place}[`))
      .map((path) => parseInt(path.slice(place.length + 1)));
    return Array.from({ length: Math.ceil((end - start) / size) }, (_, nth) => {
      const at = start + nth * size;
      if (size === 1) {
        const inner = place + stepTo(branch, at);
        const key = span(this.#holdsChange(inner) ? 'changed' : '', keyText(branch, at));
        return this.row(inner, span('', key, branch.isMap ? ' => ' : ': '), branch.items[at]!);
      }
      const stop = Math.min(end, at + size);
      const isChanged = changedRows.some((row) => row >= at && row < stop);
      const label = span(isChanged ? 'changed' : 'faint', `${numeral(at)} … ${numeral(stop - 1)}`);
      return this.#folder(`${place}/${at}+${size}`, [label], () =>
        this.#parts(place, branch, at, stop),
      );
    });
  }

  #holdsChange(place: string): boolean {
    return this.changed.some(
      (path) => path.startsWith(place) && '.['.includes(path.charAt(place.length)),
    );
  }

  #folder(place: string, line: Content[], contents: () => HTMLElement[]): HTMLElement {
    const folder = element('details', {}, element('summary', { 'data-place': place }, ...line));
    const fill = (): void => {
      if (folder.open && folder.childElementCount === 1) {
        folder.append(element('div', { class: 'nested' }, ...contents()));
      }
    };
    folder.open = this.#isOpen.get(place) ?? false;
    fill();
    folder.addEventListener('toggle', () => {
      if (folder.isConnected) this.#isOpen.set(place, folder.open);
      fill();
    });
    return folder;
  }
}
