import { spellOption, usage, type Command } from './command';

const LOG = 'LOG is an action log or a Redux DevTools export, gzipped or not; - is standard input.';
const EXIT_CODES =
  'Exit codes: 0 fine, 1 the replay diverged or threw, 2 bad usage or an unreadable log.';

export function overview(commands: readonly Command[]): string {
  return paragraphs(
    'Usage: detent COMMAND LOG --feature FILE#NAME [options]',
    table(
      'Commands:',
      commands.map(({ name, summary }) => [name, summary]),
    ),
    table('Options:', [
      ['-h, --help', "Show this, or after a command that command's options"],
      ['-v, --version', 'Show the version'],
    ]),
    'Example: detent replay bug.jsonl --feature src/app.ts#App --diff',
    `${LOG}\n${EXIT_CODES}`,
  );
}

export function commandHelp(command: Command): string {
  const rows = Object.entries(command.options).map((option) => [
    spellOption(option),
    option[1].help,
  ]);
  return paragraphs(
    `Usage: ${usage(command)}`,
    `${command.summary}.`,
    table('Options:', rows),
    `${LOG}\n${EXIT_CODES}`,
  );
}

function paragraphs(...texts: string[]): string {
  return texts.join('\n\n');
}

function table(title: string, rows: string[][]): string {
  const width = Math.max(...rows.map(([name]) => name!.length));
  return [title, ...rows.map(([name, text]) => `  ${name!.padEnd(width)}  ${text}`)].join('\n');
}
