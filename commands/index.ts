import type { Command } from '../src/shell/command.js';
import { kernelCommands } from './kernel/index.js';
import { posixCommands } from './posix/index.js';
import { reportCommands } from './reports/index.js';
import { appCommands } from './app/index.js';
import { fileCommands } from './files/index.js';
import { edit } from './editor/index.js';
import { textCommands } from './text/index.js';
import { storageCommands } from './storage/index.js';
import { fdtCommands } from './fdt/index.js';
import { memoryCommands } from './memory/index.js';
import { videoCommands } from './video/index.js';
import { boardCommands } from './board/index.js';
import { gpioCommands } from './gpio/index.js';
import { simCommands } from './sim/index.js';
import { i2cCommands } from './i2c/index.js';
import { spiCommands } from './spi/index.js';
import { canCommands } from './can/index.js';
import { imxrtCommands } from './imxrt/index.js';
import { samv71Commands } from './samv71/index.js';
import { sessionCommands } from './session/index.js';
import { timeCommands } from './time/index.js';

/** Every built-in command, in the order that `help` lists them. */
export const builtInCommands: readonly Command[] = [
  ...sessionCommands,
  ...timeCommands,
  ...kernelCommands,
  ...posixCommands,
  ...reportCommands,
  ...appCommands,
  ...fileCommands,
  ...textCommands,
  edit,
  ...storageCommands,
  ...fdtCommands,
  ...memoryCommands,
  ...videoCommands,
  ...boardCommands,
  ...gpioCommands,
  ...simCommands,
  ...i2cCommands,
  ...spiCommands,
  ...canCommands,
  ...imxrtCommands,
  ...samv71Commands,
];
