// What the commands of all managers share: reporting a directive's status and value.

import { hex32 } from '../../src/base/format.js';
import { isJob, type Job } from '../../src/base/job.js';
import { failed, statusCode, type Outcome, type Status, type Timeout } from '../../src/kernel/status.js';
import { uint32, type Arguments } from '../../src/shell/arguments.js';
import type { Action } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';

/** A status, or the value of a directive that succeeded. */
export type Reply = Status | number | { readonly text: string };

/** What a person at a terminal is told after a status. */
export type Hints = Partial<Record<Status, string>>;

export type Declaration = Omit<Action, 'run'> & { readonly hints?: Hints };

/** Prints a failure or a value, and gives the exit status. */
function conclude(shell: Shell, reply: Reply, hints: Hints | undefined): number {
  if (reply === 'RTEMS_SUCCESSFUL') return 0;
  if (typeof reply !== 'string') {
    shell.value(typeof reply === 'number' ? reply : reply.text);
    return 0;
  }
  shell.warn(reply);
  if (hints?.[reply]) shell.hint(hints[reply]);
  shell.outcome.error = reply;
  return statusCode(reply);
}

/** A command that calls a directive. If that lets a more important task run, it runs before the command ends. */
export function directive(
  { hints, ...declaration }: Declaration,
  call: (shell: Shell, args: Arguments) => Reply | Job<Reply>,
): Action {
  return {
    ...declaration,
    *run(shell, args): Job<number> {
      const result = call(shell, args);
      const reply = isJob(result) ? yield* result : result;
      if (shell.kernel.dispatchNeeded) yield;
      return conclude(shell, reply, hints);
    },
  };
}

/** Ids, addresses and event sets print as `0x%08x`. */
export function hexWord(outcome: Outcome<number>): Reply {
  return failed(outcome) ? outcome : { text: hex32(outcome) };
}

/** Reads the operand TIMEOUT: ticks, or `nowait`. 0 or none waits for ever. */
export function timeoutOf(args: Arguments): Timeout {
  return args.optional('TIMEOUT') === 'nowait'
    ? 'nowait'
    : args.integer('TIMEOUT', { ...uint32, fallback: 0 });
}

export const TIMEOUT_HELP =
  "TIMEOUT is a number of ticks or 'nowait'. Without it, or with 0, the wait has no end.";
