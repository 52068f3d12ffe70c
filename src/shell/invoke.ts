import { messageOf, UserError, VerbatimError } from '../base/errors.js';
import { alternatives } from '../base/format.js';
import { Interrupted, isJob, type Job } from '../base/job.js';
import { nearest } from '../base/nearest.js';
import { Arguments, UsageError } from './arguments.js';
import { mayRun } from './command-table.js';
import type { Action } from './command.js';
import { describeAction } from './help.js';
import { BrokenPipe } from './pipe.js';
import { scriptCall } from './script-file.js';
import type { Shell } from './shell.js';
import { signatureOf, synopsis } from './signature.js';

/** RTEMS's commands fail with -1, which is 255 as an exit status. */
export const STOCK_FAILURE = 255;
const INTERNAL_ERROR = 70;

export interface Resolved {
  readonly action: Action;
  /** The words that led to it, such as `i2c read`. */
  readonly path: string;
  readonly rest: readonly string[];
}

/** Follows the words into a command's subcommands. */
export function resolve(action: Action, path: string, words: readonly string[]): Resolved {
  const subcommand = action.subcommands?.find(({ name }) => name === words[0]);
  return subcommand
    ? resolve(subcommand, `${path} ${words[0]}`, words.slice(1))
    : { action, path, rest: words };
}

function unknownSubcommand({ action, path, rest: [word] }: Resolved): UserError {
  const names = action.subcommands?.map(({ name }) => name) ?? [];
  if (word === undefined) return new UserError(`needs ${alternatives(names)}; see 'help ${path}'`);
  const guess = nearest(word, names);
  return new UserError(
    `unknown subcommand '${word}'; ${guess ? `did you mean '${guess}'?` : `see 'help ${path}'`}`,
  );
}

function asksForHelp(shell: Shell, { action, rest }: Resolved): boolean {
  if (shell.strict || rest.length !== 1) return false;
  if (rest[0] === '--help') return action.name !== 'echo';
  return rest[0] === '-h' && !action.raw && !signatureOf(action).options.has('-h');
}

function* runAction(shell: Shell, resolved: Resolved, calledAs: string): Job<number> {
  const { action, path, rest } = resolved;
  if (asksForHelp(shell, resolved)) {
    shell.printLines(describeAction(path, action, shell.columns));
    return 0;
  }
  const meantSubcommand = action.subcommands && !action.raw && !action.usage && /^[^-]/.test(rest[0] ?? '');
  if (!action.run || meantSubcommand) throw unknownSubcommand(resolved);
  const result = action.run(shell, new Arguments(action, rest, calledAs));
  return (isJob(result) ? yield* result : result) || 0;
}

/** Prints a failure to the shell that caused it, and gives its status. Only Ctrl-C and SIGPIPE pass. */
export function report(shell: Shell, error: unknown, path?: string): number {
  if (error instanceof Interrupted || error instanceof BrokenPipe) throw error;
  const expected = error instanceof UserError;
  const message = expected ? error.message : `internal error: ${messageOf(error)}`;
  shell.warn(path === undefined || error instanceof VerbatimError ? message : `${path}: ${message}`);
  if (!expected) shell.target.failed.emit(error);
  shell.outcome.error = error;
  return expected ? error.status & 0xff : INTERNAL_ERROR;
}

/** Runs the command or the script that the first word names, and returns its exit status. */
export function* invoke(shell: Shell, [name, ...words]: readonly string[]): Job<number> {
  const entry = shell.commands.findFor(shell.files, name);
  let resolved: Resolved | undefined;
  try {
    if (entry && !mayRun(entry, shell.files))
      throw new VerbatimError(`${name}: Permission denied`, STOCK_FAILURE);
    const [command, rest] = entry ? [entry.command, words] : yield* scriptCall(shell, name);
    resolved = resolve(command, name, rest);
    return (yield* runAction(shell, resolved, name)) & 0xff;
  } catch (error) {
    if (error instanceof UsageError && resolved) {
      error.message += `; usage: ${synopsis(resolved.path, resolved.action)}`;
    }
    return report(shell, error, resolved?.path ?? name);
  }
}
