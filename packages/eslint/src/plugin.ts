import type { Linter, Rule } from 'eslint';
import { noDraftInEffect } from './rules/no-draft-in-effect';
import { pureHandlers } from './rules/pure-handlers';
import { returnEffect } from './rules/return-effect';

/** The plugin's name, for ESLint's cache. */
export const meta = { name: 'detent' };

/** The rules, by name. */
export const rules: Record<
  'pure-handlers' | 'no-draft-in-effect' | 'return-effect',
  Rule.RuleModule
> = {
  'pure-handlers': pureHandlers,
  'no-draft-in-effect': noDraftInEffect,
  'return-effect': returnEffect,
};

/** `recommended` is a flat config that makes each rule an error. */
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
    },
  },
};

/** The ESLint plugin that keeps handlers pure. */
export const plugin = { meta, rules, configs };
