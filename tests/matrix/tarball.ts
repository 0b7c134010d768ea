import { inject } from 'vitest';

/** The path of the packed package, which every file of the matrix shares. */
export const tarball = inject('tarball');
