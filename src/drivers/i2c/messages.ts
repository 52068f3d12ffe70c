import type { Errno } from '../../base/errno.js';
import { BusError } from '../../hardware/buses/bus-error.js';
import { formatAddress } from '../../hardware/buses/i2c/address.js';
import { SMBUS_BLOCK_BYTES } from '../../hardware/buses/i2c/pec.js';
import type { I2cOutcome, I2cWire } from '../../hardware/buses/i2c/wire.js';

export interface I2cWrite {
  readonly address: number;
  readonly write: Iterable<number>;
}

export interface I2cRead {
  readonly address: number;
  readonly read: number;
  /** As in an SMBus block: the first byte is a count, and that many follow it before the `read` others. */
  readonly counted?: boolean;
}

/** Messages of one transfer are joined by repeated STARTs. */
export type I2cMessage = I2cWrite | I2cRead;

/** The codes are those of Linux's I2C drivers, whose interface RTEMS shares. */
const LOSSES: Readonly<Record<Exclude<I2cOutcome, 'ack' | 'nack'>, readonly [Errno, string]>> = {
  arbitration: ['EAGAIN', 'arbitration was lost to another controller'],
  timeout: ['ETIMEDOUT', 'the clock line was held low too long'],
  stuck: ['EBUSY', 'the data line is stuck low; try "i2c recover"'],
  off: ['EIO', 'the controller is switched off'],
};

/** Whether it was acknowledged. Losing the bus is an error. */
function acknowledged(outcome: I2cOutcome): boolean {
  if (outcome === 'ack' || outcome === 'nack') return outcome === 'ack';
  throw new BusError(...LOSSES[outcome]);
}

function sendAddress(wire: I2cWire, address: number, reading: boolean): void {
  if (acknowledged(wire.address(address, reading))) return;
  const refusal = wire.segment.at(address)[0]?.target.refusal;
  throw new BusError(
    'EIO',
    `no acknowledge from ${formatAddress(address)}${refusal ? `, which is ${refusal}` : ''}`,
  );
}

function send(wire: I2cWire, { address, write }: I2cWrite): void {
  sendAddress(wire, address, false);
  let index = 0;
  for (const byte of write) {
    if (!acknowledged(wire.write(byte))) {
      throw new BusError('EIO', `no acknowledge from ${formatAddress(address)} for data byte ${index}`);
    }
    index++;
  }
}

function receive(wire: I2cWire, { address, read, counted }: I2cRead): number[] {
  sendAddress(wire, address, true);
  const bytes = counted ? [wire.read(true)] : [];
  if (counted && (bytes[0] === 0 || bytes[0] > SMBUS_BLOCK_BYTES)) {
    wire.read(false);
    throw new BusError('EPROTO', `a block has 1 to ${SMBUS_BLOCK_BYTES} bytes, not ${bytes[0]}`);
  }
  for (let left = read + (bytes[0] ?? 0); left > 0; left--) bytes.push(wire.read(left > 1));
  return bytes;
}

function withWire<Result>(wire: I2cWire, use: () => Result): Result {
  if (wire.busy)
    throw new BusError('EBUSY', "a transfer begun through the controller's registers has had no STOP");
  try {
    return use();
  } finally {
    wire.stop();
  }
}

/** Gives the bytes of each read message. */
export function runMessages(wire: I2cWire, messages: readonly I2cMessage[]): number[][] {
  return withWire(wire, () => {
    const replies: number[][] = [];
    for (const message of messages) {
      if ('read' in message) replies.push(receive(wire, message));
      else send(wire, message);
    }
    return replies;
  });
}

/** A write of no bytes, which changes nothing and finds even a chip that refuses bare reads. */
export function probe(wire: I2cWire, address: number): boolean {
  return withWire(wire, () => acknowledged(wire.address(address, false)));
}
