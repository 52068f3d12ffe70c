import { textMessage, type MessageQueue } from '../../src/kernel/managers/message-queues.js';
import { uint32 } from '../../src/shell/arguments.js';
import type { Command } from '../../src/shell/command.js';
import { TIMEOUT_HELP, timeoutOf } from './directive.js';
import { listingCommand } from './listing-command.js';
import { listings } from './listings.js';
import { identAction, ObjectKind } from './object-kind.js';

const queues = new ObjectKind<MessageQueue>('queue', (kernel) => kernel.messageQueues.table);

export const queue: Command = listingCommand(listings.messageQueues, {
  name: 'queue',
  topic: 'monitor',
  stock: true,
  summary: 'list, create and use message queues',
  examples: ['queue create Q1 4 32', 'queue send Q1 hello', 'queue receive Q1 nowait'],
  subcommands: [
    queues.creation(
      {
        summary: 'create a queue for COUNT messages of up to SIZE bytes',
        usage: 'NAME COUNT SIZE',
        options: { '-p': 'receivers are served by priority, not in the order they came' },
      },
      (name, { kernel }, args) =>
        kernel.messageQueues.create(name, args.integer('COUNT', uint32), args.integer('SIZE', uint32), {
          byPriority: args.has('-p'),
        }),
    ),
    queues.action(
      { name: 'send', summary: 'put a message at the back', usage: 'NAME TEXT' },
      (item, shell, args) => shell.kernel.messageQueues.send(item, textMessage(args.text('TEXT'))),
    ),
    queues.action(
      { name: 'urgent', summary: 'put a message at the front', usage: 'NAME TEXT' },
      (item, shell, args) => shell.kernel.messageQueues.send(item, textMessage(args.text('TEXT')), true),
    ),
    queues.action(
      {
        name: 'broadcast',
        summary: 'give a message to every waiting task, and print how many',
        usage: 'NAME TEXT',
      },
      (item, { kernel }, args) => kernel.messageQueues.broadcast(item, textMessage(args.text('TEXT'))),
    ),
    queues.action(
      {
        name: 'receive',
        summary: 'print the first message, or wait for one',
        usage: 'NAME [TIMEOUT]',
        details: TIMEOUT_HELP,
      },
      (item, { kernel }, args) => kernel.messageQueues.receive(item, timeoutOf(args)),
    ),
    queues.action(
      { name: 'flush', summary: 'throw all messages away, and print how many' },
      (item, { kernel }) => kernel.messageQueues.flush(item),
    ),
    queues.action(
      { name: 'pending', summary: 'print how many messages there are' },
      (item) => item.pending.length,
    ),
    queues.deletion('delete a queue; waiters get RTEMS_OBJECT_WAS_DELETED', (item, kernel) =>
      kernel.messageQueues.delete(item),
    ),
    identAction(queues),
  ],
});
