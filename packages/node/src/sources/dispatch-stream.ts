import { Readable } from 'node:stream';
import { ReadableStream } from 'node:stream/web';
import { setImmediate } from 'node:timers/promises';
import type { ActionOf, Store } from '@detent/core';
import { dispatchAndWait, onStoreEnd } from '@detent/core/internal';

interface StreamOptions {
  /** Reading pauses while this many of the actions have effects running. The default is 16. */
  readonly concurrency?: number;
  readonly signal?: AbortSignal;
}

// A source in memory never waits, and would keep timers and Ctrl-C from their turn.
const CHUNKS_BETWEEN_PAUSES = 1024;

/**
 * Dispatches an action for each chunk of a stream or other async iterable, and reads no faster
 * than the actions' effects end. It resolves when the stream and those effects have ended, or when
 * the store ends or the signal aborts, which closes the stream. It rejects if the stream fails or
 * a handler throws.
 *
 *     await dispatchStream(store, createInterface(process.stdin), App.actions.lineRead);
 */
export function dispatchStream<F, Chunk>(
  store: Store<F>,
  stream: AsyncIterable<Chunk>,
  toAction: (chunk: Chunk) => ActionOf<NoInfer<F>> | undefined,
  { concurrency = 16, signal }: StreamOptions = {},
): Promise<void> {
  let stopped = false;
  let running = 0;
  let wake: (() => void) | undefined;

  async function fewerThan(limit: number): Promise<void> {
    while (running >= limit && !stopped) await new Promise<void>((resume) => (wake = resume));
  }

  async function read(source: AsyncIterable<Chunk>): Promise<void> {
    let count = 0;
    for await (const chunk of source) {
      const action = stopped ? undefined : toAction(chunk);
      if (action) {
        running++;
        void dispatchAndWait(store, action).then(() => {
          running--;
          wake?.();
        });
      }
      if (++count % CHUNKS_BETWEEN_PAUSES === 0) await setImmediate();
      await fewerThan(concurrency);
      if (stopped) return;
    }
    await fewerThan(1);
  }

  return new Promise((resolve, reject) => {
    if (!(concurrency >= 1)) {
      const message = 'dispatchStream: `concurrency` must be 1 or more.';
      throw Object.assign(new RangeError(message), { code: 'invalid-concurrency' });
    }
    // A web stream cannot be cancelled from outside while it is being read.
    const source: AsyncIterable<Chunk> =
      stream instanceof ReadableStream ? Readable.fromWeb(stream, { objectMode: true }) : stream;
    const stop = onStoreEnd(store, signal, () => {
      stopped = true;
      wake?.();
      close(source);
      resolve();
    });
    if (!stopped) void read(source).catch(reject).finally(stop);
  });
}

/** Leaving the loop is not enough: that waits for a chunk which may never come. */
function close(source: object): void {
  if (source instanceof Readable) {
    // One that was read to its end may be a socket whose other half is still in use.
    if (!source.readableEnded) source.destroy();
  } else if ('close' in source && typeof source.close === 'function') {
    Promise.resolve(source.close()).catch(() => {});
  }
}
