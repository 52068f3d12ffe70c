import type { Job } from '../../base/job.js';
import type { TreeNode } from '../../fdt/tree.js';
import type { Device } from '../../fs/device.js';
import { BusError } from '../../hardware/buses/bus-error.js';
import type { SpiTransfer } from '../../hardware/buses/spi/transfer.js';
import { NorFlash } from '../../hardware/chips/nor-flash/nor-flash.js';
import {
  Opcode,
  PAGE_BYTES,
  SECTOR_BYTES,
  Status,
  THREE_BYTE_LIMIT,
} from '../../hardware/chips/nor-flash/opcodes.js';
import type { Component } from '../component.js';
import { type SpiBus, spiBusOf } from '../spi/bus.js';
import { addChipFile } from './chip-file.js';

/** A NOR flash as a file, through instructions on its bus. A write programs, and does not erase first. */
export class NorFlashFile implements Device {
  readonly kind = 'character';

  constructor(
    readonly flash: NorFlash,
    private readonly bus: SpiBus,
    private readonly settings: Pick<SpiTransfer, 'select' | 'mode' | 'speedHz'>,
  ) {}

  get size(): number {
    return this.flash.size;
  }

  /** The least that can be erased. */
  get sectorBytes(): number {
    return this.flash.part.sectorBytes;
  }

  *read(offset: number, count: number): Job<Uint8Array> {
    const bytes = new Uint8Array(Math.max(0, Math.min(count, this.size - offset)));
    for (let done = 0; done < bytes.length; done += SECTOR_BYTES) {
      const header = this.header(Opcode.READ, Opcode.READ_4B, offset + done);
      const [, data] = yield* this.transfer([
        { send: header },
        { send: bytes.subarray(done, done + SECTOR_BYTES) },
      ]);
      bytes.set(data, done);
      yield;
    }
    return bytes;
  }

  *write(offset: number, bytes: Uint8Array): Job<number> {
    const count = Math.max(0, Math.min(bytes.length, this.size - offset));
    for (let done = 0; done < count;) {
      const position = offset + done;
      const piece = bytes.subarray(done, Math.min(count, done + PAGE_BYTES - (position % PAGE_BYTES)));
      yield* this.modify(this.header(Opcode.PAGE_PROGRAM, Opcode.PAGE_PROGRAM_4B, position), piece);
      done += piece.length;
    }
    return count;
  }

  /** Erases every sector that the range touches. */
  *erase(offset: number, count: number): Job {
    const { sectorBytes } = this;
    const [opcode, wideOpcode] =
      sectorBytes === SECTOR_BYTES
        ? [Opcode.ERASE_4K, Opcode.ERASE_4K_4B]
        : [Opcode.ERASE_BLOCK, Opcode.ERASE_BLOCK_4B];
    for (let sector = offset - (offset % sectorBytes); sector < offset + count; sector += sectorBytes) {
      yield* this.modify(this.header(opcode, wideOpcode, sector));
    }
  }

  private header(opcode: number, wideOpcode: number, offset: number): number[] {
    const address = [24, 16, 8, 0].map((shift) => (offset >>> shift) & 0xff);
    return this.size > THREE_BYTE_LIMIT ? [wideOpcode, ...address] : [opcode, ...address.slice(1)];
  }

  /** A flash that took the instruction has dropped its write enable when it is done. */
  private *modify(header: readonly number[], data: SpiTransfer['send'] = []): Job {
    yield* this.transfer([{ send: [Opcode.WRITE_ENABLE], deselect: true }, { send: header }, { send: data }]);
    const [[, status]] = yield* this.transfer([{ send: [Opcode.READ_STATUS, 0] }]);
    if (status & Status.WRITE_ENABLED)
      throw new BusError('EIO', 'the flash is protected there, or does not answer');
  }

  private *transfer(parts: readonly SpiTransfer[]): Job<Uint8Array[]> {
    const { flash, bus } = this;
    const message = parts.map((part) => ({ ...this.settings, ...part }));
    return yield* bus.lock.whenReady(flash, () => bus.transferNow(message));
  }
}

/** The file of the flash that `owner` has on a bus, with the settings of the flash's node. */
export function openNorFlash(owner: Component, node: TreeNode, bus: SpiBus, select: number): NorFlashFile {
  const mode = node.has('spi-cpol') && node.has('spi-cpha') ? 3 : 0;
  const settings = { select, mode, speedHz: node.cell('spi-max-frequency') };
  return owner.provide(new NorFlashFile(owner.need(NorFlash), bus, settings));
}

export function startNorFlash(chip: Component): void {
  addChipFile(chip, openNorFlash(chip, chip.node, spiBusOf(chip), chip.address ?? 0));
}
