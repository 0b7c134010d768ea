import detent from 'detent/eslint';
import type { ESLint, Linter } from 'eslint';
import { expectTypeOf, it } from 'vitest';

it('fits a typed flat config', () => {
  expectTypeOf(detent).toExtend<ESLint.Plugin>();
  expectTypeOf(detent.configs.recommended).toExtend<Linter.Config>();
});
