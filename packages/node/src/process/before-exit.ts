import { setImmediate } from 'node:timers';
import { endBy, STOP_SIGNALS } from './signals';

// One set of listeners serves every storage: Node warns of a leak at the eleventh.
const flushes = new Set<() => void>();
let listening = false;

/**
 * Calls `flush` when the process exits or a signal is about to end it, and leaves what happens
 * next as it would have been. Returns the way to stop.
 */
export function beforeExit(flush: () => void): () => void {
  flushes.add(flush);
  listen();
  return () => {
    flushes.delete(flush);
    // Node drops a signal whose listener goes before the event loop has polled for it.
    setImmediate(() => setImmediate(() => flushes.size || stopListening()));
  };
}

function flushAll(): void {
  for (const flush of [...flushes]) flush();
}

function onSignal(signal: NodeJS.Signals): void {
  flushAll();
  // This listener runs first and steps aside, so that others which count listeners don't see it.
  stopListening();
  if (process.listenerCount(signal)) setImmediate(() => flushes.size && listen());
  else endBy(signal);
}

function listen(): void {
  if (!process.listeners('exit').includes(flushAll)) process.on('exit', flushAll);
  if (listening) return;
  listening = true;
  for (const signal of STOP_SIGNALS) process.prependListener(signal, onSignal);
}

function stopListening(): void {
  if (!flushes.size) process.off('exit', flushAll);
  listening = false;
  for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
}
