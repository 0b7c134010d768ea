import type { Linter, Rule } from 'eslint';
import { compareById } from './rules/compare-by-id';
import { destructureFields } from './rules/destructure-fields';
import { noDraftInEffect } from './rules/no-draft-in-effect';
import { pureHandlers } from './rules/pure-handlers';
import { returnEffect } from './rules/return-effect';
import { testValueForSettings } from './rules/test-value-for-settings';

/** The plugin's name, for ESLint's cache. */
export const meta = { name: 'detent' };

/** The rules, by name. */
export const rules: Record<
  | 'pure-handlers'
  | 'no-draft-in-effect'
  | 'return-effect'
  | 'compare-by-id'
  | 'destructure-fields'
  | 'test-value-for-settings',
  Rule.RuleModule
> = {
  'pure-handlers': pureHandlers,
  'no-draft-in-effect': noDraftInEffect,
  'return-effect': returnEffect,
  'compare-by-id': compareById,
  'destructure-fields': destructureFields,
  'test-value-for-settings': testValueForSettings,
};

/** `recommended` is a flat config that turns every rule on. */
export const configs: { recommended: Linter.Config } = {
  recommended: {
    name: 'detent/recommended',
    get plugins() {
      return { detent: plugin };
    },
    rules: {
      'detent/pure-handlers': 'error',
      'detent/no-draft-in-effect': 'error',
      'detent/return-effect': 'error',
      'detent/compare-by-id': 'error',
      'detent/destructure-fields': 'error',
      // An app that overrides the dependency in every test is right without one.
      'detent/test-value-for-settings': 'warn',
    },
  },
};

/** The ESLint plugin that finds the usual slips in features, dependencies and views. */
export const plugin = { meta, rules, configs };
