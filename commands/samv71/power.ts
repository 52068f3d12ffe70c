import { UserError } from '../../src/base/errors.js';
import { columns } from '../../src/base/format.js';
import { nearest } from '../../src/base/nearest.js';
import { parseInteger } from '../../src/base/numbers.js';
import { SECONDS_PER_DAY } from '../../src/clock/time-of-day.js';
import { RtcDriver } from '../../src/drivers/samv71/rtc.js';
import { SleepMode } from '../../src/drivers/samv71/sleep.js';
import { PERIPHERAL_NAMES } from '../../src/hardware/controllers/samv71/peripheral.js';
import { type Peripheral, Pmc } from '../../src/hardware/controllers/samv71/power/pmc.js';
import type { Action, Command, Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import type { Target } from '../../src/target/target.js';
import { soleModel } from '../board/models.js';

const pmcOf = ({ board }: Shell | Target): Pmc =>
  soleModel(board, Pmc, 'power management controller', 'samv71');

const completePeripheral: Completer = (shell) =>
  shell.board.all(Pmc).flatMap(({ peripherals }) => peripherals.map(({ name }) => name));

const complete = { PERIPHERAL: completePeripheral };

function makeSleepMode(target: Target): SleepMode {
  return new SleepMode(target.kernel, pmcOf(target), soleModel(target.board, RtcDriver, 'RTC', 'samv71'));
}

/** By the data sheet's name or identifier, or by what the rest of the shell calls it. */
function findPeripheral(peripherals: readonly Peripheral[], word: string): Peripheral {
  const [name, id] = [word.toUpperCase(), parseInteger(word)];
  const found = peripherals.find(
    (other) =>
      other.name === name || other.id === id || other.component?.name === word.replace(/^\/dev\//, ''),
  );
  if (found) return found;
  if (PERIPHERAL_NAMES.includes(name) || PERIPHERAL_NAMES[id ?? -1])
    throw new UserError(`${word} is always on`);
  const guess = nearest(
    name,
    peripherals.map((other) => other.name),
  );
  throw new UserError(`no peripheral '${word}'${guess ? `; did you mean ${guess}?` : ''}`);
}

function readIds({ peripherals }: Pmc, words: readonly string[]): number[] {
  return words.flatMap((word) => {
    const ends =
      word === 'all' ? [0, Infinity] : word.split('..').map((end) => findPeripheral(peripherals, end).id);
    return peripherals.map(({ id }) => id).filter((id) => id >= Math.min(...ends) && id <= Math.max(...ends));
  });
}

function switching(name: 'on' | 'off', summary: string): Action {
  return {
    name,
    summary,
    usage: 'PERIPHERAL...',
    examples: [`power ${name} TWIHS0 PIOA..PIOC`],
    complete,
    run: (shell, args) => pmcOf(shell).switch(readIds(pmcOf(shell), args.list('PERIPHERAL')), name === 'on'),
  };
}

const sleep: Action = {
  name: 'sleep',
  summary: "stop the clock tick, and sleep until the RTC's alarm",
  usage: '[SECONDS]',
  options: { '--off PERIPHERAL': 'switch this off meanwhile; it may be repeated' },
  details:
    'SECONDS sets the alarm, and is less than a day. Without it, the alarm that is set already counts. ' +
    'On waking, the time of day is set from the RTC.',
  examples: ['power sleep 5 --off all'],
  complete,
  run: (shell, args) =>
    shell.target.part(makeSleepMode).sleep({
      seconds: args.has('SECONDS')
        ? args.integer('SECONDS', { min: 1, max: SECONDS_PER_DAY - 1 })
        : undefined,
      peripherals: readIds(pmcOf(shell), args.list('--off')),
    }),
};

export const power: Command = {
  name: 'power',
  topic: 'hardware',
  summary: "switch a SAM's peripherals off and on, and sleep",
  options: { '-a, --all': 'also list the peripherals that have no model' },
  details:
    'PERIPHERAL is a name, an identifier, a device such as i2c-0, a range FIRST..LAST, or all. ' +
    'Alone, power lists the peripherals.',
  subcommands: [
    switching('off', "stop peripherals' clocks, so that they do not answer"),
    switching('on', 'give peripherals their clocks'),
    sleep,
  ],
  run(shell, args) {
    const rows = pmcOf(shell)
      .peripherals.filter(({ component }) => component ?? args.has('-a'))
      .map(({ id, name, powered, component }) => [
        id,
        name,
        powered ? 'on' : 'off',
        component
          ? (shell.board.find((other) => other === component)?.devicePaths[0] ?? component.name)
          : 'no model',
      ]);
    shell.printLines(columns([['ID', 'NAME', 'CLOCK', 'DEVICE'], ...rows]));
  },
};
