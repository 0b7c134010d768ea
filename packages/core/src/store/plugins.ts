import type { Action } from '../effect/action';
import type { ToolHooks } from './plugin';

/** The hooks of the plugins that are attached to one store. */
export class Plugins {
  private attached: ToolHooks[] = [];

  constructor(private readonly onError: (error: unknown) => void) {}

  get all(): readonly ToolHooks[] {
    return this.attached;
  }

  add(hooks: ToolHooks, place: 'first' | 'last' = 'last'): void {
    if (place === 'first') this.attached.unshift(hooks);
    else this.attached.push(hooks);
  }

  clear(): void {
    this.attached = [];
  }

  /** Calls each plugin. One that throws is reported, and the rest still hear. */
  tell(call: (hooks: ToolHooks) => void): void {
    for (const hooks of this.attached) {
      try {
        call(hooks);
      } catch (error) {
        this.onError(error);
      }
    }
  }

  admit(action: Action): boolean {
    for (const hooks of this.attached) if (hooks.admit?.(action) === false) return false;
    return true;
  }
}
