import type { Classes } from '@detent/codec';
import type { Json } from '@detent/codec/internal';
import type { EditedPart } from '@detent/core/internal';
import type { ActionLine, DependencyUse, EventLine, HeaderLine } from '../log/entry';
import { blankValue } from './blank-value';
import { JsonBlanker } from './json-blanker';
import { KnownSecrets } from './known-secrets';
import { SecretFinder } from './secret-finder';
import { SecretNames } from './secret-names';
import { SecretTracer } from './secret-tracer';

type Line = HeaderLine | ActionLine | EventLine;

/**
 * Keeps secrets out of one log. It learns them from all that a recording sees, and blanks a line
 * only as that leaves, so that a secret is also taken out of the lines that came before it.
 */
export class Redactor {
  readonly names: SecretNames;
  readonly #secrets = new KnownSecrets();
  readonly #finder: SecretFinder;
  readonly #tracer: SecretTracer;
  readonly #blanker: JsonBlanker;

  /** Nothing, if there is nothing to redact. */
  static for(options: { redact?: readonly string[]; classes?: Classes }): Redactor | undefined {
    return options.redact?.length ? new Redactor(options.redact, options.classes) : undefined;
  }

  private constructor(names: readonly string[], classes: Classes | undefined) {
    this.names = new SecretNames(names);
    this.#finder = new SecretFinder(this.names, this.#secrets, classes);
    this.#tracer = new SecretTracer(this.names, this.#secrets);
    this.#blanker = new JsonBlanker(this.names, this.#secrets);
  }

  /** Learns the secrets in a value. With `isSecret`, that is all of it. */
  learn(value: unknown, isSecret = false): void {
    this.#finder.search(value, isSecret);
  }

  learnWords({ state, shared }: HeaderLine): void {
    this.#blanker.learnWords(state);
    this.#blanker.learnWords(shared);
  }

  /** Learns what an action wrote to named fields, and blanks where that came from in its line. */
  trace(line: ActionLine, edited: EditedPart | undefined): void {
    this.#tracer.blankSources(line, edited ? this.#finder.searchEdit(edited) : []);
    for (const id of line.ids ?? []) this.#secrets.noteKey(id);
  }

  blankValue(value: unknown): unknown {
    return blankValue(value, this.#secrets);
  }

  blankText(text: string): string {
    return this.#secrets.blankIn(text);
  }

  /** Copies of the lines, fit to leave the process. */
  blankLines<Each extends Line>(lines: readonly Each[]): Each[] {
    const { keyCount } = this.#secrets;
    const blanked = lines.map((line) => this.#blankLine(line));
    // A secret that turned out to be a key has a new blank, also in the lines before.
    return keyCount === this.#secrets.keyCount ? blanked : this.blankLines(lines);
  }

  /** Bounds the memory for secrets. `held` gives the state, and the lines that have not left. */
  makeRoom(held: () => { state: unknown; lines: readonly Line[] }): void {
    if (!this.#secrets.isFull) return;
    this.#secrets.forgetIdle(() => {
      const { state, lines } = held();
      this.#finder.touch(state);
      this.blankLines(lines);
    });
  }

  #blankLine<Each extends Line>(line: Each): Each {
    const blanker = this.#blanker;
    if ('event' in line) return this.#blankUse(line as EventLine) as Each;
    const copy: Partial<HeaderLine & ActionLine> = { ...(line as HeaderLine | ActionLine) };
    const { state, shared, payload, ids, reads, threw, lost } = copy;
    if (state !== undefined) copy.state = blanker.value(state);
    if (shared !== undefined) copy.shared = blanker.value(shared);
    if (payload !== undefined) copy.payload = blanker.value(payload);
    if (ids) copy.ids = ids.map((id) => blanker.key(id));
    if (reads) copy.reads = reads.map((use) => this.#blankUse(use));
    if (threw) copy.threw = { name: this.blankText(threw.name) };
    if (lost) copy.lost = this.blankText(lost);
    return copy as Each;
  }

  #blankUse<Use extends DependencyUse>(use: Use): Use {
    const copy = { ...use };
    const path = use.call ?? use.get;
    // A dependency may be indexed by data, as in `deps.get(Cache)[token]`; a method's name is code.
    const steps = path?.map((step, at) =>
      at && !(use.call && at === path.length - 1) ? this.#blanker.key(step) : step,
    );
    if (steps) copy[use.call ? 'call' : 'get'] = steps;
    for (const key of ['value', 'threw'] as const) {
      if (use[key] !== undefined) copy[key] = this.#blanker.value(use[key] as Json);
    }
    if (use.lost) copy.lost = this.blankText(use.lost);
    return copy;
  }
}
