import { describeBug } from '../base/bugs.js';
import { UserError, VerbatimError } from '../base/errors.js';
import { alternatives } from '../base/format.js';
import { Interrupted, isJob, type Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { nearest } from '../base/nearest.js';
import { Arguments, UsageError } from './arguments.js';
import { mayRun } from './command-table.js';
import type { Action, Status } from './command.js';
import { describeAction } from './help.js';
import { BrokenPipe } from './pipe.js';
import { isExecutable, scriptCall } from './script-file.js';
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
  if (shell.strict || action.foreign || rest.length !== 1) return false;
  if (rest[0] === '--help') return action.name !== 'echo';
  return rest[0] === '-h' && !action.raw && !signatureOf(action).options.has('-h');
}

/** Words that have been matched with a declaration. It holds for as long as they name that command. */
interface Call extends Resolved {
  readonly command: Action;
  args?: Arguments;
}

/** A task's loop passes the same array of words at each lap, and has them parsed once. */
const calls = new WeakMap<readonly string[], Call>();

function prepare(command: Action, words: readonly string[]): Call {
  const known = calls.get(words);
  if (known?.command === command) return known;
  const call = { command, ...resolve(command, words[0], words.slice(1)) };
  if (Object.isFrozen(words)) calls.set(words, call);
  return call;
}

function start(shell: Shell, call: Call, calledAs: string): Job<Status> | Status {
  const { action, path, rest } = call;
  if (!call.args) {
    if (asksForHelp(shell, call)) return shell.printLines(describeAction(path, action, shell.columns));
    const meantSubcommand = action.subcommands && !action.raw && !action.usage && /^[^-]/.test(rest[0] ?? '');
    if (!action.run || meantSubcommand) throw unknownSubcommand(call);
    call.args = new Arguments(action, rest, calledAs);
  }
  return action.run?.(shell, call.args);
}

/** Prints a failure to the shell that caused it, and gives its status. Only Ctrl-C and SIGPIPE pass. */
export function report(shell: Shell, error: unknown, path?: string): number {
  if (error instanceof Interrupted || error instanceof BrokenPipe) throw error;
  const expected = error instanceof UserError;
  const message = expected ? error.message : describeBug(error);
  shell.warn(path === undefined || error instanceof VerbatimError ? message : `${path}: ${message}`);
  if (expected) shell.hint(error.hint);
  else shell.target.failed.emit(error);
  shell.outcome.error = error;
  return expected ? error.status & 0xff : INTERNAL_ERROR;
}

/** Runs the command or the script that the first word names, and returns its exit status. */
export function* invoke(shell: Shell, words: readonly string[]): Job<number> {
  const name = words[0];
  const found = shell.commands.findFor(shell.files, name);
  const entry = found?.command.givesWay && !shell.strict && isExecutable(shell, name) ? undefined : found;
  const leases = shell.buffers.count;
  let call: Call | undefined;
  try {
    if (++shell.running.commands > limits.commandsAtOnce) {
      throw new UserError(
        `more than ${limits.commandsAtOnce} commands run within each other or in pipelines`,
      );
    }
    if (entry && !mayRun(entry, shell.files))
      throw new VerbatimError(`${name}: Permission denied`, STOCK_FAILURE);
    call = entry ? prepare(entry.command, words) : prepare(...(yield* scriptCall(shell, name)));
    const result = start(shell, call, name);
    return ((isJob(result) ? yield* result : result) || 0) & 0xff;
  } catch (error) {
    if (error instanceof UsageError && call) error.message += `; usage: ${synopsis(call.path, call.action)}`;
    return report(shell, error, call?.path ?? name);
  } finally {
    shell.running.commands--;
    shell.buffers.releaseFrom(leases);
  }
}
