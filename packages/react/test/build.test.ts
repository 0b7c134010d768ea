import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const built = (file: string) =>
  readFileSync(new URL(`../../../dist/${file}`, import.meta.url), 'utf8');

it.each(['js', 'cjs'])('marks the hooks, and not the core, for the client in .%s', (extension) => {
  expect(built(`react.${extension}`)).toMatch(/^(['"]use strict['"];\s*)?['"]use client['"];/);
  expect(built(`index.${extension}`)).not.toContain('use client');
});
