import { type Dependency, dependency } from '@detent/core';
import { backUp, sameContents } from './contents';
import { type Format, parse, print } from './format';
import type { Contents, Persistence } from './persistence';
import type { Place } from './saved-state-error';

/** A value to write or, with `removes`, the wish that there be none. */
export interface Change {
  readonly format: Format;
  readonly value?: unknown;
  readonly removes?: boolean;
}

/** A listener's knowledge of the key, which keeps it from hearing its own store's writes. */
export interface Listener {
  seen: Contents | undefined;
}

/** One key of one storage, as one store knows it. */
export class Slot implements Place {
  readonly label: string;
  readonly listeners = new Set<Listener>();
  /** The newest change that was asked for and is not in the storage. */
  unwritten: Change | undefined;
  /** The contents that were last loaded or written, which need no backup. */
  known: { readonly contents: Contents | undefined } | undefined;
  /** The change last heard from elsewhere. Writing it back could undo a newer one. */
  heard: Change | undefined;
  private backingUp: Promise<unknown> | undefined;
  /** The newest write, whose contents the storage shows before they are safe. */
  private writing: void | Promise<void> = undefined;
  /** After a failure, the storage may go on showing what it did not keep. */
  private hasFailed = false;

  /** A dependency, so that a log holds what a reducer loaded, and a replay reads no storage. */
  readonly reader: Dependency<{ read(): Contents | undefined }>;

  constructor(
    readonly storage: Persistence,
    readonly key: string,
  ) {
    this.label = storage.locate?.(key) ?? key;
    const reader = (): { read(): Contents | undefined } => ({ read: () => this.latest() });
    this.reader = dependency(`Saved(${key})`, { live: reader, test: reader });
  }

  parse<T>(
    contents: Contents | undefined,
    format: Format<T>,
    mayBeRedacted?: boolean,
  ): T | undefined {
    const value = contents === undefined ? undefined : parse(contents, format, this, mayBeRedacted);
    this.known = { contents };
    return value;
  }

  /** Whether a change only repeats what was last heard from elsewhere. */
  echoes(change: Change): boolean {
    try {
      return !!this.heard && this.print(this.heard) === this.print(change);
    } catch {
      return false;
    }
  }

  /** With a synchronous storage it writes or throws at once, as a process that is exiting needs. */
  write(change: Change): void | Promise<void> {
    const { storage, key, backingUp } = this;
    if (backingUp) return backingUp.then(() => this.unwritten && this.write(this.unwritten));
    const text = this.print(change);
    const present = storage.read(key);
    if (sameContents(present, text) && !storage.cached && !this.hasFailed) return this.writing;
    const unusable = present !== undefined && !this.canLoad(present, change.format);
    const backup = unusable && backUp(storage, key, present);
    if (!backup) return this.replace(text);

    const replaced = backup.then(() => this.replace(text));
    const resume = (): void => (this.backingUp = undefined);
    this.backingUp = replaced.then(resume, resume);
    return replaced;
  }

  private replace(text: string | undefined): void | Promise<void> {
    const { storage, key } = this;
    // Until it is seen not to have thrown.
    this.hasFailed = true;
    const writing = text === undefined ? storage.remove(key) : storage.write(key, text);
    this.hasFailed = false;
    this.writing = writing;
    void Promise.resolve(writing).catch(() => this.noteFailure());
    this.known = { contents: text };
    for (const listener of this.listeners) listener.seen = text;
    return writing;
  }

  private noteFailure(): void {
    this.hasFailed = true;
    try {
      // The old contents have come back, which is no news to put in place of the unsaved value.
      const contents = this.storage.read(this.key);
      for (const listener of this.listeners) listener.seen = contents;
    } catch {
      // A listener reports that when it next reads.
    }
  }

  private latest(): Contents | undefined {
    try {
      if (this.unwritten) return this.print(this.unwritten);
    } catch {
      // What cannot be encoded will never be saved. Its write reports that.
    }
    return this.storage.read(this.key);
  }

  private print({ value, format, removes }: Change): string | undefined {
    return removes ? undefined : print(value, format, this.storage.indent);
  }

  private canLoad(contents: Contents, format: Format): boolean {
    try {
      if (!sameContents(contents, this.known?.contents)) parse(contents, format, this);
      return true;
    } catch {
      return false;
    }
  }
}
