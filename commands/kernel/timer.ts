import type { Job } from '../../src/base/job.js';
import type { Timer, TimerRoutine } from '../../src/kernel/managers/timers.js';
import { formatId } from '../../src/kernel/objects.js';
import { uint32, type Arguments } from '../../src/shell/arguments.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { parseDate } from '../time/date.js';
import { forkHome, readBody, runInFork } from './body.js';
import { directive, type Reply } from './directive.js';
import { identAction, ObjectKind } from './object-kind.js';
import { writeTable } from './table.js';

const timers = new ObjectKind<Timer>('timer', (kernel) => kernel.timers.table);

function* readRoutine({ name }: Timer, shell: Shell, args: Arguments, repeats: boolean): Job<TimerRoutine> {
  const body = yield* readBody(shell, args.text('BODY'));
  const home = forkHome(shell, name, body);
  return {
    description: args.text('BODY'),
    repeats,
    onServer: args.has('-s'),
    run: () => runInFork(home, name, body),
    release: () => home.release(),
  };
}

function* fireAfter(item: Timer, shell: Shell, args: Arguments): Job<Reply> {
  const ticks = args.integer('TICKS', uint32);
  return shell.kernel.timers.fireAfter(
    item,
    ticks,
    yield* readRoutine(item, shell, args, args.has('--loop')),
  );
}

function* fireWhen(item: Timer, shell: Shell, args: Arguments): Job<Reply> {
  const time = parseDate(`${args.text('DATE')} ${args.text('TIME')}`);
  if (!time) return 'RTEMS_INVALID_CLOCK';
  const routine = yield* readRoutine(item, shell, args, false);
  return shell.kernel.timers.fireWhen(item, { seconds: time.getTime() / 1000, nanoseconds: 0 }, routine);
}

const SERVER_OPTION = { '-s': 'in the timer server' };
const hints = { RTEMS_INCORRECT_STATE: "start the server first, with 'timer server'" };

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
        options: { '--loop': 'and again every TICKS', ...SERVER_OPTION },
        hints,
      },
      fireAfter,
    ),
    timers.action(
      {
        name: 'at',
        summary: 'run commands or a script at a time of day',
        usage: 'NAME DATE TIME BODY',
        options: SERVER_OPTION,
        examples: ['timer at WDOG 1988-01-01 06:00:00 "echo good morning"'],
        hints,
      },
      fireWhen,
    ),
    directive(
      { name: 'server', summary: 'start the timer server, the task TIME', usage: '[PRIORITY]' },
      ({ kernel }, args) =>
        kernel.timers.initiateServer(args.integer('PRIORITY', { ...uint32, fallback: 0 })),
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
