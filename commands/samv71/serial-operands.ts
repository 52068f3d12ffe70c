import { UserError } from '../../src/base/errors.js';
import { parseInteger } from '../../src/base/numbers.js';
import { toBytes } from '../../src/base/text.js';
import { SerialPort } from '../../src/drivers/chips/sc16is752/port.js';
import { parseFraming } from '../../src/hardware/chips/sc16is752/character.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';

export const completePort: Completer = (shell) => shell.board.all(SerialPort).map(({ path }) => path);

/** By its path, or by its place in the list. It goes through the node in /dev, whose permissions therefore count. */
export function findPort(shell: Shell, word: string): SerialPort {
  const paths = [...completePort(shell, [])];
  const path = paths[parseInteger(word) ?? -1] ?? word;
  const device = shell.files.exists(path) ? shell.files.deviceAt(path) : undefined;
  if (device instanceof SerialPort) return device;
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
