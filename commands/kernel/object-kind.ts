import type { Job } from '../../src/base/job.js';
import { parseInteger } from '../../src/base/numbers.js';
import type { Kernel } from '../../src/kernel/kernel.js';
import { isObjectName, type Directory, type KernelObject } from '../../src/kernel/objects.js';
import { failed, type Outcome, type Status } from '../../src/kernel/status.js';
import type { Thread } from '../../src/kernel/thread.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Action, Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { directive, hexWord, type Declaration, type Reply } from './directive.js';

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
