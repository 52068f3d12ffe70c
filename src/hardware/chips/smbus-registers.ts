import { firstAddressByte } from '../buses/i2c/address.js';
import { answerOnI2c } from '../buses/i2c/chip.js';
import { pec, SMBUS_BLOCK_BYTES } from '../buses/i2c/pec.js';
import type { I2cTarget } from '../buses/i2c/target.js';
import type { Model } from '../model.js';

const FIRST_WORD_COMMAND = 0x40;
const FIRST_BLOCK_COMMAND = 0x80;

/**
 * A partner for SMBus code. Each command holds a byte, a word or a block, by its range. A packet error
 * code may follow the data: the chip sends a true one, and refuses a write with a false one.
 */
class SmbusRegisters implements I2cTarget {
  private readonly values = new Map<number, readonly number[]>();
  private command = 0;
  /** The present write, from its command on. */
  private received: number[] = [];
  private sent = 0;
  private crc = 0;

  start(reading: boolean, address: number): boolean {
    this.crc = pec([firstAddressByte(address, reading)], this.crc);
    this.received = [];
    this.sent = 0;
    return true;
  }

  write(byte: number): boolean {
    const index = this.received.push(byte) - 1;
    this.crc = pec([byte], this.crc);
    if (index === 0) this.command = byte;
    // The code of a message with its own code appended is 0.
    const valid =
      index <= this.dataBytes ? this.hasValidCount : index === this.dataBytes + 1 && this.crc === 0;
    if (!valid) this.received = [];
    return valid;
  }

  read(): number {
    const value = this.values.get(this.command) ?? this.initialValue;
    const byte = value[this.sent] ?? (this.sent === value.length ? this.crc : 0xff);
    this.sent++;
    this.crc = pec([byte], this.crc);
    return byte;
  }

  stop(): void {
    const { dataBytes, received } = this;
    if (received.length > dataBytes) this.values.set(this.command, received.slice(1, 1 + dataBytes));
    this.crc = 0;
  }

  private get dataBytes(): number {
    if (this.command >= FIRST_BLOCK_COMMAND) return 1 + (this.received[1] ?? 0);
    return this.command >= FIRST_WORD_COMMAND ? 2 : 1;
  }

  private get hasValidCount(): boolean {
    const count = this.received[1] ?? 1;
    return this.command < FIRST_BLOCK_COMMAND || (count >= 1 && count <= SMBUS_BLOCK_BYTES);
  }

  private get initialValue(): number[] {
    if (this.command >= FIRST_BLOCK_COMMAND) return [1, 0];
    return this.command >= FIRST_WORD_COMMAND ? [0, 0] : [0];
  }
}

export const smbusRegisters: Model = {
  name: 'SMBus registers with PEC',
  compatible: ['virtems,smbus'],
  bus: 'i2c',
  attach: (chip) => answerOnI2c(chip, new SmbusRegisters()),
};
