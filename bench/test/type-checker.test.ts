import { expect, it } from 'vitest';
import { checkApp, SHARING_BUDGET } from '../src/types/types';

// The app that shares has all that the plain one has, so it stands for both.
it('checks and declares an app of 200 features that share one, at a cost in step with its size', () => {
  const [small, large] = [checkApp(20, true), checkApp(200, true)];
  expect(large.errors).toEqual([]);
  expect(large.declarations).toBe(203);
  expect(large.instantiations).toBeLessThanOrEqual(SHARING_BUDGET);
  expect(large.instantiations / small.instantiations).toBeLessThanOrEqual(12);
}, 300_000);
