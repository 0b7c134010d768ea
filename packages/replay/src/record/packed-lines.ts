import type { RecordedAction, RecordedLine } from './recording';

/** Lines in a chunk. One long array would be copied whole each time that it grew. */
const CHUNK = 1024;

// A line is three integers. The first says what the others mean, and which values go with them.
const WHOLE = -1;
const HAS_IDS = 1;
const HAS_PAYLOAD = 2;
const HAS_CAUSE = 4;
const HAS_SUM = 8;
const FROM_SUBSCRIPTION = 16;
const TYPE_SHIFT = 5;

interface Chunk {
  readonly integers: Int32Array;
  readonly values: unknown[];
}

/**
 * A list of lines that packs each plain action into a few bytes. Keeping an object for each would
 * cost the garbage collector more than all the rest of recording.
 */
export class PackedLines {
  length = 0;
  readonly #chunks: Chunk[] = [];
  readonly #types = new Map<string, number>();

  push(line: RecordedLine): void {
    const offset = (this.length++ % CHUNK) * 3;
    if (!offset) this.#chunks.push({ integers: new Int32Array(CHUNK * 3), values: [] });
    const { integers, values } = this.#chunks[this.#chunks.length - 1]!;
    if (!isPlain(line)) {
      integers[offset] = WHOLE;
      values.push(line);
      return;
    }
    const { type, ids, payload, at, cause, subscription, sum } = line;
    let number = this.#types.get(type);
    if (number === undefined) this.#types.set(type, (number = this.#types.size));
    if (ids) values.push(ids.length === 1 ? ids[0] : ids);
    if (payload !== undefined) values.push(payload);
    if (cause !== undefined) values.push(cause);
    integers[offset] =
      (number << TYPE_SHIFT) |
      (ids ? HAS_IDS : 0) |
      (payload === undefined ? 0 : HAS_PAYLOAD) |
      (cause === undefined ? 0 : HAS_CAUSE) |
      (subscription ? FROM_SUBSCRIPTION : 0) |
      (sum === undefined ? 0 : HAS_SUM);
    integers[offset + 1] = at!;
    integers[offset + 2] = sum ?? 0;
  }

  *[Symbol.iterator](): Generator<RecordedLine> {
    const types = [...this.#types.keys()];
    for (let index = 0, next = 0; index < this.length; index++) {
      const { integers, values } = this.#chunks[Math.floor(index / CHUNK)]!;
      const offset = (index % CHUNK) * 3;
      const shape = integers[offset]!;
      if (!offset) next = 0;
      if (shape === WHOLE) {
        yield values[next++] as RecordedLine;
        continue;
      }
      yield {
        type: types[shape >> TYPE_SHIFT],
        ids: shape & HAS_IDS ? [values[next++]].flat() : undefined,
        payload: shape & HAS_PAYLOAD ? values[next++] : undefined,
        at: integers[offset + 1],
        cause: shape & HAS_CAUSE ? values[next++] : undefined,
        subscription: shape & FROM_SUBSCRIPTION ? true : undefined,
        sum: shape & HAS_SUM ? integers[offset + 2] : undefined,
      } as RecordedAction;
    }
  }
}

function isPlain(line: RecordedLine): line is RecordedAction {
  const { type, reads, threw, lost, unlisted, at } = line as Partial<RecordedAction>;
  return type !== undefined && !reads && !threw && !lost && !unlisted && at === (at! | 0);
}
