// Between Linux's `struct i2c_msg` and the messages of the board's buses.
import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import { limits } from '../../../../base/limits.js';
import type { I2cMessage } from '../../../../drivers/i2c/messages.js';
import {
  i2cAddress,
  isTenBit,
  MAX_10_BIT_ADDRESS,
  MAX_7_BIT_ADDRESS,
} from '../../../../hardware/buses/i2c/address.js';
import { SMBUS_BLOCK_BYTES } from '../../../../hardware/buses/i2c/pec.js';
import type { Application } from '../../../application.js';
import type { Memory } from '../../../memory.js';
import { struct } from '../../../struct.js';
import { withScratch } from '../support.js';

export const I2C_M = {
  RD: 0x1,
  TEN: 0x10,
  RECV_LEN: 0x400,
  IGNORE_NAK: 0x1000,
  NOSTART: 0x4000,
  STOP: 0x8000,
} as const;
const KNOWN_FLAGS = Object.values(I2C_M).reduce<number>((all, flag) => all | flag, 0);

export const messageLayout = struct({ address: 'u16', flags: 'u16', length: 'u16', buffer: 'u32' });

export type Message = ReturnType<typeof messageLayout.read>;

export function readMessages(memory: Memory, first: number, count: number): Message[] {
  if (count * messageLayout.bytes > limits.applicationTransferBytes) throw new PosixError('EINVAL');
  return Array.from({ length: count }, (_, index) =>
    messageLayout.read(memory, first + index * messageLayout.bytes),
  );
}

/** With no START, neither the chip nor the direction can change. */
export function checkContinuations(messages: readonly Message[]): void {
  const isBreak = ({ address, flags }: Message, index: number): boolean => {
    const before = messages[Math.max(index - 1, 0)];
    return (
      (flags & I2C_M.NOSTART) !== 0 &&
      (address !== before.address || ((flags ^ before.flags) & I2C_M.RD) !== 0)
    );
  };
  if (messages.some(isBreak)) throw new PosixError('EINVAL');
}

function forBoard(memory: Memory, { address, flags, length, buffer }: Message, index: number): I2cMessage {
  if (flags & ~KNOWN_FLAGS) throw new PosixError('EINVAL');
  const has = (flag: number): boolean => (flags & flag) !== 0;
  const common = {
    address: i2cAddress(address & (has(I2C_M.TEN) ? MAX_10_BIT_ADDRESS : MAX_7_BIT_ADDRESS), has(I2C_M.TEN)),
    continues: has(I2C_M.NOSTART) && index > 0,
    stops: has(I2C_M.STOP),
    ignoresNack: has(I2C_M.IGNORE_NAK),
  };
  if (!has(I2C_M.RD)) return { ...common, write: memory.read(buffer, length) };
  return has(I2C_M.RECV_LEN)
    ? { ...common, read: Math.max(length - 1, 0), counted: true }
    : { ...common, read: length };
}

/** Runs an application's messages on one of the board's buses. */
export function* transferFromC(
  memory: Memory,
  first: number,
  count: number,
  transfer: (messages: readonly I2cMessage[]) => Job<number[][]>,
): Job {
  const messages = readMessages(memory, first, count);
  if (messages.reduce((sum, { length }) => sum + length, 0) > limits.applicationTransferBytes)
    throw new PosixError('EINVAL');
  const replies = (yield* transfer(
    messages.map((message, index) => forBoard(memory, message, index)),
  )).values();
  for (const [index, { flags, buffer }] of messages.entries()) {
    if (!(flags & I2C_M.RD)) continue;
    const bytes = Uint8Array.from(replies.next().value as number[]);
    memory.write(buffer, bytes);
    if (flags & I2C_M.RECV_LEN)
      messageLayout.write(memory, first + index * messageLayout.bytes, { length: bytes.length });
  }
}

function forC(message: I2cMessage): Omit<Message, 'buffer'> & { bytes: Uint8Array } {
  const address = message.address & MAX_10_BIT_ADDRESS;
  const flags = isTenBit(message.address) ? I2C_M.TEN : 0;
  if ('write' in message) {
    const bytes = Uint8Array.from(message.write);
    return { address, flags, length: bytes.length, bytes };
  }
  const { read, counted } = message;
  const length = counted ? read + 1 : read;
  const bytes = new Uint8Array(counted ? length + SMBUS_BLOCK_BYTES : length);
  return { address, flags: flags | I2C_M.RD | (counted ? I2C_M.RECV_LEN : 0), length, bytes };
}

/** Runs the shell's messages on an application's bus. */
export function transferInC(
  app: Application,
  messages: readonly I2cMessage[],
  transfer: (first: number, count: number) => Job<unknown>,
): Job<number[][]> {
  const { memory } = app;
  const parts = messages.map(forC);
  const headerBytes = parts.length * messageLayout.bytes;
  const totalBytes = parts.reduce((sum, { bytes }) => sum + bytes.length, headerBytes);
  return withScratch(app, totalBytes, function* (first) {
    let end = first + headerBytes;
    const placed = parts.map((part, index) => {
      const buffer = end;
      messageLayout.write(memory, first + index * messageLayout.bytes, { ...part, buffer });
      memory.write(buffer, part.bytes);
      end += part.bytes.length;
      return { ...part, buffer };
    });
    yield* transfer(first, parts.length);
    return placed
      .filter(({ flags }) => flags & I2C_M.RD)
      .map(({ flags, length, buffer }) => {
        const block = flags & I2C_M.RECV_LEN ? Math.min(memory.u8(buffer), SMBUS_BLOCK_BYTES) : 0;
        return [...memory.read(buffer, length + block)];
      });
  });
}
