import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { constants, createGunzip } from 'node:zlib';
import { counted } from '@detent/print/internal';
import type { Log, LogEntry, LogWarning } from '@detent/replay';
import { isGzip, logParser, UsageError } from '@detent/replay/internal';
import { locate } from './failure';
import { fileError } from './file-error';
import { showProgress, throttle } from './progress';
import { drainOutput, printAside } from './terminal';

const STOP = Symbol('stop');

/**
 * Streams a log's entries from a file or standard input, with its warnings and a progress bar.
 * Reading ends early if `onEntry` returns `'stop'`.
 */
export async function streamLog(
  path: string,
  onEntry: (entry: LogEntry) => 'stop' | void,
): Promise<LogWarning[]> {
  const warnings: LogWarning[] = [];
  let actions = 0;
  let lastLine = 0;
  function warn(warning: LogWarning): void {
    warnings.push(warning);
    printAside(`detent: warning: ${locate(warning.message, path)}`);
  }
  const parser = logParser({
    entry(entry) {
      lastLine = entry.line;
      if (entry.kind === 'action') actions++;
      if (onEntry(entry) === 'stop') throw STOP;
    },
    warning: warn,
  });

  const source = new LogSource(path);
  const isTimeToShow = throttle(100);
  try {
    for await (const bytes of source.bytes()) {
      parser.push(bytes);
      await drainOutput();
      if (isTimeToShow()) showProgress(counted(actions, 'action'), source.fractionRead);
    }
    parser.end();
  } catch (error) {
    if (error !== STOP) throw error;
  }
  if (source.cutShort && !warnings.some(({ code }) => code === 'log-cut-off')) {
    const line = lastLine + 1;
    const message = `Line ${line}: the gzip data is cut off. What came before is used.`;
    warn({ code: 'log-cut-off', line, message });
  }
  if (!lastLine) printAside('detent: warning: the log is empty.');
  return warnings;
}

/** Reads a whole log into memory. */
export async function readLog(path: string): Promise<Log> {
  const entries: LogEntry[] = [];
  const warnings = await streamLog(path, (entry) => void entries.push(entry));
  return { entries, warnings };
}

class LogSource {
  cutShort = false;
  readonly #path: string;
  #size = 0;
  #read = 0;

  constructor(path: string) {
    this.#path = path;
  }

  get fractionRead(): number | undefined {
    return this.#size ? this.#read / this.#size : undefined;
  }

  async *bytes(): AsyncGenerator<Buffer> {
    const name = this.#path === '-' ? 'standard input' : this.#path;
    const pieces = this.#rawBytes();
    try {
      let start = Buffer.alloc(0);
      for (let next; start.length < 2 && !(next = await pieces.next()).done;) {
        start = Buffer.concat([start, next.value]);
      }
      const all = (async function* () {
        yield start;
        yield* pieces;
      })();
      yield* isGzip(start) ? this.#gunzip(all) : all;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (!code?.startsWith('Z_')) throw fileError('read', name, error);
      throw new UsageError(`Cannot read ${name}: its gzip data is damaged (${message}).`);
    } finally {
      // Closes the file also if reading stopped within its first piece.
      void pieces.return(undefined);
    }
  }

  async *#rawBytes(): AsyncGenerator<Buffer> {
    const file = this.#path === '-' ? undefined : await open(this.#path);
    this.#size = (await file?.stat())?.size ?? 0;
    for await (const piece of (file?.createReadStream() ??
      process.stdin) as AsyncIterable<Buffer>) {
      this.#read += piece.length;
      yield piece;
    }
  }

  async *#gunzip(compressed: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    // Left to itself zlib fails at a cut, and drops what it had ready. So it is told to accept one,
    // and a second pass that discards its output finds out whether there was one.
    const lenient = createGunzip({ finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 64 * 1024 });
    const strict = createGunzip({ chunkSize: 64 * 1024 }).resume();
    const isCut = new Promise<boolean>((resolve) => {
      strict.on('error', () => resolve(true)).on('end', () => resolve(false));
    });
    async function* shared(): AsyncGenerator<Buffer> {
      for await (const piece of compressed) {
        strict.write(piece);
        yield piece;
      }
      strict.end();
    }
    // An error destroys `lenient`, and so comes out of the loop over it.
    yield* pipeline(shared, lenient, () => {});
    this.cutShort = await isCut;
  }
}
