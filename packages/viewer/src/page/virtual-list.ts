import { element } from './element';

/** As in the style sheet. */
export const ROW_HEIGHT = 28;

/** Browsers cap an element's height: at 17 million pixels, or fewer on a dense or zoomed screen. */
const TALLEST = 2_000_000;

/**
 * A list that has elements only for the rows in view. Past `TALLEST` the scroll bar is a scale
 * model of the list, so the true offset is kept here.
 */
export class VirtualList {
  readonly element: HTMLElement;
  readonly #window = element('div', { class: 'window' });
  readonly #track = element('div', { class: 'track' }, this.#window);
  readonly #row: (index: number) => HTMLElement;
  #rows = new Map<number, HTMLElement>();
  #count = 0;
  #offset = 0;
  #scrollTop = 0;

  constructor(attributes: Record<string, string>, row: (index: number) => HTMLElement) {
    this.element = element('div', attributes, this.#track);
    this.#row = row;
    this.element.addEventListener('scroll', () => this.#followScrollBar());
    this.element.addEventListener('wheel', (event) => this.#followWheel(event), { passive: false });
    new ResizeObserver(() => this.#moveTo(this.#offset)).observe(this.element);
  }

  get rowsInView(): number {
    return Math.max(1, Math.floor(this.element.clientHeight / ROW_HEIGHT));
  }

  reset(count: number): void {
    this.#count = count;
    this.#track.style.height = `${Math.min(TALLEST, count * ROW_HEIGHT)}px`;
    this.#rows.clear();
    this.#moveTo(0);
  }

  /** Draws the rows afresh. A row next to those in view is scrolled in, and a far one centred. */
  redraw(revealed?: number): void {
    this.#rows.clear();
    if (revealed === undefined) return this.#draw();
    const top = revealed * ROW_HEIGHT;
    const room = this.element.clientHeight - ROW_HEIGHT;
    const nearest = Math.min(top, Math.max(top - room, this.#offset));
    this.#moveTo(Math.abs(nearest - this.#offset) > 2 * ROW_HEIGHT ? top - room / 2 : nearest);
  }

  get #lastOffset(): number {
    return Math.max(0, this.#count * ROW_HEIGHT - this.element.clientHeight);
  }

  /** Pixels of the list for each that the scroll bar has. */
  get #scale(): number {
    const range = TALLEST - this.element.clientHeight;
    return Math.max(1, this.#lastOffset / range);
  }

  #moveTo(offset: number): void {
    this.#offset = Math.max(0, Math.min(this.#lastOffset, offset));
    this.element.scrollTop = this.#offset / this.#scale;
    this.#scrollTop = this.element.scrollTop;
    this.#draw();
  }

  #followScrollBar(): void {
    if (this.element.scrollTop === this.#scrollTop) return;
    this.#scrollTop = this.element.scrollTop;
    this.#offset = Math.max(0, Math.min(this.#lastOffset, this.#scrollTop * this.#scale));
    this.#draw();
  }

  /** Left to the browser, a notch of the wheel would be scaled too, and skip rows. */
  #followWheel(event: WheelEvent): void {
    if (this.#scale === 1 || event.ctrlKey) return;
    event.preventDefault();
    const unit = [1, ROW_HEIGHT, this.element.clientHeight][event.deltaMode]!;
    this.#moveTo(this.#offset + event.deltaY * unit);
  }

  #draw(): void {
    const first = Math.floor(this.#offset / ROW_HEIGHT);
    const end = Math.min(this.#count, first + this.rowsInView + 2);
    const rows = new Map<number, HTMLElement>();
    for (let at = first; at < end; at++) rows.set(at, this.#rows.get(at) ?? this.#row(at));
    this.#rows = rows;
    this.#window.replaceChildren(...rows.values());
    this.#window.style.transform = `translateY(${first * ROW_HEIGHT - this.#offset}px)`;
  }
}
