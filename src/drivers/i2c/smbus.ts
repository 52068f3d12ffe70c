import { hex } from '../../base/format.js';
import type { Job } from '../../base/job.js';
import { BusError } from '../../hardware/buses/bus-error.js';
import { firstAddressByte } from '../../hardware/buses/i2c/address.js';
import { pec } from '../../hardware/buses/i2c/pec.js';
import type { I2cBus } from './bus.js';

/** The SMBus protocols, as transfers to one chip. Words go low byte first. */
export class Smbus {
  constructor(
    private readonly bus: I2cBus,
    private readonly address: number,
    /** Each transfer ends with a packet error code. */
    private readonly usesPec: boolean,
  ) {}

  *receiveByte(): Job<number> {
    return (yield* this.read([], 1))[0];
  }

  *readByte(command: number): Job<number> {
    return (yield* this.read([command], 1))[0];
  }

  *readWord(command: number): Job<number> {
    const [low, high] = yield* this.read([command], 2);
    return low | (high << 8);
  }

  *readBlock(command: number): Job<number[]> {
    return (yield* this.read([command], 0, true)).slice(1);
  }

  sendByte(byte: number): Job {
    return this.write([byte]);
  }

  writeByte(command: number, byte: number): Job {
    return this.write([command, byte]);
  }

  writeWord(command: number, word: number): Job {
    return this.write([command, word & 0xff, word >> 8]);
  }

  writeBlock(command: number, bytes: readonly number[]): Job {
    return this.write([command, bytes.length, ...bytes]);
  }

  /** The code covers every byte on the wire, addresses included. */
  private onWire(reading: boolean, bytes: readonly number[]): number[] {
    return bytes.length > 0 ? [firstAddressByte(this.address, reading), ...bytes] : [];
  }

  private *write(bytes: readonly number[]): Job {
    const write = this.usesPec ? [...bytes, pec(this.onWire(false, bytes))] : bytes;
    yield* this.bus.transfer([{ address: this.address, write }]);
  }

  private *read(write: readonly number[], count: number, counted = false): Job<number[]> {
    const { address, usesPec } = this;
    const request = write.length > 0 ? [{ address, write }] : [];
    const [bytes] = yield* this.bus.transfer([
      ...request,
      { address, read: count + Number(usesPec), counted },
    ]);
    if (!usesPec) return bytes;
    const received = bytes.pop() ?? 0;
    const expected = pec([...this.onWire(false, write), ...this.onWire(true, bytes)]);
    if (received === expected) return bytes;
    throw new BusError(
      'EBADMSG',
      `the packet error code is 0x${hex(received, 2)}, not 0x${hex(expected, 2)}`,
    );
  }
}
