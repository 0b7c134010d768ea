import { describe, issue } from '../issue/issue';
import type { Effect } from './effect';

/** The effect that a handler returned, if any. Throws if that is an object, and no effect. */
export function checkedEffect(
  returned: unknown,
  feature: string,
  action: string,
): Effect | undefined {
  // Other values are let through, for the sake of `(state) => state.count++` in JavaScript.
  if (!returned || Object(returned) !== returned) return undefined;
  const fault = effectFault(returned as Effect);
  if (fault) throw issue('invalid-effect', feature, action, fault);
  return returned as Effect;
}

/**
 * Whether it is an array with nothing to show, as `(state) => (state.rows = [])` returns. That is
 * let through if the array went into the state.
 */
export function isBlankArray(returned: unknown): boolean {
  return Array.isArray(returned) && !describe(returned);
}

/** What a handler returned in place of an effect, in words; nothing if it is an effect. */
function effectFault(effect: Effect): string | undefined {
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
      return Array.isArray(effect) ? 'an array' : describe(effect);
  }
}
