// tsup would compile the sources once for each entry point. Here the compiler runs once, and tsup
// is left to bundle what it wrote.
import { rmSync } from 'node:fs';
import ts from 'typescript';
import base from '../tsconfig.base.json';

const FOLDER = '.scratch/declarations';

type Entries = Record<string, string>;

const declarationOf = (source: string): string =>
  source.replace(/^(\.\/)?packages/, `./${FOLDER}`).replace(/\.ts$/, '.d.ts');

function mapValues<From, To>(record: Record<string, From>, map: (value: From) => To) {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
}

/** Writes the declarations, and leaves checking to `npm run typecheck`. Returns tsup's `dts` option. */
export function emitDeclarations(entries: Entries) {
  rmSync(FOLDER, { recursive: true, force: true });
  const { options } = ts.convertCompilerOptionsFromJson(base.compilerOptions, '.');
  const program = ts.createProgram(Object.values(entries), {
    ...options,
    baseUrl: '.',
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: 'packages',
    outDir: FOLDER,
  });
  const { diagnostics } = program.emit();
  if (diagnostics.length > 0) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  }
  const paths = mapValues(base.compilerOptions.paths, (sources) => sources.map(declarationOf));
  return { entry: mapValues(entries, declarationOf), compilerOptions: { paths } };
}
