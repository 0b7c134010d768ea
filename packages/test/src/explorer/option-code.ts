import { levelsOf, split, type Token, tokenize } from '@detent/print/internal';
import type { CallSite } from '../failure';
import { readSource, typeScriptFileOf } from '../sources';

/** The function as it ran, less what Vite does to imported names. */
function runningCode(name: string, option: unknown): string {
  const code = String(option)
    .replace(/\(0, ?__vi\w*_import_\d+__\.([\w$]+)\)/g, '$1')
    .replace(/__vi\w*_import_\d+__\./g, '')
    .replaceAll('\t', '  ');
  const method = code.match(/^(?!function\b|async\b)[\w$]+(?=\s*\()/)?.[0];
  return method ? name + code.slice(method.length) : `${name}: ${code}`;
}

/** The names and the comparisons in some code, less the numbers that a compiler adds to names. */
function gistOf(tokens: readonly Token[]): string[] {
  return tokens
    .flatMap(({ text, inside }) => (inside ? gistOf(inside) : [text.replace(/(?<=\D)\d+$/, '')]))
    .filter(
      (text) => /^([a-z$][\w$]*|[=<>+!]|&&|\|\|)$/i.test(text) && !/^(void|undefined)$/.test(text),
    );
}

function contains(whole: readonly string[], part: readonly string[]): boolean {
  let found = 0;
  for (const word of whole) if (word === part[found]) found += 1;
  return found === part.length;
}

/** The option as it stands in the call of `explore`, with the types that compiling took out. */
function writtenCode(name: string, running: string, site: CallSite): string | undefined {
  const file = typeScriptFileOf(site);
  const source = file && readSource(file);
  if (!source) return undefined;
  const line = Number(/(\d+):\d+$/.exec(site.place)?.[1]);
  const callStart = source.split('\n', line - 1).join('\n').length;
  const gist = gistOf(tokenize(running));
  const options = [...levelsOf(tokenize(source))]
    .flatMap(([tokens, bracket]) => (bracket === '{' ? split(tokens, ',') : []))
    .filter((option) => option[0]!.text === name)
    .sort((a, b) => a[0]!.start - b[0]!.start);
  // In the call, or else in the options that are declared above it.
  const at = options.findIndex(([first]) => first!.start >= callStart);
  const nearest = at < 0 ? [options.at(-1)] : [options[at], options[at - 1]];
  const option = nearest.find((each) => each && contains(gistOf(each), gist));
  if (!option) return undefined;
  const { start } = option[0]!;
  const margin = /^[ \t]*/.exec(source.slice(source.lastIndexOf('\n', start) + 1))![0];
  return source
    .slice(start, option.at(-1)!.end)
    .replaceAll('\r', '')
    .replaceAll(`\n${margin}`, '\n');
}

/** One of the user's options, for the printed test to repeat. */
export function optionCode(name: string, option: unknown, site: CallSite): string {
  const running = runningCode(name, option);
  const margin = running.match(/\n( *)[^\n]*$/)?.[1] ?? '';
  return writtenCode(name, running, site) ?? running.replaceAll(`\n${margin}`, '\n');
}
