import type { Job } from '../../src/base/job.js';
import { parseInteger } from '../../src/base/numbers.js';
import type { Kernel } from '../../src/kernel/kernel.js';
import { isObjectName, type Directory, type KernelObject } from '../../src/kernel/objects.js';
import type { SchedulerInstance } from '../../src/kernel/processors.js';
import { failed, type Outcome, type Status } from '../../src/kernel/status.js';
import type { Thread } from '../../src/kernel/thread.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Action, Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { directive, hexWord, type Declaration, type Hints, type Reply } from './directive.js';

const creationHints: Hints = {
  RTEMS_INVALID_NAME: 'a name has one to four characters',
  RTEMS_TOO_MANY: "'config' shows how many objects of each kind the configuration allows",
};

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

  /** After `local`, a name finds only what the script has created. */
  find(
    { kernel, ownObjects }: Pick<Shell, 'kernel'> & Partial<Pick<Shell, 'ownObjects'>>,
    word: string,
  ): Outcome<Item> {
    if (this.self && word === 'SELF') return this.self(kernel);
    const directory = this.directory(kernel);
    if (isObjectName(word)) {
      const named = ownObjects
        ? [...directory].find((item) => item.name === word && ownObjects.has(item))
        : directory.ident(word);
      return named ?? 'RTEMS_INVALID_NAME';
    }
    const id = parseId(word);
    if (id !== undefined) return directory.get?.(id) ?? 'RTEMS_INVALID_ID';
    // The name of a POSIX thread can be longer than an object's.
    return directory.ident(word) ?? 'RTEMS_INVALID_NAME';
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
      const item = this.find(shell, args.text(operand));
      return failed(item) ? item : call(item, shell, args);
    });
  }

  creation(
    declaration: Omit<Declaration, 'name'>,
    create: (name: string, shell: Shell, args: Arguments) => Outcome<Item>,
    hints: Hints = {},
  ): Action {
    return directive(
      { name: 'create', usage: 'NAME', hints: { ...creationHints, ...hints }, ...declaration },
      (shell, args) =>
        shell.kernel.allocator.holding<Reply>(() => {
          const item = create(args.text('NAME'), shell, args);
          if (failed(item)) return item;
          shell.ownObjects?.add(item);
          return 'RTEMS_SUCCESSFUL';
        }),
    );
  }

  deletion(summary: string, remove: (item: Item, kernel: Kernel) => Status): Action {
    return this.action({ name: 'delete', summary }, (item, shell, args) =>
      shell.kernel.allocator.holding<Reply>(() =>
        // Another task may have deleted it while this one waited for the allocator.
        this.find(shell, args.text('NAME')) === item ? remove(item, shell.kernel) : 'RTEMS_INVALID_ID',
      ),
    );
  }
}

export function identAction<Item extends KernelObject>(kind: ObjectKind<Item>): Action {
  return kind.action({ name: 'ident', summary: `print the ${kind.noun}'s id` }, ({ id }) => hexWord(id));
}

export const tasks = new ObjectKind<Thread>(
  'task',
  ({ tasks: manager }) => ({
    // The threads of other APIs have no names, unless they were given one.
    ident: (name) =>
      manager.table.ident(name) ?? manager.all().find((task) => task.kind === 'task' && task.label === name),
    get: (id) => (manager.get(id)?.kind === 'idle' ? undefined : manager.get(id)),
    [Symbol.iterator]: () => manager.table[Symbol.iterator](),
  }),
  ({ executing }) => (executing.kind === 'service' ? 'RTEMS_CALLED_FROM_ISR' : executing),
);

export const schedulers = new ObjectKind<SchedulerInstance>('scheduler', ({ processors: { instances } }) => ({
  ident: (name) => instances.find((instance) => instance.name === name.trimEnd()),
  get: (id) => instances.find((instance) => instance.id === id),
  [Symbol.iterator]: () => instances.values(),
}));
