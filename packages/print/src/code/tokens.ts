// Enough of TypeScript's syntax to find a declaration. It must be quick and synchronous, and load
// no compiler, because a failure's message is made with it.

/** A word, a literal or a sign; or a pair of brackets, whose `text` is the opening one. */
export interface Token {
  readonly text: string;
  readonly start: number;
  end: number;
  readonly startsLine: boolean;
  readonly inside?: Token[];
}

const PATTERN = new RegExp(
  [
    /\/\/.*|\/\*[^]*?\*\//,
    /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\[^]|[^`\\])*`/,
    /(?<=[(,=:!&|] ?)\/(?:\\.|\[[^\]\n]*\]|[^/\\\n[])+\//,
    /[\p{ID_Continue}$]+|=>|\|\||&&|\S/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

const OPENERS: Record<string, string> = { ')': '(', ']': '[', '}': '{', '>': '<' };

export function tokenize(source: string): Token[] {
  const top: Token[] = [];
  const open: Token[] = [];
  let previousEnd = 0;
  for (const { 0: text, index: start } of source.matchAll(PATTERN)) {
    if (/^\/[/*]/.test(text)) continue;
    const startsLine = source.slice(previousEnd, start).includes('\n');
    const end = start + text.length;
    // With a space before it, `<` compares.
    const opens = /^[([{]$/.test(text) || (text === '<' && /[\w$]/.test(source[start - 1] ?? ''));
    const closed = open.findLastIndex((token) => token.text === OPENERS[text]);
    previousEnd = end;
    if (closed >= 0 && (text !== '>' || closed === open.length - 1)) {
      for (const token of open.splice(closed)) token.end = end;
    } else {
      const token = { text, start, end, startsLine, inside: opens ? [] : undefined };
      (open.at(-1)?.inside ?? top).push(token);
      if (opens) open.push(token);
    }
  }
  return top;
}

/** Each run of tokens at one level, with the bracket that it is in. */
export function* levelsOf(
  tokens: readonly Token[],
  bracket = '',
): Generator<[readonly Token[], string]> {
  yield [tokens, bracket];
  for (const { inside, text } of tokens) if (inside) yield* levelsOf(inside, text);
}

export function split(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === separator) parts.push([]);
    else parts.at(-1)!.push(token);
  }
  return parts.filter((part) => part.length > 0);
}

/** The type or the value that starts at `from`, up to a comma, a semicolon or the next statement. */
export function phraseAt(tokens: readonly Token[], from: number): Token[] {
  let to = from;
  for (; to < tokens.length; to++) {
    const { text, startsLine } = tokens[to]!;
    const goesOn = to === from || /^[|&]$/.test(text) || /^([|&]|as)$/.test(tokens[to - 1]!.text);
    if (text === ',' || text === ';' || (startsLine && !goesOn)) break;
  }
  return tokens.slice(from, to);
}

/** The text of a string literal. Escapes are rare in a type, and are left as they are. */
export function stringOf(token: Token | undefined): string | undefined {
  return token && /^(['"`])[^]*\1$/.test(token.text) ? token.text.slice(1, -1) : undefined;
}

/** The members `name: …` and `name?: …` of one level. */
export function* membersOf(
  tokens: readonly Token[],
): Generator<{ name: string; isOptional: boolean; phrase: Token[] }> {
  for (const [at, { text }] of tokens.entries()) {
    if (text !== ':') continue;
    const isOptional = tokens[at - 1]?.text === '?';
    const key = tokens[at - (isOptional ? 2 : 1)];
    if (key)
      yield { name: stringOf(key) ?? key.text, isOptional, phrase: phraseAt(tokens, at + 1) };
  }
}
