import type { Errno } from '../../base/errno.js';
import { BusError } from '../../hardware/buses/bus-error.js';
import { formatAddress, MAX_10_BIT_ADDRESS, MAX_7_BIT_ADDRESS } from '../../hardware/buses/i2c/address.js';
import { SMBUS_BLOCK_BYTES } from '../../hardware/buses/i2c/pec.js';
import type { I2cOutcome, I2cWire } from '../../hardware/buses/i2c/wire.js';

interface Addressed {
  readonly address: number;
  /** It goes on from the message before, with no START and no address. */
  readonly continues?: boolean;
  /** A STOP follows it, though it is not the last. */
  readonly stops?: boolean;
  readonly ignoresNack?: boolean;
}

export interface I2cWrite extends Addressed {
  readonly write: Iterable<number>;
}

export interface I2cRead extends Addressed {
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

/** Many data sheets give an address with the direction bit, which doubles it. */
function doubledAddressHint(wire: I2cWire, address: number): string | undefined {
  const value = address & MAX_10_BIT_ADDRESS;
  const halved = value >> 1;
  const isLikely = value > MAX_7_BIT_ADDRESS || wire.segment.at(halved).length > 0;
  if (halved > MAX_7_BIT_ADDRESS || !isLikely || wire.segment.at(address).length > 0) return undefined;
  return `an address has 7 bits here, without the direction bit; did you mean ${formatAddress(halved)}?`;
}

function sendAddress(wire: I2cWire, { address, continues, ignoresNack }: Addressed, reading: boolean): void {
  if (continues || acknowledged(wire.address(address, reading)) || ignoresNack) return;
  const refusal = wire.segment.at(address)[0]?.target.refusal;
  throw new BusError(
    'EIO',
    `no acknowledge from ${formatAddress(address)}${refusal ? `, which is ${refusal}` : ''}`,
  ).withHint(doubledAddressHint(wire, address));
}

function send(wire: I2cWire, message: I2cWrite): void {
  const { address, write, ignoresNack } = message;
  sendAddress(wire, message, false);
  let index = 0;
  for (const byte of write) {
    if (!acknowledged(wire.write(byte)) && !ignoresNack) {
      throw new BusError('EIO', `no acknowledge from ${formatAddress(address)} for data byte ${index}`);
    }
    index++;
  }
}

function receive(wire: I2cWire, message: I2cRead, isContinued = false): number[] {
  const { read, counted } = message;
  sendAddress(wire, message, true);
  const bytes = counted ? [wire.read(true)] : [];
  if (counted && (bytes[0] === 0 || bytes[0] > SMBUS_BLOCK_BYTES)) {
    wire.read(false);
    throw new BusError('EPROTO', `a block has 1 to ${SMBUS_BLOCK_BYTES} bytes, not ${bytes[0]}`);
  }
  for (let left = read + (bytes[0] ?? 0); left > 0; left--) bytes.push(wire.read(left > 1 || isContinued));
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
    for (const [index, message] of messages.entries()) {
      if ('read' in message) replies.push(receive(wire, message, messages[index + 1]?.continues));
      else send(wire, message);
      if (message.stops) wire.stop();
    }
    return replies;
  });
}

/** A write of no bytes, which changes nothing and finds even a chip that refuses bare reads. */
export function probe(wire: I2cWire, address: number): boolean {
  return withWire(wire, () => acknowledged(wire.address(address, false)));
}
