import type { NonVolatileMemory } from '../../../base/store.js';
import type { Clock } from '../../../clock/clock.js';
import type { I2cTarget } from '../../buses/i2c/target.js';

/** Three bits of the I2C address can choose a block. */
export const MAX_BLOCKS = 8;

export interface EepromLayout {
  readonly size: number;
  readonly pageSize: number;
  /** The bytes of the word address. What does not fit goes into the low bits of the I2C address. */
  readonly addressBytes: number;
  /** It has no address pins, and answers at all eight addresses. */
  readonly ignoresPins?: boolean;
  /** A read that reaches the end of a block goes back to its start. */
  readonly readsWrapInBlock?: boolean;
}

/** How many consecutive I2C addresses the chip takes: eight for a 24C16. */
export function blockCount({ size, addressBytes, ignoresPins }: EepromLayout): number {
  return ignoresPins ? MAX_BLOCKS : Math.ceil(size / 256 ** addressBytes);
}

/** A 24Cxx serial EEPROM. Written bytes gather in a page latch, which a STOP commits in a write cycle. */
export class Eeprom implements I2cTarget {
  private counter = 0;
  private wordAddress = 0;
  private missingAddressBytes = 0;
  private page?: Uint8Array;
  private readyAtNs = 0;

  constructor(
    readonly layout: EepromLayout,
    private readonly cells: NonVolatileMemory,
    private readonly clock: Clock,
    private readonly writeCycleNs: number,
    private readonly isWriteProtected: () => boolean,
  ) {}

  /** What is left of the write cycle. */
  get busyNs(): number {
    return Math.max(0, this.readyAtNs - this.clock.nowNs);
  }

  get refusal(): string | undefined {
    return this.busyNs > 0 ? `in its write cycle for another ${Math.ceil(this.busyNs / 1000)} us` : undefined;
  }

  start(reading: boolean, address: number): boolean {
    this.wordAddress = address % blockCount(this.layout);
    this.missingAddressBytes = reading ? 0 : this.layout.addressBytes;
    return this.busyNs === 0;
  }

  write(byte: number): boolean {
    const { size, pageSize } = this.layout;
    if (this.missingAddressBytes > 0) {
      this.wordAddress = this.wordAddress * 256 + byte;
      if (--this.missingAddressBytes === 0) this.counter = this.wordAddress % size;
      return true;
    }
    this.page ??= Uint8Array.from(this.cells.read(this.pageStart, pageSize));
    this.page[this.counter % pageSize] = byte;
    this.counter = this.pageStart + ((this.counter + 1) % pageSize);
    return true;
  }

  read(): number {
    const [byte] = this.cells.read(this.counter, 1);
    const { size, addressBytes, readsWrapInBlock } = this.layout;
    const span = readsWrapInBlock ? Math.min(size, 256 ** addressBytes) : size;
    this.counter += (this.counter + 1) % span === 0 ? 1 - span : 1;
    return byte;
  }

  restart(): void {
    this.page = undefined;
  }

  stop(): void {
    if (this.page && !this.isWriteProtected()) {
      this.cells.write(this.pageStart, this.page);
      this.readyAtNs = this.clock.nowNs + this.writeCycleNs;
    }
    this.page = undefined;
  }

  private get pageStart(): number {
    return this.counter - (this.counter % this.layout.pageSize);
  }
}
