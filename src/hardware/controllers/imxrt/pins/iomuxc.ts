import type { PlainPort } from '../../../gpio/plain-port.js';
import type { Pull } from '../../../pins/level.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { RegisterBlock } from '../../../registers/register-block.js';
import type { Unit } from '../../../unit.js';
import { GPIO_LINES, GpioController } from './gpio.js';

/** RTEMS's trees give the node the address 0, so that a pad's offset in `fsl,pins` is its address. */
const BASE = 0x400e8000;
const SIZE = 0x4000;
const INPUT_SELECTS = 160;
/** The MUX_MODE that gives pad n to line n of GPIO1 to GPIO5. */
const GPIO_MODE = 5;
const PULL_SHIFT = 2;
const OPEN_DRAIN = 1 << 4;

/** The two kinds of pad differ in what bits 3 and 2 mean. */
const FAST = {
  fields: { PDRV: 1, PULL: { bits: [3, 2], values: { 1: 'up', 2: 'down', 3: 'none' } } },
  pulls: ['none', 'up', 'down', 'none'],
  usual: 3,
} as const;
const GENERAL = {
  fields: { SRE: 0, DSE: 1, PUE: 2, PUS: 3 },
  pulls: ['none', 'down', 'none', 'up'],
  usual: 0,
} as const;

/** In the order of their registers. */
const GROUPS = [
  ['EMC_B1', 42, FAST],
  ['EMC_B2', 21, FAST],
  ['AD', 36, GENERAL],
  ['SD_B1', 6, FAST],
  ['SD_B2', 12, FAST],
  ['DISP_B1', 12, FAST],
  ['DISP_B2', 16, GENERAL],
] as const;

interface Pad {
  readonly index: number;
  readonly name: string;
  readonly kind: typeof FAST | typeof GENERAL;
  /** Where it leads in GPIO mode, if the board has that controller. */
  readonly port: PlainPort | undefined;
}

function declarePad(bank: RegisterBank, { index, name, kind, port }: Pad): void {
  const line = index % GPIO_LINES;
  const pulls: readonly Pull[] = kind.pulls;
  bank.add(`SW_MUX_CTL_PAD_${name}`, 0x10 + 4 * index, {
    summary: "the pad's function",
    reset: GPIO_MODE,
    fields: { MUX_MODE: [3, 0], SION: 4 },
    afterWrite: ({ MUX_MODE }) => port?.connect(line, MUX_MODE === GPIO_MODE),
  });
  bank.add<string>(`SW_PAD_CTL_PAD_${name}`, 0x254 + 4 * index, {
    summary: "the pad's driver and resistor",
    reset: kind.usual << PULL_SHIFT,
    fields: { ...kind.fields, ODE: 4, DWP: [29, 28], DWP_LOCK: [31, 30] },
    // RTEMS's GPIO API changes the same settings.
    compute(stored) {
      if (!port) return stored;
      const { pull, openDrain } = port.pad(line);
      const written = (stored >> PULL_SHIFT) & 3;
      const code = pulls[written] === pull ? written : pulls.lastIndexOf(pull);
      return (
        (stored & ~(OPEN_DRAIN | (3 << PULL_SHIFT))) | (code << PULL_SHIFT) | (openDrain ? OPEN_DRAIN : 0)
      );
    },
    afterWrite({ ODE }, word) {
      port?.setPull(line, pulls[(word >> PULL_SHIFT) & 3]);
      port?.setOpenDrain(line, ODE === 1);
    },
  });
}

function declareRegisters(bank: RegisterBank, controllers: readonly GpioController[]): void {
  let index = 0;
  for (const [group, pads, kind] of GROUPS) {
    for (let pad = 0; pad < pads; pad++, index++) {
      const port = controllers.find(({ number }) => number === Math.floor(index / GPIO_LINES) + 1)?.port;
      declarePad(bank, { index, name: `GPIO_${group}_${String(pad).padStart(2, '0')}`, kind, port });
    }
  }
  for (let input = 0; input < INPUT_SELECTS; input++) {
    bank.add(`SELECT_INPUT${input}`, 0x498 + 4 * input, {
      summary: 'the pad that an input comes from (only stored)',
      fields: { DAISY: [1, 0] },
    });
  }
}

/** The pad multiplexer. */
export function attachIomuxc({ board, node }: Unit): void {
  const block = new RegisterBlock(node, BASE, {
    name: 'IOMUXC',
    summary: 'functions and resistors of the pads',
    build: (bank) => declareRegisters(bank, board.all(GpioController)),
  });
  board.memory.map(BASE, SIZE, block);
}
