import { hex } from '../../src/base/format.js';
import { asBuffer } from '../../src/base/text.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { notANumber, stockFailure } from '../stock.js';
import { parseSigned, readUnsigned } from './operands.js';

const ROW_BYTES = 16;
const DEFAULT_BYTES = 20 * ROW_BYTES;
const MAX_BYTES = 64 * ROW_BYTES;

/** `bytes` holds whole units, and `count` says how many of them to show as characters. */
function formatRow(address: number, bytes: Buffer, count: number, width: number): string {
  let row = `${`0x${hex(address)}`.padStart(10)} `;
  for (let at = 0; at < ROW_BYTES; at += width) {
    row += at < count ? hex(bytes.readUIntLE(at, width), 2 * width).toUpperCase() : ' '.repeat(2 * width);
    row += at + width === ROW_BYTES / 2 ? '-' : ' ';
  }
  return row + bytes.toString('latin1', 0, count).replace(/[^ -~]/g, '.');
}

function dump(shell: Shell, name: string, words: readonly string[], fixedWidth?: number): void {
  if (words.length === 0) throw stockFailure(`Usage: ${name} [address [length [size]]]`);
  const [addressWord, lengthWord = String(DEFAULT_BYTES), widthWord = '1'] = words;
  const address = readUnsigned('Address', addressWord);
  const length = parseSigned(lengthWord) ?? notANumber('Length', lengthWord);
  const givenWidth = parseSigned(widthWord);
  if (givenWidth === undefined) throw stockFailure(`Size argument (${widthWord}) is not a valid number`);
  const width = fixedWidth ?? givenWidth;
  if (![1, 2, 4].includes(width)) {
    throw stockFailure(`Size argument (${width}) is not one of 1 (bytes),  2 (words) or 4 (longwords)`);
  }
  const total = Math.min(Math.max(length, 1), MAX_BYTES);
  for (let done = 0; done < total; done += ROW_BYTES) {
    const count = Math.min(ROW_BYTES, total - done);
    const bytes = shell.board.memory.readBytes(address + done, Math.ceil(count / width) * width);
    shell.println(formatRow(address + done, asBuffer(bytes), count, width));
  }
}

function dumpCommand(name: string, units: string, width?: number): Command {
  return {
    name,
    topic: 'mem',
    stock: true,
    raw: true,
    summary: `show memory as ${units}`,
    usage: width ? 'ADDRESS [LENGTH]' : 'ADDRESS [LENGTH] [SIZE]',
    details:
      `LENGTH is in bytes: ${DEFAULT_BYTES} unless given, and ${MAX_BYTES} at most. ` +
      (width ? '' : 'SIZE is the bytes in each number: 1, 2 or 4. ') +
      "A controller's registers are really read, which may clear their flags.",
    examples: [`${name} 0x20400000 32`],
    run: (shell, args) => dump(shell, name, args.words, width),
  };
}

export const mdump = dumpCommand('mdump', 'bytes');
export const wdump = dumpCommand('wdump', '16-bit words', 2);
export const ldump = dumpCommand('ldump', '32-bit words', 4);
