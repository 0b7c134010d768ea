import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createJiti } from 'jiti';
import typescript from 'typescript-eslint';
import { importRules } from './scripts/import-rules.js';

// From the source, so that linting needs no build.
const purity = await createJiti(import.meta.url).import('./packages/eslint/src/index.ts', {
  default: true,
});

export default defineConfig(
  { ignores: ['**/dist/', '**/.scratch/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      // The type checker knows the globals of each platform better.
      'no-undef': 'off',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_' },
      ],
    },
  },
  {
    files: ['packages/*/src/**'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { ...purity.configs.recommended, files: ['examples/*/src/**'] },
  importRules,
);
