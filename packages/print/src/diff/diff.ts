import { customEqual, equal } from '@detent/core';
import { canonical, type Canonical, isObject, sameOrder, undrafted } from '@detent/core/internal';
import { diffLinesUnified } from 'jest-diff';
import { display, displayBriefly } from '../code/display';
import { layOut } from '../code/layout';
import { escapeCharacter, keyLiteral, visible } from '../code/literal';
import { align, unmatched } from './align';
import { sharedEnds } from './shared-ends';

const MAX_LINES = 150;
const MAX_DEPTH = 50;

/** Two values written side by side, with what they have in common collapsed. */
class Sides {
  readonly expected: string[] = [];
  readonly actual: string[] = [];
  private readonly ancestors = new Set<unknown>();

  /** `isAboutOrder`: the two are equal, so what is shown is where their keys or members have moved. */
  constructor(private readonly isAboutOrder: boolean) {}

  private get margin(): string {
    return '  '.repeat(this.ancestors.size);
  }

  private both(line: string): void {
    this.expected.push(this.margin + line);
    this.actual.push(this.margin + line);
  }

  private lines(label: string, value: unknown): string[] {
    const { margin } = this;
    return layOut([label, display(value), margin && ',']).map((line) => margin + line);
  }

  private add(side: string[], lines: string[]): void {
    if (side.length > MAX_LINES) return;
    side.push(...lines.slice(0, MAX_LINES));
  }

  private unchanged(count: number): void {
    if (count > 0) this.both(`... ${count} unchanged`);
  }

  compare(label: string, expected: unknown, actual: unknown): void {
    if (this.expected.length > MAX_LINES && this.actual.length > MAX_LINES) return;
    const [a, b] = [expected, actual].map((value) =>
      isObject(value) ? canonical(undrafted(value)) : undefined,
    );
    if (!a || !b || !haveSameShape(a, b) || customEqual in (actual as object)) {
      const [left, right] = [this.lines(label, expected), this.lines(label, actual)];
      if (left.join('\n') === right.join('\n')) right[0] += ` // ${whyUnequal(actual, a, b)}`;
      const lookAlike = left.join().normalize() === right.join().normalize();
      const spell = (line: string): string => line.replace(/[^\0-~]/gu, escapeCharacter);
      this.add(this.expected, lookAlike ? left.map(spell) : left);
      this.add(this.actual, lookAlike ? right.map(spell) : right);
      return;
    }
    if (this.ancestors.size >= MAX_DEPTH) {
      this.expected.push(`${this.margin}${label}...,`);
      this.actual.push(`${this.margin}${label}..., // differs deeper down`);
      return;
    }
    if (this.ancestors.has(actual)) return this.both(`${label}[a circular reference],`);

    const isSequence = a.kind === 'array' || a.kind === 'binary';
    const name = a.name === 'Object' || a.name === 'Array' ? '' : `${visible(a.name)} `;
    this.both(label + name + (isSequence ? '[' : '{'));
    this.ancestors.add(actual);
    if (this.isAboutOrder) this.compareOrder(a, b);
    else this.compareParts(a, b);
    this.ancestors.delete(actual);
    this.both((isSequence ? ']' : '}') + (this.ancestors.size ? ',' : ''));
  }

  private compareParts(a: Canonical, b: Canonical): void {
    if (a.kind === 'array' || a.kind === 'binary')
      this.compareElements(Array.from(a.items), Array.from(b.items));
    else if (a.kind === 'set') this.compareMembers(a.items as unknown[], b.items as unknown[]);
    else if (a.kind === 'map') this.compareEntries(a.items as Entry[], b.items as Entry[]);
    this.compareKeyed(a.fields, b.fields, (key) => `${keyLiteral(key)}: `);
  }

  /** Lists the stretch in which parts have moved, and looks into those that have stayed. */
  private compareOrder(a: Canonical, b: Canonical): void {
    const [left, right] = [partsOf(a), partsOf(b)];
    const [head, tail] = sharedEnds(left.map(keyOf), right.map(keyOf), equal);
    let same = 0;
    for (let at = 0; at < left.length; at++) {
      const [was, now] = [left[at]!, right[at]!];
      const hasMoved = at >= head && at < left.length - tail;
      if (!hasMoved && sameOrder(was.value, now.value)) {
        same++;
        continue;
      }
      this.unchanged(same);
      same = 0;
      if (hasMoved) {
        this.add(this.expected, [`${this.margin}${was.label()}${displayBriefly(was.value)},`]);
        this.add(this.actual, [`${this.margin}${now.label()}${displayBriefly(now.value)},`]);
      } else {
        this.compare(was.label(), was.value, now.value);
      }
    }
    this.unchanged(same);
  }

  private compareKeyed<Key>(
    a: Map<Key, unknown>,
    b: Map<Key, unknown>,
    label: (key: Key) => string,
  ) {
    let same = 0;
    for (const key of new Set([...a.keys(), ...b.keys()])) {
      if (!b.has(key)) this.add(this.expected, this.lines(label(key), a.get(key)));
      else if (!a.has(key)) this.add(this.actual, this.lines(label(key), b.get(key)));
      else if (!equal(a.get(key), b.get(key))) this.compare(label(key), a.get(key), b.get(key));
      // The id says which row this is.
      else if (key === 'id') this.both(`${label(key)}${displayBriefly(a.get(key))},`);
      else same++;
    }
    this.unchanged(same);
  }

  private compareElements(a: unknown[], b: unknown[]): void {
    let end = 0;
    for (const { at, skipped, removed, added } of align(a, b)) {
      this.unchanged(skipped);
      if (removed.length === added.length) {
        removed.forEach((element, index) => this.compare('', element, added[index]));
      } else {
        this.addEach(removed, added);
      }
      end = at + added.length;
    }
    this.unchanged(b.length - end);
  }

  private addEach(expected: readonly unknown[], actual: readonly unknown[]): void {
    for (const value of expected.slice(0, MAX_LINES))
      this.add(this.expected, this.lines('', value));
    for (const value of actual.slice(0, MAX_LINES)) this.add(this.actual, this.lines('', value));
  }

  private compareMembers(a: unknown[], b: unknown[]): void {
    const [missing, extra] = [unmatched(a, b), unmatched(b, a)];
    if (missing.length === extra.length) {
      missing.forEach((member, index) => this.compare('', member, extra[index]));
    } else {
      this.addEach(missing, extra);
    }
    this.unchanged(a.length - missing.length);
  }

  private compareEntries(a: Entry[], b: Entry[]): void {
    if ([...a, ...b].some(([key]) => isObject(key))) this.compareMembers(a, b);
    else this.compareKeyed(new Map(a), new Map(b), (key) => `${displayBriefly(key)} => `);
  }
}

type Entry = [unknown, unknown];

interface Part {
  /** What it is known by, wherever it stands. */
  key: unknown;
  value: unknown;
  label(): string;
}

const keyOf = ({ key }: Part): unknown => key;

function partsOf({ kind, items, fields }: Canonical): Part[] {
  const parts = Array.from(items, (item, at): Part => {
    if (kind !== 'map') return { key: kind === 'set' ? item : at, value: item, label: () => '' };
    const [key, value] = item as Entry;
    return { key, value, label: () => `${displayBriefly(key)} => ` };
  });
  for (const [key, value] of fields)
    parts.push({ key, value, label: () => `${keyLiteral(key)}: ` });
  return parts;
}

function haveSameShape(a: Canonical, b: Canonical): boolean {
  const isWhole = a.kind === 'scalar' || a.kind === 'opaque' || a.hasPrivateFields;
  return !isWhole && a.kind === b.kind && a.name === b.name && a.prototype === b.prototype;
}

/** For two values that print alike. */
function whyUnequal(actual: unknown, a?: Canonical, b?: Canonical): string {
  if (!a || !b) return `another ${typeof actual}: it equals only itself`;
  const name = visible(b.name);
  if (a.prototype !== b.prototype) return `another class that is also named ${name}`;
  if (customEqual in (actual as object)) return `unequal, says ${name}'s [customEqual] method`;
  return b.hasPrivateFields
    ? `${name} has #private fields, so it equals only itself until it has a [customEqual] method`
    : `another ${name}: it equals only itself`;
}

const plain = (text: string): string => text;

/** Where two values differ, as lines marked `-` and `+`. For equal ones, where their order does. */
export function diff(expected: unknown, actual: unknown, names = ['Expected', 'Actual']): string {
  const sides = new Sides(equal(expected, actual) && !sameOrder(expected, actual));
  sides.compare('', expected, actual);
  const text = diffLinesUnified(sides.expected, sides.actual, {
    aAnnotation: names[0],
    bAnnotation: names[1],
    // The runner colours the message, and a log must not fill with escape codes.
    aColor: plain,
    bColor: plain,
    commonColor: plain,
    expand: true,
  });
  const isCut = Math.max(sides.expected.length, sides.actual.length) > MAX_LINES;
  return isCut ? `${text}\n(only the first ${MAX_LINES} lines of each side are shown)` : text;
}
