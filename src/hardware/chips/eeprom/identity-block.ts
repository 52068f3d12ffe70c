import type { I2cTarget } from '../../buses/i2c/target.js';
import type { Eeprom } from './eeprom.js';

const SERIAL_NUMBER_OFFSET = 0x80;
const BLOCK_BYTES = 32;
const ATMEL_OUI = [0xfc, 0xc2, 0x3d];

/** Bytes that differ from chip to chip, and are the same in every run (FNV-1a). */
function bytesFrom(seed: string, count: number): number[] {
  let hash = 0x811c9dc5;
  return Array.from({ length: count }, () => {
    for (let index = 0; index < seed.length; index++)
      hash = Math.imul(hash ^ seed.charCodeAt(index), 0x01000193);
    return hash >>> 24;
  });
}

/** The read-only block of an AT24MAC402 or 602: a 128-bit serial number at 0x80, and an EUI that ends at 0x9f. */
export class IdentityBlock implements I2cTarget {
  private content?: Uint8Array;
  private counter = SERIAL_NUMBER_OFFSET;
  private expectsAddress = false;

  constructor(
    private readonly seed: string,
    private readonly euiBytes: number,
    private readonly eui?: Uint8Array,
    /** The chip's main array, whose write cycle silences this block too. */
    private readonly eeprom?: Eeprom,
  ) {}

  get refusal(): string | undefined {
    return this.eeprom?.refusal;
  }

  start(reading: boolean): boolean {
    this.expectsAddress = !reading;
    return !this.eeprom?.busyNs;
  }

  write(byte: number): boolean {
    if (!this.expectsAddress) return false;
    this.expectsAddress = false;
    this.counter = byte;
    return true;
  }

  read(): number {
    const index = this.counter - SERIAL_NUMBER_OFFSET;
    this.counter = index === BLOCK_BYTES - 1 ? SERIAL_NUMBER_OFFSET : (this.counter + 1) & 0xff;
    return (this.content ??= this.program())[index] ?? 0xff;
  }

  private program(): Uint8Array {
    const unique = bytesFrom(this.seed, 16 + this.euiBytes - ATMEL_OUI.length);
    const content = new Uint8Array(BLOCK_BYTES).fill(0xff);
    content.set(unique.slice(0, 16));
    content.set(this.eui ?? [...ATMEL_OUI, ...unique.slice(16)], BLOCK_BYTES - this.euiBytes);
    return content;
  }
}
