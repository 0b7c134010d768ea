import * as detent from 'detent';
import { expect, it } from 'vitest';
import { compareNativeMethods } from './native-methods.js';

it('each method of an array, a Map or a Set does on a draft what it does on a plain value', () => {
  const { tried, differences } = compareNativeMethods(detent);
  expect(differences).toEqual([]);
  expect(tried).toEqual(expect.arrayContaining(['Array.toSorted', 'Map.set', 'Set.add']));
});
