import type { Job } from '../../src/base/job.js';
import type { Timer } from '../../src/kernel/managers/timers.js';
import { formatId } from '../../src/kernel/objects.js';
import { uint32, type Arguments } from '../../src/shell/arguments.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { forkHome, readBody } from './body.js';
import type { Reply } from './directive.js';
import { identAction, ObjectKind } from './object-kind.js';
import { writeTable } from './table.js';

const timers = new ObjectKind<Timer>('timer', (kernel) => kernel.timers.table);

function* fire(item: Timer, shell: Shell, args: Arguments): Job<Reply> {
  const ticks = args.integer('TICKS', uint32);
  const body = yield* readBody(shell, args.text('BODY'));
  const home = forkHome(shell, item.name, body);
  return shell.kernel.timers.fireAfter(item, ticks, {
    description: args.text('BODY'),
    repeats: args.has('--loop'),
    *run(): Job {
      const child = home.fork(item.name);
      try {
        yield* body(child);
      } finally {
        child.release();
      }
    },
    release: () => home.release(),
  });
}

export const timer: Command = {
  name: 'timer',
  topic: 'kernel',
  summary: 'list, create and use timers that run commands',
  details: "The commands run in the clock tick, ahead of every task. What they print goes to 'log'.",
  examples: ['timer create WDOG', 'timer fire WDOG 100 "echo too late"', 'timer reset WDOG'],
  run: (shell) =>
    writeTable(shell, 'ID NAME INTERVAL REMAINING FIRED BODY', shell.kernel.timers.table, (item) => [
      formatId(item.id),
      item.name,
      item.intervalTicks || '-',
      item.watchdog.active ? item.watchdog.expiryTick - shell.kernel.ticks : '-',
      item.firings,
      item.routine?.description ?? '-',
    ]),
  subcommands: [
    timers.creation({ summary: 'create a timer' }, (name, { kernel }) => kernel.timers.create(name)),
    timers.action(
      {
        name: 'fire',
        summary: 'run commands or a script after TICKS',
        usage: 'NAME TICKS BODY',
        options: { '--loop': 'and again every TICKS' },
      },
      fire,
    ),
    timers.action({ name: 'reset', summary: "start a timer's last interval over" }, (item, { kernel }) =>
      kernel.timers.reset(item),
    ),
    timers.action({ name: 'cancel', summary: 'keep a timer from firing' }, (item, { kernel }) =>
      kernel.timers.cancel(item),
    ),
    timers.deletion('delete a timer', (item, kernel) => kernel.timers.delete(item)),
    identAction(timers),
  ],
};
