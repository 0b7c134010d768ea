import { showStatus } from './terminal';

const WIDTH = 24;

/** Returns a function that says, at most once in `interval` ms, that it is time to tell the user. */
export function throttle(interval: number): () => boolean {
  let last = performance.now();
  return () => {
    const now = performance.now();
    if (now - last < interval) return false;
    last = now;
    return true;
  };
}

/** With no `fraction`, as for a pipe of unknown length, there is only the label. */
export function showProgress(label: string, fraction?: number): void {
  if (fraction === undefined) return showStatus(label);
  const done = Math.min(1, fraction);
  const bar = '#'.repeat(Math.round(done * WIDTH)).padEnd(WIDTH, '-');
  showStatus(`[${bar}] ${String(Math.floor(done * 100)).padStart(3)}%  ${label}`);
}
