/** Stands for a value that was never assembled, and so differs from every other. */
export const UNASSEMBLED = {};

// Wrapped, so that one function can subscribe twice.
interface Listener {
  readonly call: () => void;
  isListening: boolean;
}

/** Those who listen to one node, and the value that they last knew of. */
export class Subscribers {
  private readonly listeners = new Set<Listener>();
  /** The same as a list, which a listener that comes or goes does not disturb. */
  private roster: readonly Listener[] | undefined = undefined;
  private isDue = false;
  private known: unknown = undefined;

  add(call: () => void): () => void {
    const listener = { call, isListening: true };
    this.listeners.add(listener);
    this.roster = undefined;
    return () => {
      listener.isListening = false;
      this.listeners.delete(listener);
      this.roster = undefined;
    };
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
    this.roster ??= [...this.listeners];
    for (const { call, isListening } of this.roster) {
      try {
        if (isListening) call();
      } catch (error) {
        onError(error);
      }
    }
  }
}
