import { numeral } from '@detent/print/internal';
import { button, element } from './element';

const PAGE = 100;

/** Shows the first of `count` entries, and a button for more. */
export function pagedList(
  className: string,
  count: number,
  entry: (index: number) => HTMLElement,
): HTMLElement {
  const more = button({ class: 'more' }, '', showMore);
  const list = element('div', { class: className }, more);
  let shown = 0;

  function showMore(): void {
    for (const end = Math.min(count, shown + PAGE); shown < end; shown++) more.before(entry(shown));
    more.textContent = `Show more (${numeral(count - shown)} left)`;
    if (shown === count) more.remove();
  }
  showMore();
  return list;
}
