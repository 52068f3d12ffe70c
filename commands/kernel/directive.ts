// What the commands of all managers share: finding an object, and reporting a directive's status and value.

import { hex } from '../../src/base/format.js';
import { isJob, type Job } from '../../src/base/job.js';
import { parseInteger } from '../../src/base/numbers.js';
import type { Kernel } from '../../src/kernel/kernel.js';
import { isObjectName, type Directory, type KernelObject } from '../../src/kernel/objects.js';
import {
  failed,
  statusCode,
  UINT32_MAX,
  type Outcome,
  type Status,
  type Timeout,
} from '../../src/kernel/status.js';
import type { Thread } from '../../src/kernel/thread.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Action, Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';

/** A status, or the value of a directive that succeeded. */
export type Reply = Status | number | { readonly text: string };

type Declaration = Omit<Action, 'run'>;

export const uint32 = { max: UINT32_MAX } as const;

/** Prints a failure or a value, and gives the exit status. */
function conclude(shell: Shell, reply: Reply): number {
  if (reply === 'RTEMS_SUCCESSFUL') return 0;
  if (typeof reply !== 'string') {
    shell.value(typeof reply === 'number' ? reply : reply.text);
    return 0;
  }
  shell.warn(reply);
  shell.outcome.error = reply;
  return statusCode(reply);
}

/** A command that calls a directive. If that lets a more important task run, it runs before the command ends. */
export function directive(
  declaration: Declaration,
  call: (shell: Shell, args: Arguments) => Reply | Job<Reply>,
): Action {
  return {
    ...declaration,
    *run(shell, args): Job<number> {
      const result = call(shell, args);
      const reply = isJob(result) ? yield* result : result;
      if (shell.kernel.dispatchNeeded) yield;
      return conclude(shell, reply);
    },
  };
}

/** An id is written as the listings show it, or as a C number. */
function parseId(word: string): number | undefined {
  return /^[\da-f]{8}$/i.test(word) ? parseInt(word, 16) : parseInteger(word);
}

/** One manager's objects, and the subcommands that act on them by NAME. */
export class ObjectKind<Item extends { readonly name: string }> {
  readonly complete: Completer = (shell) => Array.from(this.directory(shell.kernel), ({ name }) => name);

  constructor(
    readonly noun: string,
    readonly directory: (kernel: Kernel) => Directory<Item>,
    private readonly self?: (kernel: Kernel) => Outcome<Item>,
  ) {}

  find(kernel: Kernel, word: string): Outcome<Item> {
    if (this.self && word === 'SELF') return this.self(kernel);
    const directory = this.directory(kernel);
    if (isObjectName(word)) return directory.ident(word) ?? 'RTEMS_INVALID_NAME';
    const id = parseId(word);
    return id === undefined ? 'RTEMS_INVALID_NAME' : (directory.get?.(id) ?? 'RTEMS_INVALID_ID');
  }

  /** A subcommand whose first operand names one of these objects. */
  action(
    declaration: Declaration,
    call: (item: Item, shell: Shell, args: Arguments) => Reply | Job<Reply>,
  ): Action {
    const usage = declaration.usage ?? 'NAME';
    const operand = usage.split(' ')[0];
    const complete = { [operand]: this.complete, ...declaration.complete };
    return directive({ ...declaration, usage, complete }, (shell, args) => {
      const item = this.find(shell.kernel, args.text(operand));
      return failed(item) ? item : call(item, shell, args);
    });
  }

  creation(
    declaration: Omit<Declaration, 'name'>,
    create: (name: string, shell: Shell, args: Arguments) => Outcome<Item>,
  ): Action {
    return directive({ name: 'create', usage: 'NAME', ...declaration }, (shell, args) =>
      shell.kernel.allocator.holding<Reply>(() => {
        const item = create(args.text('NAME'), shell, args);
        return failed(item) ? item : 'RTEMS_SUCCESSFUL';
      }),
    );
  }

  deletion(summary: string, remove: (item: Item, kernel: Kernel) => Status): Action {
    return this.action({ name: 'delete', summary }, (item, { kernel }, args) =>
      kernel.allocator.holding<Reply>(() =>
        // Another task may have deleted it while this one waited for the allocator.
        this.find(kernel, args.text('NAME')) === item ? remove(item, kernel) : 'RTEMS_INVALID_ID',
      ),
    );
  }
}

export function identAction<Item extends KernelObject>(kind: ObjectKind<Item>): Action {
  return kind.action({ name: 'ident', summary: `print the ${kind.noun}'s id` }, ({ id }) => hexWord(id));
}

export const tasks = new ObjectKind<Thread>(
  'task',
  (kernel) => kernel.tasks.table,
  ({ executing }) => (executing.kind === 'service' ? 'RTEMS_CALLED_FROM_ISR' : executing),
);

/** Ids, addresses and event sets print as `0x%08x`. */
export function hexWord(outcome: Outcome<number>): Reply {
  return failed(outcome) ? outcome : { text: `0x${hex(outcome, 8)}` };
}

/** Reads the operand TIMEOUT: ticks, or `nowait`. 0 or none waits for ever. */
export function timeoutOf(args: Arguments): Timeout {
  return args.optional('TIMEOUT') === 'nowait'
    ? 'nowait'
    : args.integer('TIMEOUT', { ...uint32, fallback: 0 });
}

export const TIMEOUT_HELP =
  "TIMEOUT is a number of ticks or 'nowait'. Without it, or with 0, the wait has no end.";
