import type { Job } from '../../src/base/job.js';
import type { EventCondition } from '../../src/kernel/managers/events.js';
import { uint32 } from '../../src/shell/arguments.js';
import type { Command } from '../../src/shell/command.js';
import { directive, hexWord, TIMEOUT_HELP, timeoutOf, type Reply } from './directive.js';
import { tasks } from './object-kind.js';

export const event: Command = {
  name: 'event',
  topic: 'kernel',
  summary: "send and receive a task's 32 event flags",
  examples: ['event send SELF 0x3', 'event receive 0x1 any nowait'],
  subcommands: [
    tasks.action(
      { name: 'send', summary: 'make events pending for a task', usage: 'TASK MASK' },
      (task, shell, args) => shell.kernel.events.send(task, args.integer('MASK', uint32)),
    ),
    directive(
      {
        name: 'receive',
        summary: 'wait for any or all of the events, then take and print them',
        usage: 'MASK any|all [TIMEOUT]',
        details: `A MASK of 0 prints what is pending and takes nothing. ${TIMEOUT_HELP}`,
      },
      function* ({ kernel }, args): Job<Reply> {
        const condition = args.text('any|all') as EventCondition;
        return hexWord(
          yield* kernel.events.receive(args.integer('MASK', uint32), condition, timeoutOf(args)),
        );
      },
    ),
  ],
};
