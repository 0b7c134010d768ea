import { customEqual, equal } from '@detent/core';
import { canonical, type Canonical, isObject } from '@detent/core/internal';
import { align, type Hunk, unmatched } from '../diff/align';
import { call, type CodeStyle, defaultStyle, type Doc, layOut } from './layout';
import { accessor, stringLiteral } from './literal';
import { ValueWriter } from './value-code';

export interface ChangeOptions extends Partial<CodeStyle> {
  /** The name of the closure's parameter. The default is `s`. */
  parameter?: string;
  /** The closure gets a deep copy and not a draft, so it may edit a class instance in place. */
  editsInstances?: boolean;
}

export interface ChangeCode {
  /** The closure's body, a line at a time. Empty if the values are equal. */
  lines: string[];
  /** The user's classes that the code names, which must be in scope. */
  classes: string[];
  /** What no code can rebuild, such as `a function`. With any, the code is not right as it stands. */
  gaps: string[];
}

/** Where one of these differs along with the keys, the value is another case of a union. */
const discriminants = ['kind', 'type', 'status', 'tag'];
const MAX_DEPTH = 100;
const MAX_STATEMENTS = 20_000;

type Entry = [unknown, unknown];

/** The name of the last field in a path, such as `rows` in `s.rows[2]`. */
export const lastNameIn = (path: string): string | undefined =>
  /([\w$]+|(?<=['"])[^'"]+(?=['"]\]))(?:['"]\])?(?:!|\[\d+\])*$/.exec(path)?.[1];

export class ChangeWriter {
  readonly statements: Doc[] = [];
  private readonly ancestors = new Set<unknown>();

  constructor(
    protected readonly options: ChangeOptions,
    readonly values = new ValueWriter(options.quote),
  ) {}

  change(path: string, before: unknown, after: unknown): void {
    if (this.statements.length > MAX_STATEMENTS) {
      this.values.gaps.add('a change too large to write');
      return;
    }
    // An instance that points back to its owner differs only as the owner does.
    if (equal(before, after) || (this.options.editsInstances && this.ancestors.has(after))) return;
    if (!this.edit(path, before, after)) this.assign(path, after);
  }

  /** Edits the value at `path` in place. False, with nothing written, if it is better replaced. */
  edit(path: string, before: unknown, after: unknown): boolean {
    if (!isObject(before) || !isObject(after) || this.ancestors.size >= MAX_DEPTH) return false;
    const [a, b] = [canonical(before), canonical(after)];
    if (a.kind !== b.kind || a.prototype !== b.prototype || customEqual in after) return false;
    if (
      a.prototype &&
      (!this.options.editsInstances || a.hasPrivateFields || a.kind !== 'object')
    ) {
      return false;
    }
    const isRoot = !this.ancestors.size;
    const isOneOf = b.fields.has('state') && a.fields.has('state') && b.fields.size === 2;
    if (isRoot && isOneOf && a.fields.get('case') !== b.fields.get('case'))
      return this.replaceRoot(path, before, after);
    this.ancestors.add(after);
    try {
      if (a.kind === 'object') return this.editFields(path, a.fields, b.fields, isRoot);
      if (a.kind === 'array') return this.editArray(path, a.items as [], b.items as [], isRoot);
      if (a.kind === 'set') return this.editSet(path, a.items as [], b.items as []);
      return a.kind === 'map' && this.editMap(path, a.items as [], b.items as []);
    } finally {
      this.ancestors.delete(after);
    }
  }

  /** The closure's parameter cannot be assigned to, and no field takes it to another case of a union. */
  protected replaceRoot(path: string, before: object, after: object): true {
    const { values } = this;
    for (const key of Object.keys(before).filter((each) => !Object.hasOwn(after, each))) {
      this.statements.push(
        call('Reflect.deleteProperty', path, stringLiteral(key, this.options.quote)),
      );
    }
    this.statements.push(call('Object.assign', path, values.write(after)));
    return true;
  }

  private assign(path: string, value: unknown): void {
    this.statements.push([path, ' = ', this.values.writeAs(lastNameIn(path), value)]);
  }

  private invoke(path: string, method: string, ...args: unknown[]): void {
    const written = args.map((arg) => this.values.writeAs(lastNameIn(path), arg));
    this.statements.push(call(`${path}.${method}`, ...written));
  }

  private editFields(
    path: string,
    a: Canonical['fields'],
    b: Canonical['fields'],
    isRoot: boolean,
  ) {
    const keys = [...new Set([...b.keys(), ...a.keys()])];
    const changed = keys.filter(
      (key) => a.has(key) !== b.has(key) || !equal(a.get(key), b.get(key)),
    );
    if (changed.some((key) => key === '__proto__' || typeof key === 'symbol')) return false;
    if (!isRoot) {
      const reshaped = changed.some((key) => a.has(key) !== b.has(key));
      const isAnother =
        changed.includes('case') ||
        (changed.includes('id') && changed.length > 1) ||
        (reshaped && discriminants.some((key) => changed.includes(key))) ||
        (!b.size && a.size > 1);
      if (isAnother) return false;
    }
    for (const key of changed) {
      const field = path + accessor(key, this.options.quote);
      if (!b.has(key)) this.statements.push(`delete ${field}`);
      else if (!a.has(key)) this.assign(field, b.get(key));
      else this.change(field, a.get(key), b.get(key));
    }
    return true;
  }

  private editArray(path: string, a: unknown[], b: unknown[], isRoot: boolean): boolean {
    const hunks = align(a, b);
    const isEdit = ({ removed, added }: Hunk): boolean => removed.length === added.length;
    const keepsNothing =
      hunks.length === 1 && hunks[0]!.removed.length === a.length && a.length > 0;
    const isOneRowEdited = a.length === 1 && b.length === 1 && isObject(b[0]);
    if (!isRoot && keepsNothing && !isOneRowEdited) return false;
    if (a.length > 2 && a.length === b.length && a.every((item, n) => equal(item, b.at(-1 - n)))) {
      this.invoke(path, 'reverse');
      return true;
    }
    if (!hunks.every(isEdit) && this.move(path, hunks)) return true;

    let length = a.length;
    for (const hunk of hunks) {
      const { at, removed, added } = hunk;
      const isAtEnd = at + removed.length === length;
      if (isEdit(hunk)) {
        removed.forEach((item, n) => this.change(`${path}[${at + n}]`, item, added[n]));
      } else if (added.length > 1_000) {
        // Too many to pass as arguments.
        this.statements.push(
          call(`${path}.splice`, `${at}`, `${removed.length}`, ['...', this.values.write(added)]),
        );
      } else if (!removed.length && (isAtEnd || at === 0)) {
        this.invoke(path, isAtEnd ? 'push' : 'unshift', ...added);
      } else if (!added.length && removed.length === 1 && isAtEnd) {
        this.invoke(path, 'pop');
      } else {
        const written = added.map((item) => this.values.writeAs(lastNameIn(path), item));
        this.statements.push(call(`${path}.splice`, `${at}`, `${removed.length}`, ...written));
      }
      length += added.length - removed.length;
    }
    return true;
  }

  /** A row that only changed places is moved, and not written out again. */
  private move(path: string, hunks: Hunk[]): boolean {
    const [first, second] = hunks;
    if (!first || !second || hunks.length > 2) return false;
    const isForward = first.removed.length > 0;
    const [out, into] = isForward ? [first, second] : [second, first];
    const isMove =
      !out.added.length &&
      !into.removed.length &&
      out.removed.some(isObject) &&
      equal(out.removed, into.added);
    if (!isMove) return false;
    const count = out.removed.length;
    const from = isForward ? out.at : out.at - count;
    this.statements.push(
      call(`${path}.splice`, `${into.at}`, '0', `...${path}.splice(${from}, ${count})`),
    );
    return true;
  }

  private editSet(path: string, a: unknown[], b: unknown[]): boolean {
    const gone = unmatched(a, b);
    // An object can be deleted only by its identity, which code does not have.
    if (gone.some(isObject) || (gone.length > 1 && gone.length === a.length)) return false;
    for (const member of gone) this.invoke(path, 'delete', member);
    for (const member of unmatched(b, a)) this.invoke(path, 'add', member);
    return true;
  }

  private editMap(path: string, a: Entry[], b: Entry[]): boolean {
    const [before, after] = [new Map(a), new Map(b)];
    const gone = a.filter(([key]) => !after.has(key));
    const changed = b.filter(([key, value]) => !before.has(key) || !equal(before.get(key), value));
    if ([...gone, ...changed].some(([key]) => isObject(key))) return false;
    if (gone.length > 1 && gone.length === a.length) return false;
    for (const [key] of gone) this.invoke(path, 'delete', key);
    for (const entry of changed) this.invoke(path, 'set', ...entry);
    return true;
  }
}

/** The statements that turn `before` into `after`, as a person would write them. */
export function changeCode(
  before: unknown,
  after: unknown,
  options: ChangeOptions = {},
  writer = new ChangeWriter(options),
): ChangeCode {
  const style = { ...defaultStyle, ...options };
  const { classes, gaps } = writer.values;
  if (!equal(before, after) && !writer.edit(options.parameter ?? 's', before, after)) {
    gaps.add('a value that must be replaced as a whole');
  }
  const lines = writer.statements.flatMap((statement) =>
    layOut([statement, style.semicolon], style),
  );
  return { lines, classes: [...classes], gaps: [...gaps] };
}

/** Those statements as an arrow function, on one line if there is only a short one. */
export function closureCode(lines: readonly string[], options: ChangeOptions = {}): string {
  const { parameter = 's', indent, width } = { ...defaultStyle, ...options };
  const short = `(${parameter}) => { ${lines.join('')} }`;
  if (lines.length === 1 && short.length <= width) return short;
  return [`(${parameter}) => {`, ...lines.map((line) => indent + line), '}'].join('\n');
}
