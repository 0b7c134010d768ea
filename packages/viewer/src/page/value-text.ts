import { previewKey } from '@detent/core/internal';
import { clip, numeral } from '@detent/print/internal';
import type { Branch, Item } from '../page-data';
import { isBranch, type Opened, type Values } from './values';

/** A value on one line of about `room` characters. */
export function valueText(values: Values, value: Opened, room: number, depth = 2): string {
  if (typeof value === 'string') return JSON.stringify(clip(value, room));
  if (typeof value !== 'object' || value === null) return String(value);
  if (!isBranch(value)) return value.literal;

  const { name = '', keys, isMap, items } = value;
  const size = items.length && (isMap || !keys) ? `(${numeral(items.length)})` : '';
  const isList = !keys && name !== 'Set';
  const label = `${name}${name || items.length > 3 || !depth ? size : ''}`;
  const shown: string[] = [];
  let left = depth ? room - label.length : 0;
  while (shown.length < items.length && left > 0) {
    const at = shown.length;
    const key = keys ? `${keyText(value, at)}${isMap ? ' =>' : ':'} ` : '';
    const part = key + valueText(values, values.open(items[at]!), Math.min(left, 40), depth - 1);
    shown.push(part);
    left -= part.length + 2;
  }
  const pad = isList || !shown.length ? '' : ' ';
  if (shown.length < items.length) shown.push('…');
  const inside = pad + shown.join(', ') + pad;
  return `${label && `${label} `}${isList ? `[${inside}]` : `{${inside}}`}`;
}

export function itemText(values: Values, item: Item, room: number): string {
  return valueText(values, values.open(item), room);
}

export function keyText({ keys, isMap }: Branch, at: number): string {
  if (!keys) return String(at);
  return clip(isMap ? keys[at]! : previewKey(keys[at]!), 200);
}
