import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Where in the user's code an error was thrown, in place of its whole stack. */
export function thrownWhere(error: unknown): string {
  const frames = String((error as Error | undefined)?.stack).matchAll(
    /^ +at (?:.*? \()?(.+):(\d+):\d+\)?$/gm,
  );
  for (const [, place, line] of frames) {
    if (/^node:|[\\/]node_modules[\\/]/.test(place!)) continue;
    const file = place!.startsWith('file:') ? fileURLToPath(place!) : place!;
    return `\nIt was thrown in ${relative('.', file)}, line ${line}.`;
  }
  return '';
}
