import { clip, sharedEnds } from '@detent/print/internal';
import type { Change, Item } from '../page-data';
import { type Content, element, span } from './element';
import { pagedList } from './paged-list';
import type { StepIndex } from './step-index';
import type { ValueTree } from './value-tree';
import type { Values } from './values';

const CONTEXT = 30;

/** A step's diff: each path that changed, with what was there and what is now. */
export function changeList(
  changes: Change[],
  index: StepIndex,
  values: Values,
  tree: ValueTree,
): HTMLElement {
  return pagedList('changes code', changes.length, (at) => {
    const { path, before, after, note } = changes[at]!;
    const [was, is] = textDifference(values, before, after);
    const side = (kind: string, sign: string, item: Item, summary?: HTMLElement): HTMLElement =>
      element(
        'div',
        { class: `side ${kind}` },
        span('sign', sign),
        tree.row(`${kind}${path}`, undefined, item, summary),
      );
    const hasMoved = before === undefined && note !== undefined;
    return element(
      'div',
      { class: 'change' },
      element(
        'div',
        { class: 'path' },
        ...breakable(index.placeOf(path)),
        note && span('faint', ` ${note}`),
      ),
      before !== undefined && side('removed', '−', before, was),
      after !== undefined && (hasMoved ? side('moved', '↕', after) : side('added', '+', after, is)),
    );
  });
}

/** A path that wraps at its dots. */
function breakable(path: string): Content[] {
  return path.split(/(?=\.)/).flatMap((part) => [part, element('wbr', {})]);
}

/** Two long texts around where they differ, which may be far from their start. */
function textDifference(values: Values, ...items: (Item | undefined)[]): HTMLElement[] {
  const [before, after] = items.map((item) => values.open(item ?? null));
  if (typeof before !== 'string' || typeof after !== 'string') return [];
  const [head, tail] = sharedEnds(before, after);
  if (head + tail < CONTEXT) return [];
  const escaped = (text: string): string => JSON.stringify(text).slice(1, -1);
  return [before, after].map((text) =>
    span(
      'string',
      `"${head > CONTEXT ? '…' : ''}${escaped(text.slice(Math.max(0, head - CONTEXT), head))}`,
      element('mark', {}, escaped(clip(text.slice(head, text.length - tail), 160))),
      `${escaped(clip(text.slice(text.length - tail), CONTEXT))}"`,
    ),
  );
}
