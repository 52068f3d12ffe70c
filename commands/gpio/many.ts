import { columns, hex } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import type { PinConfiguration } from '../../src/drivers/gpio/gpio.js';
import type { Group } from '../../src/drivers/gpio/many-pins.js';
import type { Level, Pin } from '../../src/hardware/pins/pin.js';
import { failed, type Outcome } from '../../src/kernel/status.js';
import { type Arguments, uint32 } from '../../src/shell/arguments.js';
import type { Action, Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import type { Reply } from '../kernel/directive.js';
import { manyPinsOf, pinAction, pinNamed } from './common.js';
import { readPull } from './configuration.js';

const completeGroup: Completer = (shell) => manyPinsOf(shell).groups.keys();

function pinsNamed(shell: Shell, names: readonly string[]): Pin[] {
  return names.flatMap((list) => list.split(',')).map((name) => pinNamed(shell, name));
}

function bitsReply(bits: Outcome<number>): Reply {
  return failed(bits) ? bits : { text: `0x${hex(bits)}` };
}

function setAll(name: string, level: Level): Action {
  return pinAction(
    { name, summary: `drive outputs ${level ? 'high' : 'low'} at once`, usage: 'PIN...' },
    (shell, args) => manyPinsOf(shell).set(pinsNamed(shell, args.list('PIN')), level),
  );
}

function groupAction(
  declaration: Omit<Action, 'run'>,
  call: (group: Group, shell: Shell, args: Arguments) => Reply | void,
): Action {
  return pinAction({ usage: 'GROUP', complete: { GROUP: completeGroup }, ...declaration }, (shell, args) => {
    const found = manyPinsOf(shell).groups.get(args.text('GROUP'));
    return found ? call(found, shell, args) : 'RTEMS_INVALID_NAME';
  });
}

export const multi: Action = {
  name: 'multi',
  summary: 'act on several pins of one bank at once',
  details: 'As in RTEMS, these ignore inverted logic.',
  subcommands: [
    setAll('set', 1),
    setAll('clear', 0),
    pinAction(
      { name: 'read', summary: 'read inputs at once; bit 0 is the first pin', usage: 'PIN...' },
      (shell, args) => bitsReply(manyPinsOf(shell).read(pinsNamed(shell, args.list('PIN')))),
    ),
  ],
};

export const group: Action = {
  name: 'group',
  summary: 'use pins as the bits of a number; alone, list the groups',
  details: "Bit 0 is the first pin. A group's inputs share a bank, and so do its outputs.",
  run(shell) {
    const rows = [...manyPinsOf(shell).groups.values()].map(({ name, inputs, outputs, specifics }) => [
      printable(name),
      ...[inputs, outputs, specifics].map((pins) => pins.map((pin) => pin.name).join(',') || '-'),
    ]);
    shell.printLines(columns([['GROUP', 'IN', 'OUT', 'BSP'], ...rows]));
  },
  subcommands: [
    pinAction(
      {
        name: 'define',
        summary: 'request pins as a group',
        usage: 'NAME',
        options: {
          '--in PINS': 'its inputs, with commas between them',
          '--out PINS': 'its outputs',
          '--bsp PINS': "its pins that have the controller's function 0",
          '--pull up|down|none': 'the pull resistor of its inputs',
        },
        examples: ['gpio group define DIGIT --out PC0,PC1,PC2,PC3'],
      },
      (shell, args) => {
        const configure = (option: string, rest: Omit<PinConfiguration, 'pin'>): PinConfiguration[] =>
          pinsNamed(shell, args.list(option)).map((pin) => ({ pin, ...rest }));
        return manyPinsOf(shell).defineGroup(args.text('NAME'), [
          ...configure('--in', { pinFunction: 'in', pull: readPull(args) }),
          ...configure('--out', { pinFunction: 'out' }),
          ...configure('--bsp', { pinFunction: 0 }),
        ]);
      },
    ),
    groupAction(
      { name: 'write', summary: "set a group's outputs", usage: 'GROUP VALUE' },
      (found, shell, args) => manyPinsOf(shell).writeGroup(found, args.integer('VALUE', uint32)),
    ),
    groupAction({ name: 'read', summary: "read a group's inputs" }, (found, shell) =>
      bitsReply(manyPinsOf(shell).readGroup(found)),
    ),
    groupAction({ name: 'release', summary: "give a group's pins back" }, (found, shell) =>
      manyPinsOf(shell).releaseGroup(found),
    ),
  ],
};
