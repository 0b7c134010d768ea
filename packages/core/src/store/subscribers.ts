/** Stands for a value that was never assembled, and so differs from every other. */
export const UNASSEMBLED = {};

/** Those who listen to one node, and the value that they last knew of. */
export class Subscribers {
  // Wrapped, so that one function can subscribe twice.
  private readonly listeners = new Set<{ readonly call: () => void }>();
  private isDue = false;
  private known: unknown;

  add(call: () => void): () => void {
    const listener = { call };
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Notes that `value` is about to change. Returns true if that makes a `notify` due. */
  expectChange(value: unknown): boolean {
    if (this.isDue || !this.listeners.size) return false;
    this.isDue = true;
    this.known = value;
    return true;
  }

  /** Calls each listener, unless the value is back to what they knew. */
  notify(value: unknown, onError: (error: unknown) => void): void {
    const isUnchanged = value === this.known && value !== UNASSEMBLED;
    this.isDue = false;
    this.known = undefined;
    if (isUnchanged) return;
    for (const listener of [...this.listeners]) {
      const { call } = listener;
      try {
        if (this.listeners.has(listener)) call();
      } catch (error) {
        onError(error);
      }
    }
  }
}
