import type { Command } from '../../src/shell/command.js';
import { notANumber, requireEnoughWords } from '../stock.js';
import { parseByte, readUnsigned } from './operands.js';

export const medit: Command = {
  name: 'medit',
  topic: 'mem',
  stock: true,
  raw: true,
  summary: 'write bytes to memory',
  usage: 'ADDRESS BYTE...',
  details: 'A value that is not a byte is reported and left out, and the rest close up.',
  examples: ['medit 0x20400000 0xde 0xad'],
  run(shell, { words, calledAs }) {
    requireEnoughWords(calledAs, words.length >= 2);
    const address = readUnsigned('Address', words[0]);
    const bytes: number[] = [];
    for (const word of words.slice(1)) {
      const byte = parseByte(word);
      if (byte === undefined) shell.println(`Value (${word}) is not a number or out of range`);
      else bytes.push(byte);
    }
    shell.board.memory.writeBytes(address, Uint8Array.from(bytes));
  },
};

export const mfill: Command = {
  name: 'mfill',
  topic: 'mem',
  stock: true,
  raw: true,
  summary: 'fill memory with one byte',
  usage: 'ADDRESS SIZE BYTE',
  examples: ['mfill 0x20400000 64 0xff'],
  *run(shell, { words, calledAs }) {
    requireEnoughWords(calledAs, words.length === 3);
    const address = readUnsigned('Address', words[0]);
    const size = readUnsigned('Size', words[1]);
    const byte = parseByte(words[2]) ?? notANumber('Value', words[2]);
    yield* shell.board.memory.fill(address, size, byte);
  },
};

export const mmove: Command = {
  name: 'mmove',
  topic: 'mem',
  stock: true,
  raw: true,
  summary: 'copy memory, even onto itself',
  usage: 'TO FROM LENGTH',
  examples: ['mmove 0x20400100 0x20400000 64'],
  *run(shell, { words, calledAs }) {
    requireEnoughWords(calledAs, words.length >= 3);
    const destination = readUnsigned('Destination', words[0]);
    const source = readUnsigned('Source', words[1]);
    yield* shell.board.memory.move(destination, source, readUnsigned('Length', words[2]));
  },
};
