import type { Action, Command } from '../../src/shell/command.js';
import { serialLine } from '../samv71/serial-line.js';
import { chipActions } from './chips.js';
import { typeAtConsole } from './console.js';
import { fault } from './fault.js';
import { i2cMaster } from './i2c.js';
import { pinActions } from './pins.js';
import { showStatus, stop } from './status.js';
import { watch } from './watch.js';

/** A device with a far end of its own adds its subcommand here. */
const subcommands: readonly Action[] = [
  ...pinActions,
  ...chipActions,
  i2cMaster,
  serialLine,
  typeAtConsole,
  fault,
  stop,
  watch,
];

export const simCommands: readonly Command[] = [
  {
    name: 'sim',
    topic: 'hardware',
    summary: 'act on the board from outside, as a hand or an instrument would',
    details:
      'CHIP is BUS@ADDRESS, such as 0@0x48 or spi-0@1. TIME is 250us, 10ms, 2s or a number of ticks. ' +
      'What takes time goes on while the shell does. Alone, sim lists what acts on the board.',
    subcommands,
    run: showStatus,
  },
];
