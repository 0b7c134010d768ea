import type { Library } from './library';

const loaders = {
  Detent: () => import('./detent'),
  'Redux Toolkit': () => import('./redux-toolkit'),
  'Redux Toolkit, normalised': () => import('./redux-entities'),
  Zustand: () => import('./zustand'),
  XState: () => import('./xstate'),
  MobX: () => import('./mobx'),
};

export type LibraryName = keyof typeof loaders;
export const libraryNames = Object.keys(loaders) as LibraryName[];

/** Loads one library alone, so that it shares no warmed-up code with another. */
export async function loadLibrary(name: LibraryName): Promise<Library> {
  return (await loaders[name]()).library;
}
