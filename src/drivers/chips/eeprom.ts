import type { Job } from '../../base/job.js';
import type { Device } from '../../fs/device.js';
import { BusError } from '../../hardware/buses/bus-error.js';
import { Eeprom } from '../../hardware/chips/eeprom/eeprom.js';
import { firstAddress } from '../../hardware/chips/eeprom/models.js';
import type { Component } from '../component.js';
import { type I2cBus, i2cBusOf } from '../i2c/bus.js';
import type { I2cMessage } from '../i2c/messages.js';
import { addChipFile } from './chip-file.js';

/** RTEMS's driver keeps each read short enough for a controller with an 8-bit count. */
const READ_BYTES = 255;

/** An EEPROM as a file. Like RTEMS's driver it writes page by page, waits for each, and reads it back. */
export class EepromFile implements Device {
  readonly kind = 'character';

  constructor(
    private readonly eeprom: Eeprom,
    private readonly bus: I2cBus,
    private readonly firstAddress: number,
  ) {}

  get size(): number {
    return this.eeprom.layout.size;
  }

  *read(offset: number, count: number): Job<Uint8Array> {
    const bytes = new Uint8Array(Math.max(0, Math.min(count, this.size - offset)));
    const { addressBytes, readsWrapInBlock } = this.eeprom.layout;
    const span = readsWrapInBlock ? 256 ** addressBytes : this.size;
    for (let done = 0; done < bytes.length;) {
      const seek = this.message(offset + done, []);
      const read = Math.min(READ_BYTES, bytes.length - done, span - ((offset + done) % span));
      bytes.set((yield* this.transfer([seek, { address: seek.address, read }]))[0], done);
      done += read;
    }
    return bytes;
  }

  *write(offset: number, bytes: Uint8Array): Job<number> {
    const { pageSize } = this.eeprom.layout;
    const count = Math.max(0, Math.min(bytes.length, this.size - offset));
    for (let done = 0; done < count;) {
      const position = offset + done;
      const piece = bytes.subarray(done, Math.min(count, done + pageSize - (position % pageSize)));
      yield* this.transfer([this.message(position, piece)]);
      if (Buffer.compare(yield* this.read(position, piece.length), piece) !== 0) {
        throw new BusError('EIO', 'the EEPROM did not keep what was written');
      }
      done += piece.length;
    }
    return count;
  }

  private message(offset: number, data: Iterable<number>): I2cMessage {
    const { addressBytes } = this.eeprom.layout;
    const wordAddress = [(offset >> 8) & 0xff, offset & 0xff].slice(-addressBytes);
    return { address: this.firstAddress + (offset >> (8 * addressBytes)), write: [...wordAddress, ...data] };
  }

  private transfer(messages: readonly I2cMessage[]): Job<number[][]> {
    return this.bus.lock.whenReady(this.eeprom, () => this.bus.transferNow(messages));
  }
}

/** A node that is only an AT24MAC402's identity block gets no file. */
export function startEeprom(chip: Component): void {
  const eeprom = chip.get(Eeprom);
  if (eeprom) addChipFile(chip, new EepromFile(eeprom, i2cBusOf(chip), firstAddress(chip, eeprom.layout)));
}
