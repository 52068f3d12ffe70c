import type { Barrier } from '../../src/kernel/managers/barriers.js';
import { formatId } from '../../src/kernel/objects.js';
import { uint32 } from '../../src/shell/arguments.js';
import type { Command } from '../../src/shell/command.js';
import { identAction, ObjectKind } from './object-kind.js';
import { writeTable } from './table.js';

const barriers = new ObjectKind<Barrier>('barrier', (kernel) => kernel.barriers.table);

export const barrier: Command = {
  name: 'barrier',
  topic: 'kernel',
  summary: 'list, create and use barriers',
  examples: ['barrier create GO 2', 'barrier wait GO'],
  run: (shell) =>
    writeTable(
      shell,
      'ID NAME RELEASE WAITING',
      shell.kernel.barriers.table,
      ({ id, name, count, queue }) => [
        formatId(id),
        name,
        count === undefined ? 'manual' : `at ${count}`,
        queue
          .list()
          .map((task) => task.name)
          .join(' ') || '-',
      ],
    ),
  subcommands: [
    barriers.creation(
      {
        summary: 'create a barrier that opens when COUNT tasks wait, or only by hand',
        usage: 'NAME [COUNT]',
      },
      (name, { kernel }, args) =>
        kernel.barriers.create(name, args.has('COUNT') ? args.integer('COUNT', uint32) : undefined),
    ),
    barriers.action(
      { name: 'wait', summary: 'wait until the barrier opens, or for at most TICKS', usage: 'NAME [TICKS]' },
      (item, { kernel }, args) =>
        kernel.barriers.wait(item, args.integer('TICKS', { ...uint32, fallback: 0 })),
    ),
    barriers.action(
      { name: 'release', summary: 'open the barrier, and print how many waited' },
      (item, shell) => shell.kernel.barriers.release(item),
    ),
    barriers.deletion('delete a barrier; waiters get RTEMS_OBJECT_WAS_DELETED', (item, kernel) =>
      kernel.barriers.delete(item),
    ),
    identAction(barriers),
  ],
};
