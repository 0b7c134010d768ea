import { same } from '@detent/core/internal';
import { resolve, shows } from './address';
import type { BrowserHistory } from './browser-history';
import { readTrail, sharedLength, type Stop, type Trail } from './trail';

/** What a mirror needs of a stack. */
export interface MirroredStack {
  entries(): readonly { readonly id: number; readonly state: unknown }[];
  /** Keeps the lowest `kept` entries and pushes `added`. Calls `done` once that has been reduced. */
  change(kept: number, added: readonly unknown[], done: () => void): void;
  toUrl(screens: readonly unknown[]): string;
  fromUrl(url: string): readonly unknown[];
}

/** Keeps a stack and a history in step, whichever of them moves. */
export class Mirror {
  private trail: Trail = [];
  /** The ids of the screens that the current history entry stands for. */
  private shown: readonly number[] = [];
  /** A browser goes back in its own time, and what is written meanwhile lands on the wrong entry. */
  private rewinding = false;
  /** The entries that were last written, so that a change elsewhere in the state costs nothing. */
  private written: unknown;
  private lastUrl: string | undefined;

  constructor(
    private readonly history: BrowserHistory,
    private readonly stack: MirroredStack,
  ) {}

  stackChanged(): void {
    const { trail, history } = this;
    if (this.rewinding || !trail.length || this.stack.entries() === this.written) return;
    const ids = this.ids();
    const kept = sharedLength(this.shown, ids);
    // The entries after `base` show screens that have gone. With none left, the first is reused.
    const base = trail.findLastIndex(({ depth }) => depth <= kept);
    const steps = trail.length - 1 - Math.max(base, 0);
    const swapsTop = base >= 0 && steps === 1 && trail[base]!.depth < ids.length;

    if (steps && !swapsTop) {
      this.rewinding = true;
      history.go(-steps);
    } else if (kept === this.shown.length && kept < ids.length) {
      this.write(trail, 'push');
    } else {
      this.write(trail.slice(0, -1), 'replace');
    }
  }

  /** Also for the entry that the page was opened at. */
  historyMoved(): void {
    const { url, data } = this.history.current();
    const arrived = readTrail(data);
    if (this.rewinding) return this.rewound(arrived);

    const entries = this.stack.entries();
    const { kept, added } = this.plan(url, arrived);
    const { trail } = this;
    // A link to a fragment adds an entry of its own, which shows the same screens.
    const isFragment = !arrived && kept === entries.length && !added.length;
    this.stack.change(kept, added, () => {
      const matches = arrived?.at(-1)!.depth === this.ids().length;
      const behind = isFragment && url !== trail.at(-1)?.url ? trail : trail.slice(0, -1);
      this.write(matches ? arrived.slice(0, -1) : isFragment ? behind : [], 'replace');
    });
  }

  /** The app's own move is over. The stack may have changed again since it began. */
  private rewound(arrived: Trail | undefined): void {
    this.rewinding = false;
    this.written = undefined;
    if (!arrived || arrived.length >= this.trail.length) return this.write([], 'replace');
    this.trail = arrived;
    this.shown = this.shown.slice(0, arrived.at(-1)!.depth);
    this.stackChanged();
  }

  /** Which of the stack's screens stay for this history entry, and which come on top of them. */
  private plan(url: string, arrived: Trail = []): { kept: number; added: readonly unknown[] } {
    const screens = this.stack.entries().map(({ state }) => state);
    const urlOf = (list: readonly unknown[]): string => resolve(this.stack.toUrl(list), url);
    const shared = sharedLength(this.trail, arrived);
    const depth = arrived[shared - 1]?.depth ?? 0;

    // Going back needs no URL: the screens below are still there, whatever became of them.
    if (shared && shared === arrived.length) return { kept: depth, added: [] };

    const wanted = this.stack.fromUrl(url);
    // A screen with no URL of its own stays for as long as the URL does.
    const isAsDeep = (arrived.at(-1)?.depth ?? screens.length) === screens.length;
    if (isAsDeep && urlOf(wanted) === urlOf(screens)) return { kept: screens.length, added: [] };

    const alike = sharedLength(
      screens,
      wanted,
      (at) => urlOf(screens.slice(0, at + 1)) === urlOf(wanted.slice(0, at + 1)),
    );
    // Going forward, the lower screens stay even if this URL tells less of them than their own did.
    const gained = (arrived.at(-1)?.depth ?? 0) - depth;
    const added = wanted.slice(Math.max(alike, wanted.length - gained));
    const isAhead =
      alike < depth && urlOf([...screens.slice(0, depth), ...added]) === urlOf(wanted);
    return isAhead ? { kept: depth, added } : { kept: alike, added: wanted.slice(alike) };
  }

  /** Makes an entry show the stack as it is now. `behind` is the trail before that entry. */
  private write(behind: Trail, method: 'push' | 'replace'): void {
    const entries = this.stack.entries();
    const { url: current, data } = this.history.current();
    const wanted = resolve(this.stack.toUrl(entries.map(({ state }) => state)), current);
    // A fragment that `toUrl` gave goes when `toUrl` drops it. Any other is the page's own.
    const isRight = current === this.lastUrl ? current === wanted : shows(current, wanted);
    const stays = method === 'replace' && isRight;
    const stop: Stop = { url: stays ? current : wanted, depth: entries.length };
    const trail = [...behind, stop];
    // Browsers limit how often a page may write, and most changes to a screen leave its URL alone.
    if (!stays || !same(data, trail)) this.history[method](stop.url, trail);
    this.trail = trail;
    this.shown = this.ids();
    this.written = entries;
    this.lastUrl = wanted;
  }

  private ids(): number[] {
    return this.stack.entries().map(({ id }) => id);
  }
}
