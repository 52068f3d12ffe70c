import type { Job } from '../../src/base/job.js';
import type { Notification, TextChain } from '../../src/kernel/managers/chains.js';
import { failed, type Failure } from '../../src/kernel/status.js';
import { uint32, type Arguments } from '../../src/shell/arguments.js';
import type { Action, Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import type { Reply } from './directive.js';
import { ObjectKind, tasks } from './object-kind.js';
import { writeTable } from './table.js';

const chains = new ObjectKind<TextChain>('chain', (kernel) => kernel.chains.table);

function notificationOf(shell: Shell, args: Arguments): Notification | Failure | undefined {
  if (!args.has('TASK')) return undefined;
  const events = args.integer('EVENTS', uint32);
  const task = tasks.find(shell, args.text('TASK'));
  return failed(task) ? task : { task, events };
}

function addition(end: 'append' | 'prepend', place: string): Action {
  return chains.action(
    {
      name: end,
      summary: `add a node at the ${place}; send EVENTS to TASK if the chain was empty`,
      usage: 'NAME TEXT [TASK EVENTS]',
      complete: { TASK: tasks.complete },
    },
    (item, shell, args) => {
      const notification = notificationOf(shell, args);
      if (typeof notification === 'string') return notification;
      return shell.kernel.chains.add(item, end, args.text('TEXT'), notification);
    },
  );
}

export const chain: Command = {
  name: 'chain',
  topic: 'kernel',
  summary: 'list, create and use chains: doubly linked lists',
  details: 'A node is known by its text. Of several with the same text, the oldest is meant.',
  examples: ['chain create JOBS', 'chain append JOBS first SELF 0x1', 'chain wait JOBS 0x1'],
  run: (shell) =>
    writeTable(shell, 'NAME NODES FIRST LAST', shell.kernel.chains.table, ({ name, nodes }) => [
      name,
      nodes.length,
      nodes.first?.item.text ?? '-',
      nodes.last?.item.text ?? '-',
    ]),
  subcommands: [
    chains.creation({ summary: 'create an empty chain' }, (name, { kernel }) => kernel.chains.create(name)),
    addition('append', 'end'),
    addition('prepend', 'front'),
    chains.action(
      { name: 'insert', summary: 'add a node after the node AFTER', usage: 'NAME AFTER TEXT' },
      (item, { kernel }, args) => kernel.chains.insertAfter(item, args.text('AFTER'), args.text('TEXT')),
    ),
    chains.action(
      { name: 'extract', summary: 'take a node off', usage: 'NAME TEXT' },
      (item, { kernel }, args) => kernel.chains.extract(item, args.text('TEXT')),
    ),
    chains.action(
      {
        name: 'get',
        summary: 'take and print the first node; send EVENTS to TASK if none is left',
        usage: 'NAME [TASK EVENTS]',
        complete: { TASK: tasks.complete },
      },
      (item, shell, args) => {
        const notification = notificationOf(shell, args);
        return typeof notification === 'string' ? notification : shell.kernel.chains.get(item, notification);
      },
    ),
    chains.action(
      {
        name: 'wait',
        summary: 'take and print the first node, waiting for all of EVENTS while there is none',
        usage: 'NAME EVENTS [TICKS]',
      },
      (item, { kernel }, args) =>
        kernel.chains.getWithWait(
          item,
          args.integer('EVENTS', uint32),
          args.integer('TICKS', { ...uint32, fallback: 0 }),
        ),
    ),
    chains.action(
      {
        name: 'show',
        summary: 'print the nodes, one a line',
        options: { '-r': 'from the last to the first' },
      },
      function* ({ nodes }, shell, args): Job<Reply> {
        const texts = Array.from(nodes, ({ text }) => text);
        yield* shell.writeLines(args.has('-r') ? texts.reverse() : texts);
        return 'RTEMS_SUCCESSFUL';
      },
    ),
    chains.action(
      {
        name: 'iterate',
        summary: 'put an iterator before the first node',
        usage: 'NAME ITERATOR',
        options: { '-r': 'after the last node, to go backward' },
        details: 'An iterator stays valid when nodes come and go, even the one that it is at.',
      },
      (item, { kernel }, args) => kernel.chains.iterate(item, args.text('ITERATOR'), args.has('-r')),
    ),
    chains.action(
      {
        name: 'next',
        summary: 'move an iterator on, and print its node; RTEMS_UNSATISFIED at the end',
        usage: 'NAME ITERATOR',
      },
      (item, { kernel }, args) => kernel.chains.next(item, args.text('ITERATOR')),
    ),
    chains.action(
      { name: 'forget', summary: 'destroy an iterator', usage: 'NAME ITERATOR' },
      (item, _, args) =>
        item.iterators.delete(args.text('ITERATOR')) ? 'RTEMS_SUCCESSFUL' : 'RTEMS_INVALID_NAME',
    ),
    chains.deletion('delete a chain with its nodes', (item, kernel) => kernel.chains.delete(item)),
  ],
};
