import { existsSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { thrownWhere } from '@detent/node/internal';
import { messageOf } from '@detent/replay/internal';

interface Place {
  readonly file: string;
  readonly line: number | undefined;
}

/** What Vite, its compilers and its plugins add to an error. */
interface CompileError {
  readonly id?: string;
  readonly loc?: { readonly file?: string; readonly line?: number };
  readonly errors?: readonly (CompileError & {
    readonly message?: string;
    readonly text?: string;
    readonly location?: CompileError['loc'];
  })[];
}

// How jiti, Node and Vite each name a missing import, and then the file that has it.
const MISSING = [
  /^Cannot find module '(.+?)'\s+Require stack:\s+- (.+)/,
  /^Cannot find (?:module|package) '(.+?)' imported from '?(.+?)'?$/m,
  /^Failed to load url (\S+) .*? in (.+)\. Does the file exist/,
  /^Failed to resolve import "(.+?)" from "(.+?)"/,
];
const OWN_FRAME = /[\\/]dist[\\/](cli|chunk-\w+)\.c?js:/;
const JITI_SYNTAX = /^(\w+: [^]*?)\s+\n (.+):(\d+):\d+$/;

/** Why a module did not load, and the file and the line at fault. */
export function describeLoadFailure(error: unknown): string {
  const message = stripVTControlCharacters(messageOf(error));
  const [, specifier, importer] = MISSING.map((form) => form.exec(message)).find(Boolean) ?? [];
  if (specifier && importer) {
    const line = lineOf(specifier, importer);
    return `Cannot find module '${specifier}', imported by ${spell({ file: importer, line })}.`;
  }

  const [, problem, file, line] = JITI_SYNTAX.exec(message) ?? [];
  if (problem && file) return faultAt(problem, { file, line: Number(line) });

  const whole = Object(error) as CompileError;
  const [first] = Array.isArray(whole.errors) ? (whole.errors as CompileError['errors'] & {}) : [];
  const loc = first?.loc ?? first?.location ?? whole.loc;
  const compiled = loc?.file ?? whole.id;
  if (typeof compiled === 'string') {
    const text = stripVTControlCharacters(first?.text ?? first?.message ?? message);
    return faultAt(withoutCodeFrame(text), { file: compiled, line: loc?.line });
  }
  return oneLine(message) + thrownWhere({ stack: framesOutsideDetent(error) });
}

const oneLine = (text: string): string => text.trim().replace(/\s*\n\s*/g, ' ');

const withoutCodeFrame = (text: string): string => text.replace(/\n\s*(╭|\d+ *[:|])[^]*/, '');

const faultAt = (problem: string, place: Place): string =>
  `${oneLine(problem)}\nThe fault is in ${spell(place)}.`;

function spell({ file, line }: Place): string {
  // Vite gives some paths from the project's root.
  const path = existsSync(file) ? relative('.', file) : file.replace(/^\//, '');
  return line ? `${path}, line ${line}` : path;
}

function lineOf(specifier: string, file: string): number | undefined {
  if (!existsSync(file)) return undefined;
  const quoted = [`'${specifier}'`, `"${specifier}"`];
  const lines = readFileSync(file, 'utf8').split(/\r\n?|\n/);
  return lines.findIndex((line) => quoted.some((text) => line.includes(text))) + 1 || undefined;
}

/** A Detent that is linked, and not installed, would otherwise pass for the user's code. */
function framesOutsideDetent(error: unknown): string {
  const frames = String((error as Error | null | undefined)?.stack).split('\n');
  return frames.filter((frame) => !OWN_FRAME.test(frame)).join('\n');
}
