import { nearest } from '@detent/core/internal';
import { UsageError } from '@detent/replay/internal';
import { version } from '../../../package.json';
import { readInvocation } from './command';
import { commands } from './commands';
import { explainFailure } from './failure';
import { commandHelp, overview } from './help';
import { print, printAside } from './terminal';

/** Runs a command line, and resolves with the exit code. */
export async function run([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    printAside(overview(commands));
    return 2;
  }
  if (name === '--version' || name === '-v') return show(version);
  if (name === 'help' && args[0]) return run([args[0], '--help']);
  if (name === 'help' || isHelp(name)) return show(overview(commands));

  let log = '-';
  try {
    const command = commands.find((each) => each.name === name);
    if (!command) throw unknownCommand(name);
    if (args.some(isHelp)) return show(commandHelp(command));
    const invocation = readInvocation(command, args);
    log = invocation.log;
    return await command.run(invocation);
  } catch (error) {
    const { message, exitCode } = explainFailure(error, log);
    printAside(`detent: ${message}`);
    return exitCode;
  }
}

function isHelp(argument: string): boolean {
  return argument === '--help' || argument === '-h';
}

function show(text: string): number {
  print(text);
  return 0;
}

function unknownCommand(name: string): UsageError {
  const names = commands.map((command) => command.name);
  const meant = nearest(name, names);
  const advice = meant ? `Did you mean ${meant}?` : `The commands are ${names.join(', ')}.`;
  return new UsageError(`There is no command ${name}. ${advice}`);
}
