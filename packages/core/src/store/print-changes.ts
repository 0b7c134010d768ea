import { kindOf } from '../value/kind';
import { escapeControls, preview, previewKey } from '../value/preview';
import { same } from '../value/same';
import type { Plugin } from './plugin';

const MOST_LINES = 50;

/**
 * A plugin that prints each action and what it changed.
 *
 *     createStore(App, { plugins: [printChanges()] });
 */
export function printChanges(options: { readonly print?: (text: string) => void } = {}): Plugin {
  const { print = (text: string): void => console.log('%s', text) } = options;
  return {
    attach(host) {
      let before = host.state;
      return {
        onAction({ action: { type, ids, payload } }) {
          const lines: string[] = [];
          describeChanges(before, (before = host.state), '', lines);
          if (lines.length > MOST_LINES)
            lines.splice(MOST_LINES, Infinity, `… ${lines.length - MOST_LINES} more`);
          const details = [ids, payload]
            .filter((part) => part !== undefined)
            .map((part) => preview(part));
          const heading = [escapeControls(`${host.name}: ${type}`), ...details].join(' ');
          print([heading, ...(lines.length ? lines : ['(no change)'])].join('\n  '));
        },
      };
    },
  };
}

function describeChanges(before: unknown, after: unknown, path: string, lines: string[]): void {
  if (same(before, after)) return;
  if (Array.isArray(before) && Array.isArray(after)) {
    // Matching both ends shows an insertion or a removal as that, and not as a shift of each row.
    let tail = 0;
    while (
      tail < Math.min(before.length, after.length) &&
      before.at(-1 - tail) === after.at(-1 - tail)
    )
      tail++;
    const [oldEnd, newEnd] = [before.length - tail, after.length - tail];
    for (let at = 0; at < Math.max(oldEnd, newEnd); at++) {
      if (at >= oldEnd) lines.push(`+ ${path}[${at}]: ${preview(after[at])}`);
      else if (at >= newEnd) lines.push(`- ${path}[${at}]: ${preview(before[at])}`);
      else describeChanges(before[at], after[at], `${path}[${at}]`, lines);
    }
  } else if (isRecord(before) && isRecord(after) && path.length < 1000) {
    const mark = lines.length;
    for (const key of Object.keys({ ...before, ...after })) {
      const place = `${path}${path && '.'}${previewKey(key)}`;
      if (!Object.hasOwn(before, key)) lines.push(`+ ${place}: ${preview(after[key])}`);
      else if (!Object.hasOwn(after, key)) lines.push(`- ${place}: ${preview(before[key])}`);
      else describeChanges(before[key], after[key], place, lines);
    }
    // Only the order of the keys differs, or what is under a symbol.
    if (lines.length === mark) lines.push(replacement(before, after, path));
  } else {
    lines.push(replacement(before, after, path));
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return kindOf(value) === 'Object';
}

function replacement(before: unknown, after: unknown, path: string): string {
  return `${path || 'state'}: ${preview(before)} -> ${preview(after)}`;
}
