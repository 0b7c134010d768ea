import { dirname } from 'node:path';
import { afterEach, expect, vi } from 'vitest';

// A block that names a file finds it beside itself, as it would in the reader's project.
process.chdir(dirname(expect.getState().testPath!));

if (typeof document !== 'undefined') {
  // The page that a Vite template starts with.
  document.body.innerHTML = '<div id="root"></div>';

  // Testing Library does this by itself, but only for the first file of a worker.
  const { cleanup } = await import('@testing-library/react/pure');
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  afterEach(cleanup);
}
