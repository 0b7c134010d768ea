import { isUtf8 } from 'node:buffer';
import {
  accessSync,
  chmodSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { CallExpression, Node } from '@babel/types';
import type { Step } from '@detent/test/internal';
import { type FileStyle, styleOf } from './file-style';
import { whyShared } from './sharing';
import { isCall, memberOf, parseTestFile, type Place } from './syntax';

/** A stretch of the file as it was read, and what takes its place. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

function realPath(pathOrUrl: string): string | undefined {
  try {
    return realpathSync(pathOrUrl.startsWith('file:') ? fileURLToPath(pathOrUrl) : pathOrUrl);
  } catch {
    return undefined;
  }
}

/**
 * A test file as it was when its tests began. Stack frames point into that text, so all edits do
 * too, however often the file has been written since. Each method throws the reason if it cannot help.
 */
export class TestFile {
  readonly text: string;
  readonly places: Place[];
  readonly style: FileStyle;
  private readonly path: string;
  private onDisk: string;
  private readonly editsByTest = new Map<string, readonly Edit[]>();

  constructor(path: string) {
    this.path = realpathSync(path);
    accessSync(this.path, constants.W_OK);
    const bytes = readFileSync(this.path);
    if (!isUtf8(bytes)) throw new Error('the file is not UTF-8, so writing it would damage it');
    this.text = this.onDisk = bytes.toString();
    this.places = parseTestFile(this.path, this.text);
    this.style = styleOf(this.text, this.places);
  }

  source(node: Node): string {
    return this.text.slice(node.start!, node.end!);
  }

  /** The white space at the start of the line that `node` starts on. */
  marginOf(node: Node): string {
    return /^[ \t]*/.exec(this.text.slice(node.start! - node.loc!.start.column))![0];
  }

  /** Whether the file imports or declares a value with this name. */
  declares(name: string): boolean {
    return this.places.some(({ node, parent }) => {
      const isType = [node, parent?.node].some(
        (part) => part && 'importKind' in part && part.importKind === 'type',
      );
      const bound = 'local' in node ? node.local : 'id' in node ? node.id : undefined;
      return (
        !isType &&
        !node.type.startsWith('TS') &&
        bound?.type === 'Identifier' &&
        bound.name === name
      );
    });
  }

  /** The line and column of a stack frame, if it is in this file. */
  private positionOf(frame: string): { line: number; column: number } | undefined {
    const [, path = '', line, column] = /^(.*):(\d+):(\d+)$/.exec(frame) ?? [];
    return realPath(path) === this.path
      ? { line: Number(line), column: Number(column) - 1 }
      : undefined;
  }

  /** The innermost node at a stack frame. */
  placeAt(frame: string): Place | undefined {
    const at = this.positionOf(frame);
    const order = ({ line, column }: { line: number; column: number }): number =>
      line - at!.line || column - at!.column;
    return (
      at &&
      this.places.findLast(({ node: { loc } }) => order(loc!.start) <= 0 && order(loc!.end) > 0)
    );
  }

  /** The `store.send`, or the `store.state`, that made `step`. */
  memberOf({ site, method }: Step): Place {
    const at = this.positionOf(site.place);
    if (!at) throw new Error('it is in a helper in another file');
    const { line, column } = at;

    const distance = ({ node }: Place): number => {
      const member = memberOf(node);
      const start = member?.name === method ? member.property.loc!.start : undefined;
      return start?.line === line ? Math.abs(start.column - column) : Infinity;
    };
    const [nearest] = this.places
      .filter((place) => distance(place) < Infinity)
      .sort((a, b) => distance(a) - distance(b));
    if (nearest) return nearest;
    throw new Error(`line ${line} has no \`.${method}\`; the file may have changed during the run`);
  }

  /** The same, if it serves one test alone. */
  soleMemberOf(step: Step): Place {
    const member = this.memberOf(step);
    const reason = whyShared(member);
    if (reason) throw new Error(`${reason}, where one line serves many cases`);
    return member;
  }

  callOf(step: Step): Place<CallExpression> {
    const { node, parent } = this.soleMemberOf(step);
    if (parent && isCall(parent) && parent.node.callee === node) return parent;
    throw new Error(`\`${step.method}\` is not called directly`);
  }

  /** Writes the file with these edits and those of earlier tests. A retry replaces its own. */
  save(test: string, edits: readonly Edit[]): void {
    if (readFileSync(this.path, 'utf8') !== this.onDisk) {
      throw new Error('the file changed during the run');
    }
    this.editsByTest.set(test, edits);
    // The sort is stable, so insertions at one place stay in the order in which they were made.
    const all = [...this.editsByTest.values()]
      .flat()
      .sort((a, b) => a.start - b.start || a.end - b.end);
    let text = '';
    let position = 0;
    for (const edit of all) {
      text += this.text.slice(position, edit.start) + edit.text;
      position = Math.max(position, edit.end);
    }
    text += this.text.slice(position);

    // Through a rename, so that a full disk or a kill cannot leave half a file.
    const draft = `${this.path}.${process.pid}.recording`;
    try {
      writeFileSync(draft, text);
      chmodSync(draft, statSync(this.path).mode);
      renameSync(draft, this.path);
    } finally {
      rmSync(draft, { force: true });
    }
    this.onDisk = text;
  }
}
