import { parseArgs } from 'node:util';
import { nearest } from '@detent/core/internal';
import { UsageError } from '@detent/replay/internal';

export interface Option {
  /** What the help calls its value. A switch has none. */
  value?: string;
  required?: boolean;
  help: string;
}

/** A command line that has been checked against its command. */
export interface Invocation {
  /** The path of the log, or `-` for standard input. */
  log: string;
  has(option: string): boolean;
  value(option: string): string | undefined;
  values(option: string): string[];
  /** The option as a number of actions, which must be `least` or more. */
  count(option: string, least: number): number | undefined;
}

/** Every command takes one log, and options. */
export interface Command {
  name: string;
  summary: string;
  options: Record<string, Option>;
  /** Resolves with the exit code. */
  run(invocation: Invocation): Promise<number>;
}

export function readInvocation(command: Command, args: string[]): Invocation {
  const options = Object.fromEntries(
    Object.entries(command.options).map(([name, { value }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const) },
    ]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const refuse = (problem: string): UsageError =>
    new UsageError(`${problem}\nUsage: ${usage(command)}`);

  const given = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(options, name)) {
      const meant = nearest(name, Object.keys(options));
      throw refuse(`There is no option ${rawName}.${meant ? ` Did you mean --${meant}?` : ''}`);
    }
    const wanted = command.options[name]!.value;
    if (wanted && (!value || (!inlineValue && value.startsWith('--')))) {
      throw refuse(`${rawName} needs a value: ${rawName} ${wanted}`);
    }
    if (!wanted && value !== undefined) throw refuse(`${rawName} takes no value.`);
    given.set(name, [...(given.get(name) ?? []), value ?? '']);
  }

  if (positionals.length > 1) throw refuse(`Give one log, not ${positionals.join(' and ')}.`);
  if (!positionals.length && process.stdin.isTTY) throw refuse('Name the log to read.');
  for (const [name, { required, value }] of Object.entries(command.options)) {
    if (required && !given.has(name)) throw refuse(`--${name} ${value} is missing.`);
  }
  return {
    log: positionals[0] ?? '-',
    has: (option) => given.has(option),
    value: (option) => given.get(option)?.at(-1),
    values: (option) => given.get(option) ?? [],
    count(option, least) {
      const text = given.get(option)?.at(-1);
      if (text === undefined) return undefined;
      if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
      throw new UsageError(`--${option} takes a whole number from ${least} up, and not ${text}.`);
    },
  };
}

export function usage({ name, options }: Command): string {
  const required = Object.entries(options).filter(([, option]) => option.required);
  return ['detent', name, 'LOG', ...required.map(spellOption), '[options]'].join(' ');
}

export function spellOption([name, { value }]: [string, Option]): string {
  return value ? `--${name} ${value}` : `--${name}`;
}
