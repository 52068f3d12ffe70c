import { plural } from '../../src/base/format.js';
import type { FarEnd } from '../../src/hardware/chips/sc16is752/far-end.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Action } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { completePort, findFarEnd, readFraming, readText, TEXT_OPTIONS } from './serial-operands.js';
import { HEX_OPTION, showReceived } from './serial.js';

const MAX_BAUD = 100_000_000;
const complete = { PORT: completePort, OTHER: completePort };

function farEndOf(shell: Shell, args: Arguments, operand = 'PORT'): FarEnd {
  return findFarEnd(shell, args.text(operand));
}

const subcommands: Action[] = [
  {
    name: 'send',
    summary: 'send a line to the port, while the shell goes on',
    usage: 'PORT TEXT...',
    options: TEXT_OPTIONS,
    details: 'The bytes wait until the port has a baud rate.',
    examples: ['sim serial send 0 OK'],
    complete,
    run: (shell, args) => farEndOf(shell, args).send(readText(args)),
  },
  {
    name: 'recv',
    summary: 'print what the port has sent since the last time',
    usage: 'PORT',
    options: HEX_OPTION,
    complete,
    run(shell, args) {
      const { bytes, dropped } = farEndOf(shell, args).collect();
      if (dropped > 0) shell.warn(`(${plural(dropped, 'older byte')} dropped)`);
      showReceived(shell, args, bytes);
    },
  },
  {
    name: 'set',
    summary: "give the far end its own baud rate and format, or with none let it follow the port's",
    usage: 'PORT [BAUD [FORMAT]]',
    examples: ['sim serial set 0 9600 8N1'],
    complete,
    run(shell, args) {
      const framing = readFraming(args.optional('FORMAT') ?? '8N1');
      const baud = args.integer('BAUD', { min: 1, max: MAX_BAUD, fallback: 0 });
      farEndOf(shell, args).format = baud ? { baud, framing } : undefined;
    },
  },
  {
    name: 'wire',
    summary: 'join two ports with a crossed cable',
    usage: 'PORT OTHER',
    complete,
    run: (shell, args) => farEndOf(shell, args).wire(farEndOf(shell, args, 'OTHER')),
  },
  {
    name: 'unwire',
    summary: 'take the cable off, and drop what waits to be sent',
    usage: 'PORT',
    complete,
    run: (shell, args) => farEndOf(shell, args).unplug(),
  },
];

export const serialLine: Action = {
  name: 'serial',
  summary: 'be the far end of a serial port',
  subcommands,
};
