import { dirname } from 'node:path';
import { expect } from 'vitest';

// A block that names a file finds it beside itself, as it would in the reader's project.
process.chdir(dirname(expect.getState().testPath!));

// The page that a Vite template starts with.
if (typeof document !== 'undefined') document.body.innerHTML = '<div id="root"></div>';
