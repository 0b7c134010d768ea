import { isPlainObject } from '@detent/core/internal';

const DEEPEST = 4;

/** How many calls of the controllable endpoints and streams in a dependency wait for the test. */
export function pendingMockCalls(value: unknown, depth = 0): number {
  if (typeof value === 'function' && Object.hasOwn(value, 'nextCall')) {
    const calls = Reflect.get(value, 'calls') as { status: string }[];
    return calls.filter(({ status }) => status === 'pending' || status === 'open').length;
  }
  if (!isPlainObject(value) || depth === DEEPEST) return 0;
  return Object.values(Object.getOwnPropertyDescriptors(value)).reduce(
    (sum, member) => sum + pendingMockCalls(member.value, depth + 1),
    0,
  );
}
