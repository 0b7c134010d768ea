import { styleText } from 'node:util';
import type { Immutable } from 'detent';
import type { BatchState } from '../features/batch';
import { frame, news, type Paint, startLine } from './lines';

type Batch = Immutable<BatchState>;

const REDRAW_MS = 100;
const ERASE_BELOW = '\r\x1b[J';
const [CLIP, WRAP] = ['\x1b[?7l', '\x1b[?7h'];

/** Prints a line for each thing that happens. In a terminal it keeps a live frame below them. */
export class Display {
  private readonly live: boolean;
  private readonly paint: Paint;
  private redrawing: NodeJS.Timeout | undefined;
  private batch: Batch | undefined;

  constructor(private readonly out: NodeJS.WriteStream) {
    this.live = !!out.isTTY && process.env.TERM !== 'dumb';
    const coloured = this.live && out.hasColors();
    this.paint = (colour, text) => (coloured ? styleText(colour, text) : text);
  }

  show(batch: Batch): void {
    const earlier = this.batch?.jobs;
    const changed = batch.jobs.filter((job, at) => earlier && job.status !== earlier[at]!.status);
    const started = this.live ? [] : changed.filter(({ status }) => status === 'running');
    const lines = [...changed.flatMap((job) => news(job, this.paint)), ...started.map(startLine)];
    this.batch = batch;
    if (this.live) this.redrawing ??= setInterval(() => this.print([]), REDRAW_MS).unref();
    if (lines.length) this.print(lines);
  }

  /** Takes the frame away, for what must be written by other means. It comes back by itself. */
  erase(): void {
    if (this.redrawing) this.out.write(ERASE_BELOW);
  }

  close(lines: string[] = []): void {
    this.erase();
    clearInterval(this.redrawing);
    this.redrawing = undefined;
    this.print(lines);
  }

  private print(lines: string[]): void {
    const text = lines.map((line) => `${line}\n`).join('');
    if (!this.redrawing) return void this.out.write(text);
    const rows = frame(this.batch!, Date.now(), (this.out.rows || 24) - 1, this.paint);
    // The terminal clips each row, so it takes one line whatever its characters' widths. The cursor
    // rests at the frame's top, where a resize or a typed key cannot make it lose count.
    const back = rows.length > 1 ? `\x1b[${rows.length - 1}A` : '';
    this.out.write(`${ERASE_BELOW}${text}${CLIP}${rows.join('\n')}${WRAP}${back}\r`);
  }
}
