// The user's source files, which say what types the code in a message has to fit.
import { Declarations, type ValueTyping } from '@detent/print/internal';
import type { CallSite } from './failure';

type Host = { process?: { getBuiltinModule?(name: string): unknown } };

interface NodeModules {
  fs: { readFileSync(file: string, encoding: 'utf8'): string; existsSync(file: string): boolean };
  path: Record<'dirname' | 'join' | 'resolve', (...parts: string[]) => string>;
  url: { fileURLToPath(url: string): string };
}

const TYPESCRIPT = /\.[cm]?tsx?$/;
const IMPORT = /\b(?:from|import)\s*['"]((?:\.\.?|[@~#])\/[^'"]*|\.\.?)['"]/g;
const ENDINGS = ['.ts', '.tsx', '.mts', '.cts', '.d.ts', '/index.ts', '/index.tsx'];
const MOST_FILES = 300;

/** Node's modules, where there are any. This package also runs in a browser. */
function node(): NodeModules | undefined {
  const { process } = globalThis as Host;
  if (!process?.getBuiltinModule) return undefined;
  const [fs, path, url] = ['fs', 'path', 'url'].map((name) =>
    process.getBuiltinModule!(`node:${name}`),
  );
  return { fs, path, url } as never;
}

export function readSource(file: string): string | undefined {
  try {
    return node()?.fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

/** The file that a call is in, if that is TypeScript. */
export function typeScriptFileOf({ place }: CallSite): string | undefined {
  const name = place.replace(/(\?[^/]*)?:\d+:\d+$/, '');
  if (!TYPESCRIPT.test(name)) return undefined;
  return (name.startsWith('file:') && node()?.url.fileURLToPath(name)) || name;
}

/** From the file's folder up to that of its package. */
function foldersAround(file: string): string[] {
  const { fs, path } = node()!;
  const folder = path.dirname(file);
  const isLast = folder === file || fs.existsSync(path.join(folder, 'package.json'));
  return isLast ? [folder] : [folder, ...foldersAround(folder)];
}

/** A relative import, or one through the usual alias for a package's root or its `src`. */
function resolveImport(specifier: string, file: string): string | undefined {
  const { fs, path } = node()!;
  const stem = specifier.replace(/\.[cm]?[jt]sx?$/, '');
  const bases = stem.startsWith('.')
    ? [path.resolve(path.dirname(file), stem)]
    : ['src', '.', 'app'].map((folder) =>
        path.resolve(foldersAround(file).at(-1)!, folder, stem.slice(2)),
      );
  return bases
    .flatMap((base) => ENDINGS.map((ending) => base + ending))
    .find((each) => fs.existsSync(each));
}

/** What these files declare, with those of the project that they import, the nearest first. */
export function declarationsIn(files: readonly string[]): Declarations {
  const reached = new Set(files.filter((file) => TYPESCRIPT.test(file)));
  const sources: string[] = [];
  for (const file of reached) {
    const source = sources.length < MOST_FILES && readSource(file);
    if (!source) continue;
    sources.push(source);
    for (const [, specifier] of source.matchAll(IMPORT))
      reached.add(resolveImport(specifier!, file) ?? file);
  }
  return new Declarations(sources);
}

const typings = /* @__PURE__ */ new Map<string, ValueTyping>();

/** For code that goes into this file. */
export function valueTypingOf(file: string): ValueTyping {
  if (!typings.has(file)) {
    const source = readSource(file) ?? '';
    const imported = [...source.matchAll(/\bimport\s*\{([^}]*)\}/g)].flatMap(([, names]) =>
      names!.split(','),
    );
    const declared = [...source.matchAll(/\benum\s+([\w$]+)/g)].map(([, name]) => name!);
    const names = [...imported, ...declared].map((name) => name.trim().split(/\s+as\s+/));
    typings.set(file, {
      declarations: declarationsIn([file]),
      enumName: (wanted) => names.find(([name]) => name === wanted)?.at(-1),
    });
  }
  return typings.get(file)!;
}

/** Whether a tsconfig of the file's package, or one that it extends, has `noUncheckedIndexedAccess`. */
export function checksIndexes(file: string): boolean {
  if (readSource(file) === undefined) return false;
  const { path } = node()!;
  const configs = new Set(foldersAround(file).map((folder) => path.join(folder, 'tsconfig.json')));
  for (const config of configs) {
    const text = readSource(config) ?? '';
    const setting =
      /^(?:(?!\/\/).)*"noUncheckedIndexedAccess"\s*:\s*(\w+)|"@tsconfig\/strictest/m.exec(text);
    if (setting) return setting[1] !== 'false';
    for (const [, other] of text.matchAll(/"(\.\.?\/[^"]*\.json)"/g)) {
      configs.add(path.resolve(path.dirname(config), other!));
    }
  }
  return false;
}
