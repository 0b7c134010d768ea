import { join } from 'node:path';
import { defineConfig, type ViteUserConfig } from 'vitest/config';
import repository from '../../../vitest.config.ts';
import { findingsReporter } from './findings-reporter.ts';

const projects = repository.test!.projects as ViteUserConfig[];
const { resolve, test } = projects.find((project) => project.test?.name === 'unit')!;

const project = (environment: string, include: string) => ({
  resolve,
  test: {
    name: environment,
    environment,
    include: [include],
    isolate: false,
    setupFiles: [...test!.setupFiles!, join(import.meta.dirname, 'enter-folder.ts')],
    // For the blocks' loaders, and for Testing Library. The compiler still demands imports.
    globals: true,
    testTimeout: 60_000,
  },
});

export default defineConfig({
  test: {
    root: process.cwd(),
    maxWorkers: 1,
    passWithNoTests: true,
    reporters: [findingsReporter(join(process.cwd(), 'findings.json'))],
    projects: [project('node', '**/*.test.{ts,js}'), project('jsdom', '**/*.test.{tsx,jsx}')],
  },
});
