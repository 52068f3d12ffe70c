import { columns } from '../../src/base/format.js';
import { parseInteger } from '../../src/base/numbers.js';
import { parseFeed } from '../../src/hardware/outside/feed.js';
import type { PropertyValue } from '../../src/hardware/outside/hotplug.js';
import { findQuantity, quantitiesOf, withUnit } from '../../src/hardware/outside/quantities.js';
import type { Action, Completer } from '../../src/shell/command.js';
import { completePin } from '../gpio/common.js';
import { afterOption, completeComponents, readDelay } from './common.js';

const completeQuantity: Completer = (shell, [chip]) =>
  shell.board.components
    .find(({ name }) => name === chip || name === `i2c-${chip}`)
    ?.quantities.map(({ name }) => name) ?? [];

const completeSensor = {
  CHIP: completeComponents(({ quantities }) => quantities.length),
  QUANTITY: completeQuantity,
};

const completeModel: Completer = (shell) =>
  shell.board.models.rows.flatMap(({ bus, compatible }) => (bus ? compatible : []));

function readProperty(word: string): [string, PropertyValue] {
  const equals = word.indexOf('=');
  if (equals < 0) return [word, true];
  const text = word.slice(equals + 1);
  return [word.slice(0, equals), parseInteger(text) ?? text];
}

export const chipActions: readonly Action[] = [
  {
    name: 'set',
    summary: 'set what a sensor measures',
    usage: 'CHIP QUANTITY VALUE',
    examples: ['sim set 0@0x48 temperature 31.5'],
    complete: completeSensor,
    run: (shell, args) =>
      shell.board.outside.set(args.text('CHIP'), args.text('QUANTITY'), args.real('VALUE')),
  },
  {
    name: 'get',
    summary: 'show what a sensor is given to measure',
    usage: 'CHIP [QUANTITY]',
    complete: completeSensor,
    run(shell, args) {
      const { outside } = shell.board;
      if (args.has('QUANTITY')) return shell.value(outside.get(args.text('CHIP'), args.text('QUANTITY')));
      const quantities = quantitiesOf(outside.component(args.text('CHIP')));
      shell.printLines(
        columns(quantities.map((quantity) => [quantity.name, withUnit(quantity.get(), quantity)])),
      );
    },
  },
  {
    name: 'feed',
    summary: "play a CSV file into a sensor's quantities over time",
    usage: 'CHIP [QUANTITY] FILE',
    options: { '--loop': 'start again at the end', ...afterOption },
    details:
      'The header names the time and the quantities, as in "time,temperature". Times are in seconds ' +
      'unless the header or the cell has a unit. Each value holds until the next.',
    examples: ['sim feed 0@0x48 /examples/warm-up.csv'],
    complete: { CHIP: completeSensor.CHIP },
    *run(shell, args) {
      const { outside } = shell.board;
      const chip = outside.component(args.text('CHIP'));
      const quantities = args.has('QUANTITY')
        ? [findQuantity(chip, args.text('QUANTITY'))]
        : quantitiesOf(chip);
      const file = args.text('FILE');
      const feed = yield* parseFeed(yield* shell.readText(file), file, quantities);
      outside.feed(args.text('CHIP'), feed, { loop: args.has('--loop'), ...readDelay(shell, args) });
    },
  },
  {
    name: 'add',
    summary: 'plug a chip into a bus',
    usage: 'BUS@ADDRESS COMPATIBLE [PROPERTY=VALUE...]',
    options: {
      '--name NAME': 'the name of its node, and so of its file in /dev',
      '--irq PIN': 'where its interrupt or alert output goes',
    },
    details:
      'The properties are those that its node would have in a device tree. board --models lists the chips.',
    examples: ['sim add 0@0x49 ti,tmp112 --irq PA5', 'sim add 0@0x50 atmel,24c02 pagesize=8 --name eeprom'],
    complete: { COMPATIBLE: completeModel, '--irq': completePin },
    run(shell, args) {
      const chip = shell.board.outside.addChip(args.text('BUS@ADDRESS'), args.text('COMPATIBLE'), {
        name: args.optional('--name'),
        interruptPin: args.optional('--irq'),
        properties: Object.fromEntries(args.list('PROPERTY=VALUE').map(readProperty)),
      });
      if (chip.model.fallback)
        shell.warn(`warning: ${args.text('COMPATIBLE')} has no model; board --models lists them`);
    },
  },
  {
    name: 'remove',
    summary: 'unplug a chip',
    usage: 'CHIP',
    complete: { CHIP: completeComponents(({ address }) => address !== undefined) },
    run: (shell, args) => shell.board.outside.removeChip(args.text('CHIP')),
  },
];
