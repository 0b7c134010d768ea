import { visible } from '@detent/print/internal';

/** Line comments, which nothing in the text can end or leave. */
export function comment(text: string, width: number): string[] {
  const lines = ['//'];
  for (const word of visible(text).split(' ')) {
    const line = lines.at(-1)!;
    if (line.length + word.length >= width && line !== '//') lines.push(`// ${word}`);
    else lines[lines.length - 1] = `${line} ${word}`;
  }
  return lines;
}

/** Tools look for their directives in a file's raw text, in strings as well as in comments. */
export function withoutDirectives(code: string): string {
  return code
    .replace(/@(?=(vitest|jest)-|module-tag|ts-|jsx)/g, '\\u0040')
    .replaceAll('sourceMappingURL', 'source\\u004dappingURL');
}
