import { hex, hexBytes } from '../../src/base/format.js';
import type { Job } from '../../src/base/job.js';
import { limits } from '../../src/base/limits.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Action } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { completeChip, readChip, TEN_BIT_OPTION } from './operands.js';

const options = { '-w': 'the register number has 16 bits', ...TEN_BIT_OPTION };
const DUMP_ROW_BYTES = 16;

function readRegisterNumber(args: Arguments): number {
  return args.integer('REGISTER', { max: args.has('-w') ? 0xffff : 0xff, fallback: 0 });
}

function registerBytes(args: Arguments, register: number): number[] {
  return args.has('-w') ? [(register >> 8) & 0xff, register & 0xff] : [register & 0xff];
}

function* readRegisters(shell: Shell, args: Arguments, register: number, count: number): Job<number[]> {
  const { bus, address } = readChip(shell, args);
  const write = registerBytes(args, register);
  const [bytes] = yield* bus.transfer([
    { address, write },
    { address, read: count },
  ]);
  return bytes;
}

export const read: Action = {
  name: 'read',
  summary: 'read bytes, starting at a register',
  usage: 'BUS ADDRESS REGISTER [COUNT]',
  options,
  complete: completeChip,
  examples: ['i2c read 0 0x48 0 2'],
  *run(shell, args) {
    const count = args.integer('COUNT', { min: 1, max: limits.transferBytes, fallback: 1 });
    shell.value(hexBytes(yield* readRegisters(shell, args, readRegisterNumber(args), count)));
  },
};

export const write: Action = {
  name: 'write',
  summary: 'write bytes, starting at a register',
  usage: 'BUS ADDRESS REGISTER BYTE...',
  options,
  complete: completeChip,
  examples: ['i2c write 0 0x57 0x10 0xde 0xad'],
  *run(shell, args) {
    const { bus, address } = readChip(shell, args);
    const bytes = [...registerBytes(args, readRegisterNumber(args)), ...args.integers('BYTE', { max: 0xff })];
    yield* bus.transfer([{ address, write: bytes }]);
  },
};

export const dump: Action = {
  name: 'dump',
  summary: 'show a range of registers, by default the first 256',
  usage: 'BUS ADDRESS [REGISTER [COUNT]]',
  details: 'Each register is read in a transfer of its own, so a wider one shows its first byte.',
  options,
  complete: completeChip,
  examples: ['i2c dump 0 0x68 0 8'],
  *run(shell, args) {
    const first = readRegisterNumber(args);
    const [registers, digits] = args.has('-w') ? [0x10000, 4] : [0x100, 2];
    const max = registers - first;
    const end = first + args.integer('COUNT', { min: 1, max, fallback: Math.min(256, max) });
    for (let start = first; start < end; start += DUMP_ROW_BYTES) {
      const row: number[] = [];
      for (let register = start; register < Math.min(end, start + DUMP_ROW_BYTES); register++) {
        row.push(...(yield* readRegisters(shell, args, register, 1)));
      }
      const text = String.fromCharCode(...row).replace(/[^ -~]/g, '.');
      yield* shell.write(`${hex(start, digits)}: ${hexBytes(row).padEnd(3 * DUMP_ROW_BYTES)} ${text}\n`);
    }
  },
};
