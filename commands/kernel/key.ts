import type { Key } from '../../src/kernel/managers/keys.js';
import { formatId } from '../../src/kernel/objects.js';
import { failed } from '../../src/kernel/status.js';
import type { Command } from '../../src/shell/command.js';
import { identAction, ObjectKind, tasks } from './object-kind.js';
import { writeTable } from './table.js';

const keys = new ObjectKind<Key>('key', (kernel) => kernel.keys.table);

function rowsOf({ id, name, values }: Key): string[][] {
  const pairs = Array.from(values, ([task, { text }]) => [task.name, text]);
  return (pairs.length > 0 ? pairs : [['-', '-']]).map((pair) => [formatId(id), name, ...pair]);
}

export const key: Command = {
  name: 'key',
  topic: 'kernel',
  summary: 'list, create and use keys, for which each task has its own value',
  details: "These are POSIX keys, which replaced notepads. A task's values go when it ends or restarts.",
  examples: ['key create ROLE', 'key set ROLE operator', 'key get ROLE'],
  run: (shell) =>
    writeTable(shell, 'ID NAME TASK VALUE', [...shell.kernel.keys.table].flatMap(rowsOf), (row) => row),
  subcommands: [
    keys.creation({ summary: 'create a key' }, (name, { kernel }) => kernel.keys.create(name)),
    keys.action(
      { name: 'set', summary: "set the calling task's value, or take it away", usage: 'NAME [VALUE]' },
      (item, { kernel }, args) => kernel.keys.set(item, args.optional('VALUE')),
    ),
    keys.action(
      {
        name: 'get',
        summary: "print the calling task's value, or TASK's; RTEMS_NOT_DEFINED if it has none",
        usage: 'NAME [TASK]',
        complete: { TASK: tasks.complete },
      },
      (item, shell, args) => {
        const task = args.has('TASK') ? tasks.find(shell, args.text('TASK')) : shell.kernel.executing;
        return failed(task) ? task : (item.values.get(task) ?? 'RTEMS_NOT_DEFINED');
      },
    ),
    keys.deletion("delete a key with every task's value", (item, kernel) => kernel.keys.delete(item)),
    identAction(keys),
  ],
};
