import { UserError } from '../../src/base/errors.js';
import { parseInteger } from '../../src/base/numbers.js';
import { toBytes } from '../../src/base/text.js';
import { SerialPort } from '../../src/drivers/chips/sc16is752/port.js';
import { UartPort } from '../../src/drivers/samv71/uart.js';
import { parseFraming } from '../../src/hardware/chips/sc16is752/character.js';
import type { FarEnd } from '../../src/hardware/chips/sc16is752/far-end.js';
import { UartController } from '../../src/hardware/controllers/samv71/uart/controller.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';

export type Port = SerialPort | UartPort;

export const completePort: Completer = ({ board }) =>
  [...board.all(SerialPort), ...board.all(UartPort)].map(({ path }) => path);

/** The processor's own ports also go by their names, such as USART0. */
function controllerNamed({ board }: Shell, word: string): UartController | undefined {
  return board
    .all(UartController)
    .find(({ block }) => block.name === word.replace('/dev/tty', '').toUpperCase());
}

/** A line is still there when an application's own driver has its port. */
export function findFarEnd(shell: Shell, word: string): FarEnd {
  return controllerNamed(shell, word)?.block.model.farEnd ?? findPort(shell, word).farEnd;
}

/** By its path, or by its place in the list. It goes through the node in /dev, whose permissions therefore count. */
export function findPort(shell: Shell, word: string): Port {
  const paths = shell.board.all(SerialPort).map(({ path }) => path);
  const name = controllerNamed(shell, word)?.block.name;
  const path = name ? `/dev/tty${name}` : (paths[parseInteger(word) ?? -1] ?? word);
  const device = shell.files.exists(path) ? shell.files.deviceAt(path) : undefined;
  if (device instanceof SerialPort || device instanceof UartPort) return device;
  throw new UserError(`${word}: no such serial port; the board has ${paths.join(', ') || 'none'}`);
}

export function readFraming(word: string): number {
  const framing = parseFraming(word);
  if (framing === undefined) throw new UserError(`'${word}' is not a format such as 8N1 or 7E2`);
  return framing;
}

export const TEXT_OPTIONS = { '-n': 'add no line feed', '-x': 'the words are bytes, such as 0xde 0xad' };

/** The operand TEXT, under `TEXT_OPTIONS`. */
export function readText(args: Arguments): Uint8Array {
  if (args.has('-x')) return Uint8Array.from(args.integers('TEXT', { max: 0xff }));
  return toBytes(args.list('TEXT').join(' ') + (args.has('-n') ? '' : '\n'));
}
