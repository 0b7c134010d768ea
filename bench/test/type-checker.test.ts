import { expect, it } from 'vitest';
import { checkApp } from '../src/types/types';

it('checks and declares an app of 200 features, at a cost in step with its size', () => {
  const [small, large] = [checkApp(20), checkApp(200)];
  expect(large.errors).toEqual([]);
  expect(large.declarations).toBe(201);
  expect(large.instantiations / small.instantiations).toBeLessThanOrEqual(12);
}, 300_000);
