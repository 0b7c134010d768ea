import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { benchPath, production } from '../bundle';
import { type Section, table } from '../report';

export const CORE = `export { feature, action, payload, Effect, dependency, each, optional, createStore } from 'detent';`;
export const TYPICAL = `${CORE} export { useFields, useScope, useEach } from 'detent/react';`;

const IMMER = `export { Immer, enableMapSet, current, freeze, isDraft, isDraftable, original } from 'immer';`;
const REDUX = `export { configureStore, createSlice, createAsyncThunk, createListenerMiddleware } from '@reduxjs/toolkit';
export { Provider, useDispatch, useSelector } from 'react-redux';`;

/** What a production bundle of these exports holds, without React. */
export function minified(exports: string): string {
  const stdin = { contents: exports, resolveDir: benchPath('.') };
  return buildSync({ ...production, stdin, minify: true, write: false, external: ['react'] })
    .outputFiles[0]!.text;
}

export const gzipped = (exports: string): number =>
  gzipSync(minified(exports), { level: 9 }).length;

export function size(): Section {
  const [immer, core, typical, redux] = [IMMER, CORE, TYPICAL, REDUX].map(gzipped) as [
    number,
    number,
    number,
    number,
  ];
  const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;
  return {
    targets: [
      {
        work: 'a typical app’s imports, gzipped',
        measured: `${kilobytes(typical)}; Redux Toolkit ${kilobytes(redux)}`,
        figure: typical / redux,
        limit: 1,
        unit: '×',
      },
    ],
    details: table([
      ['gzipped', 'Detent', 'its immer', 'its core', 'its hooks', 'Redux Toolkit'],
      [
        'a typical app’s imports',
        kilobytes(typical),
        kilobytes(immer),
        kilobytes(core - immer),
        kilobytes(typical - core),
        kilobytes(redux),
      ],
    ]),
  };
}
