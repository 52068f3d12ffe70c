import type { Semaphore, SemaphoreAttributes } from '../../src/kernel/managers/semaphores.js';
import { failed } from '../../src/kernel/status.js';
import { uint32, type Arguments } from '../../src/shell/arguments.js';
import type { Command } from '../../src/shell/command.js';
import { TIMEOUT_HELP, timeoutOf } from './directive.js';
import { listingCommand } from './listing-command.js';
import { listings } from './listings.js';
import { identAction, ObjectKind, schedulers } from './object-kind.js';

const semaphores = new ObjectKind<Semaphore>('semaphore', (kernel) => kernel.semaphores.table);

const KINDS = { '-c': 'counting', '-b': 'binary', '-s': 'simple' } as const;

function attributesOf(args: Arguments): SemaphoreAttributes {
  const protocol = args.oneOf('-C', '-M');
  return {
    kind: KINDS[args.oneOf('-c', '-b', '-s') ?? '-c'],
    byPriority: args.oneOf('-f', '-p') === '-p',
    inherit: args.has('-i'),
    ceiling: protocol && args.integer(protocol, uint32),
    mrsp: protocol === '-M',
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
          '-M CEILING': "MrsP, with that ceiling in the caller's scheduler; needs -b -p",
          '-V COUNT': 'the count to start with: 1 with -b, else 0',
        },
      },
      (name, { kernel }, args) => {
        const count = args.integer('-V', { ...uint32, fallback: Number(args.has('-b')) });
        return kernel.semaphores.create(name, count, attributesOf(args));
      },
      {
        RTEMS_INVALID_NAME: 'a name has one to four characters. For a mutex: sem create LOCK -b -p -i',
        RTEMS_NOT_DEFINED: 'a mutex takes one of -i, -C and -M, and with it needs both -b and -p',
        RTEMS_INVALID_NUMBER: 'only a counting semaphore can start above 1',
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
    semaphores.action(
      {
        name: 'ceiling',
        summary: "print a mutex's ceiling, then set a new one",
        usage: 'NAME [PRIORITY]',
        options: { '-s SCHEDULER': "in that scheduler, not the caller's" },
      },
      (semaphore, { kernel }, args) => {
        const instance = args.has('-s')
          ? schedulers.find({ kernel }, args.text('-s'))
          : kernel.executing.instance;
        if (failed(instance)) return instance;
        return kernel.semaphores.setCeiling(
          semaphore,
          instance,
          args.integer('PRIORITY', { ...uint32, fallback: 0 }),
        );
      },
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
