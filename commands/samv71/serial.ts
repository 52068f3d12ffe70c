import { columns, hexBytes } from '../../src/base/format.js';
import type { Job } from '../../src/base/job.js';
import { limits } from '../../src/base/limits.js';
import { printable, splitLines, toText } from '../../src/base/text.js';
import { SerialPort } from '../../src/drivers/chips/sc16is752/port.js';
import { describeFormat } from '../../src/hardware/chips/sc16is752/character.js';
import { type Arguments, uint32 } from '../../src/shell/arguments.js';
import type { Action, Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { statusFailure } from '../stock.js';
import { completePort, findPort, type Port, readFraming, readText, TEXT_OPTIONS } from './serial-operands.js';

const LINE_FEED = 0x0a;
const complete = { PORT: completePort };

export const HEX_OPTION = { '-x': 'print bytes, not text' };

export function showReceived(shell: Shell, args: Arguments, bytes: Uint8Array): void {
  if (bytes.length === 0) return;
  if (args.has('-x')) shell.value(hexBytes(bytes));
  else shell.value(splitLines(toText(bytes).replaceAll('\r\n', '\n')).map(printable).join('\n'));
}

function listPorts(shell: Shell): void {
  const rows = shell.board
    .all(SerialPort)
    .map(({ path, channel, farEnd, counts, overruns }, number, ports) => {
      const { format, loopback } = channel;
      const peer = ports.find((other) => other.farEnd === farEnd.peer);
      const line = loopback ? 'loopback' : (peer?.path ?? 'sim');
      const { sent, received, damaged, dropped } = counts;
      return [
        number,
        path,
        format ? describeFormat(format) : 'closed',
        line,
        sent,
        received,
        damaged,
        dropped,
        overruns,
      ];
    });
  const header = [
    'PORT',
    'DEVICE',
    'FORMAT',
    'FAR END',
    'SENT',
    'RECEIVED',
    'DAMAGED',
    'DROPPED',
    'OVERRUNS',
  ];
  shell.printLines(rows.length === 0 ? ['the board has no serial port'] : columns([header, ...rows]));
}

/** Byte by byte, so that what follows the line stays for the next reader. */
function* readLine(port: Port, count: number | undefined, timeoutTicks: number): Job<Uint8Array> {
  const bytes: number[] = [];
  while (bytes.length < (count ?? limits.lineCharacters) && (count || bytes.at(-1) !== LINE_FEED)) {
    const [byte] = yield* port.receive(1, timeoutTicks);
    if (byte === undefined) break;
    bytes.push(byte);
  }
  return Uint8Array.from(bytes);
}

const subcommands: Action[] = [
  {
    name: 'set',
    summary: 'set the baud rate and the format, and print what the chip makes of them',
    usage: 'PORT [BAUD [FORMAT]]',
    options: {
      '--loopback': 'join TX to RX inside the chip',
      '--no-loopback': 'join them to the line again',
      '--polled': 'leave received bytes in the FIFO until they are read',
      '--no-polled': 'fetch them in the interrupt again',
    },
    details: 'FORMAT is the data bits, the parity (N, O, E, M or S) and the stop bits.',
    examples: ['serial set 0 9600 7E1 --loopback'],
    complete,
    *run(shell, args) {
      const port = findPort(shell, args.text('PORT'));
      const flag = (name: string): boolean | undefined =>
        args.has(`--no-${name}`) ? false : args.has(`--${name}`) || undefined;
      yield* port.configure({
        baud: args.has('BAUD') ? args.integer('BAUD', { min: 1 }) : undefined,
        framing: args.has('FORMAT') ? readFraming(args.text('FORMAT')) : undefined,
        loopback: flag('loopback'),
        polled: flag('polled'),
      });
      const { format } = port.channel;
      shell.value(format ? describeFormat(format) : 'closed');
    },
  },
  {
    name: 'write',
    summary: 'send a line, and wait until it has left',
    usage: 'PORT TEXT...',
    options: TEXT_OPTIONS,
    examples: ['serial write 0 hello'],
    complete,
    *run(shell, args) {
      yield* findPort(shell, args.text('PORT')).write(0, readText(args));
    },
  },
  {
    name: 'read',
    summary: 'wait for a line and print it',
    usage: 'PORT [TICKS]',
    options: { '-c COUNT': 'wait for this many bytes, not for a line feed', ...HEX_OPTION },
    details: 'After TICKS with no byte it prints what has come, or RTEMS_TIMEOUT if nothing has.',
    examples: ['serial read 0 100'],
    complete,
    *run(shell, args) {
      const port = findPort(shell, args.text('PORT'));
      const count = args.has('-c') ? args.integer('-c', { min: 1, max: limits.transferBytes }) : undefined;
      const bytes = yield* readLine(port, count, args.integer('TICKS', { ...uint32, fallback: 0 }));
      if (bytes.length === 0) throw statusFailure('RTEMS_TIMEOUT');
      showReceived(shell, args, bytes);
    },
  },
];

export const serial: Command = {
  name: 'serial',
  topic: 'hardware',
  summary: "use the serial ports of an SC16IS752, and a SAM's own",
  details:
    'PORT is a path, a number, or a name such as USART0. Alone, serial lists the numbered ports. "sim serial" is the other end of their lines.',
  subcommands,
  run: listPorts,
};
