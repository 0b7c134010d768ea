import { describe } from '../issue/issue';
import type { Effect } from './effect';

/** What a handler returned in place of an effect, in words; nothing if it is an effect. */
export function effectFault(effect: Effect): string | undefined {
  switch (effect?.kind) {
    case 'none':
    case 'send':
    case 'dismiss':
      return;
    case 'merge':
    case 'concat':
      return effect.effects.map(effectFault).find(Boolean);
    case 'cancel':
      return effect.id == null ? 'a cancel with no id' : undefined;
    case 'run':
      return effect.id == null &&
        (effect.debounce ?? effect.throttle ?? (effect.cancelInFlight || null)) !== null
        ? 'a debounce, throttle or cancelInFlight with no id'
        : undefined;
    default:
      return describe(effect);
  }
}
