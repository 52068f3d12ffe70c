import type { Semaphore, SemaphoreAttributes } from '../../src/kernel/managers/semaphores.js';
import { uint32, type Arguments } from '../../src/shell/arguments.js';
import type { Command } from '../../src/shell/command.js';
import { TIMEOUT_HELP, timeoutOf } from './directive.js';
import { listingCommand } from './listing-command.js';
import { listings } from './listings.js';
import { identAction, ObjectKind } from './object-kind.js';

const semaphores = new ObjectKind<Semaphore>('semaphore', (kernel) => kernel.semaphores.table);

const KINDS = { '-c': 'counting', '-b': 'binary', '-s': 'simple' } as const;

function attributesOf(args: Arguments): SemaphoreAttributes {
  return {
    kind: KINDS[args.oneOf('-c', '-b', '-s') ?? '-c'],
    byPriority: args.oneOf('-f', '-p') === '-p',
    inherit: args.has('-i'),
    ceiling: args.has('-C') ? args.integer('-C', uint32) : undefined,
  };
}

export const sem: Command = listingCommand(listings.semaphores, {
  name: 'sem',
  topic: 'kernel',
  summary: 'list, create and use semaphores and mutexes',
  examples: ['sem create LOCK -b -p -i', 'sem obtain LOCK 100', 'sem release LOCK'],
  subcommands: [
    semaphores.creation(
      {
        summary: 'create a semaphore',
        options: {
          '-c': 'counting (the default)',
          '-b': 'binary: a mutex, which has an owner and nests',
          '-s': 'simple binary, which anyone may release',
          '-f': 'waiters are served in the order they came (the default)',
          '-p': 'waiters are served by priority',
          '-i': 'priority inheritance; needs -b -p',
          '-C CEILING': 'priority ceiling; needs -b -p',
          '-V COUNT': 'the count to start with: 1 with -b, else 0',
        },
      },
      (name, { kernel }, args) => {
        const count = args.integer('-V', { ...uint32, fallback: Number(args.has('-b')) });
        return kernel.semaphores.create(name, count, attributesOf(args));
      },
    ),
    semaphores.action(
      {
        name: 'obtain',
        summary: 'take a semaphore, or wait for it',
        usage: 'NAME [TIMEOUT]',
        details: TIMEOUT_HELP,
      },
      (semaphore, { kernel }, args) => kernel.semaphores.obtain(semaphore, timeoutOf(args)),
    ),
    semaphores.action(
      { name: 'release', summary: 'give a semaphore to its first waiter, or back' },
      (semaphore, shell) => shell.kernel.semaphores.release(semaphore),
    ),
    semaphores.action(
      { name: 'flush', summary: 'wake all waiters with RTEMS_UNSATISFIED' },
      (semaphore, shell) => shell.kernel.semaphores.flush(semaphore),
    ),
    semaphores.deletion('delete a semaphore that has no owner', (semaphore, kernel) =>
      kernel.semaphores.delete(semaphore),
    ),
    identAction(semaphores),
  ],
});

export const sema: Command = listingCommand(listings.semaphores, {
  name: 'sema',
  topic: 'monitor',
  stock: true,
  summary: 'list semaphores',
  examples: ['sema', 'sema 1a010001'],
});
