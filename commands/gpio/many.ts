import { VerbatimError } from '../../src/base/errors.js';
import { columns, hex } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import type { PinConfiguration } from '../../src/hardware/gpio/gpio.js';
import type { Group } from '../../src/hardware/gpio/many-pins.js';
import type { Level, Pin } from '../../src/hardware/pins/pin.js';
import { statusCode, UINT32_MAX } from '../../src/kernel/status.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Action, Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { check, completePin, manyPinsOf, pinNamed, showingWarnings } from './common.js';
import { readPull } from './configuration.js';

const completeGroup: Completer = (shell) => manyPinsOf(shell).groups.keys();

function pinsNamed(shell: Shell, names: readonly string[]): Pin[] {
  return names.flatMap((list) => list.split(',')).map((name) => pinNamed(shell, name));
}

function groupOf(shell: Shell, args: Arguments): Group {
  const found = manyPinsOf(shell).groups.get(args.text('GROUP'));
  if (!found) throw new VerbatimError('RTEMS_INVALID_NAME', statusCode('RTEMS_INVALID_NAME'));
  return found;
}

function setAll(name: string, level: Level): Action {
  return {
    name,
    summary: `drive outputs ${level ? 'high' : 'low'} at once`,
    usage: 'PIN...',
    complete: { PIN: completePin },
    run(shell, args) {
      check(showingWarnings(shell, () => manyPinsOf(shell).set(pinsNamed(shell, args.list('PIN')), level)));
    },
  };
}

export const multi: Action = {
  name: 'multi',
  summary: 'act on several pins of one bank at once',
  details: 'As in RTEMS, these ignore inverted logic.',
  subcommands: [
    setAll('set', 1),
    setAll('clear', 0),
    {
      name: 'read',
      summary: 'read inputs at once; bit 0 is the first pin',
      usage: 'PIN...',
      complete: { PIN: completePin },
      run(shell, args) {
        shell.value(`0x${hex(check(manyPinsOf(shell).read(pinsNamed(shell, args.list('PIN')))))}`);
      },
    },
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
      run(shell, args) {
        const pull = readPull(args);
        const configure = (option: string, rest: Omit<PinConfiguration, 'pin'>): PinConfiguration[] =>
          pinsNamed(shell, args.list(option)).map((pin) => ({ pin, ...rest }));
        const configurations = [
          ...configure('--in', { pinFunction: 'in', pull }),
          ...configure('--out', { pinFunction: 'out' }),
          ...configure('--bsp', { pinFunction: 0 }),
        ];
        check(showingWarnings(shell, () => manyPinsOf(shell).defineGroup(args.text('NAME'), configurations)));
      },
    },
    {
      name: 'write',
      summary: "set a group's outputs",
      usage: 'GROUP VALUE',
      complete: { GROUP: completeGroup },
      run(shell, args) {
        const bits = args.integer('VALUE', { max: UINT32_MAX });
        check(showingWarnings(shell, () => manyPinsOf(shell).writeGroup(groupOf(shell, args), bits)));
      },
    },
    {
      name: 'read',
      summary: "read a group's inputs",
      usage: 'GROUP',
      complete: { GROUP: completeGroup },
      run(shell, args) {
        shell.value(`0x${hex(check(manyPinsOf(shell).readGroup(groupOf(shell, args))))}`);
      },
    },
    {
      name: 'release',
      summary: "give a group's pins back",
      usage: 'GROUP',
      complete: { GROUP: completeGroup },
      run(shell, args) {
        manyPinsOf(shell).releaseGroup(groupOf(shell, args));
      },
    },
  ],
};
