import { columns } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import type { PinInterrupt } from '../../src/drivers/gpio/interrupts.js';
import { TRIGGERS } from '../../src/hardware/gpio/trigger.js';
import { uint32 } from '../../src/shell/arguments.js';
import type { Action } from '../../src/shell/command.js';
import { gpioOf, pinAction, pinNamed } from './common.js';
import { commandHandler, interruptOptions, readInterrupt } from './configuration.js';

const TRIGGER = Object.keys(TRIGGERS).join('|');

function rows({
  pin,
  trigger,
  shared,
  context,
  debounceTicks,
  counts,
  handlers,
}: PinInterrupt): (string | number)[][] {
  const mode = `${shared ? 'shared' : 'unique'}${context.threaded ? ', threaded' : ''}`;
  const cells = [pin.name, trigger, mode, debounceTicks, counts.raised, counts.ignored];
  return handlers.map(({ name }, index) => [...(index === 0 ? cells : cells.map(() => '')), printable(name)]);
}

export const irq: Action = {
  name: 'irq',
  summary: 'run commands on edges and levels; alone, list the interrupts',
  details:
    'A handler prints to the log. Exit status 0 is IRQ_HANDLED, and an interrupt that no handler claims ' +
    'is logged as spurious. A level interrupts once a tick for as long as it stays.',
  run(shell) {
    const header = ['PIN', 'TRIGGER', 'MODE', 'DEBOUNCE', 'COUNT', 'IGNORED', 'HANDLER'];
    shell.printLines(columns([header, ...gpioOf(shell).interrupts.flatMap(rows)]));
  },
  subcommands: [
    pinAction(
      {
        name: 'enable',
        summary: "enable an input's interrupt, with its first handler",
        usage: `PIN ${TRIGGER} COMMAND`,
        options: interruptOptions,
        examples: ['gpio irq enable SW0 falling "sem release KEY" --debounce 2'],
      },
      (shell, args) => {
        const pin = pinNamed(shell, args.text('PIN'));
        const interrupt = readInterrupt(shell, args, pin, args.text(TRIGGER), args.text('COMMAND'));
        return gpioOf(shell).enableInterrupt(pin, interrupt);
      },
    ),
    pinAction(
      { name: 'disable', summary: 'disable an interrupt and remove its handlers', usage: 'PIN' },
      (shell, args) => gpioOf(shell).disableInterrupt(pinNamed(shell, args.text('PIN'))),
    ),
    pinAction(
      { name: 'add', summary: 'add a handler to a shared interrupt', usage: 'PIN COMMAND' },
      (shell, args) => {
        const pin = pinNamed(shell, args.text('PIN'));
        return gpioOf(shell).installHandler(pin, commandHandler(shell, pin, args.text('COMMAND')));
      },
    ),
    pinAction(
      {
        name: 'remove',
        summary: 'remove a handler; the last one takes the interrupt with it',
        usage: 'PIN COMMAND',
      },
      (shell, args) => gpioOf(shell).removeHandler(pinNamed(shell, args.text('PIN')), args.text('COMMAND')),
    ),
    pinAction(
      { name: 'debounce', summary: 'ignore interrupts that follow another too soon', usage: 'PIN TICKS' },
      (shell, args) =>
        gpioOf(shell).debounce(pinNamed(shell, args.text('PIN')), args.integer('TICKS', uint32)),
    ),
  ],
};
