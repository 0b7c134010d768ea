import { stored } from 'detent';
import { z } from 'zod';

/** The keys of the jobs that have succeeded. It has no debounce, which `kill -9` would not wait for. */
export const Progress = stored('progress', { schema: z.array(z.string()) });
