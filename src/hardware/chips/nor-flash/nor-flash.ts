import type { NonVolatileMemory } from '../../../base/store.js';
import { type Clock, NS_PER_MS, NS_PER_US } from '../../../clock/clock.js';
import type { SpiTarget } from '../../buses/spi/target.js';
import {
  BLOCK_BYTES,
  COMPLEMENT_PROTECT,
  Flag,
  Opcode,
  PAGE_BYTES,
  SECTOR_BYTES,
  Status,
} from './opcodes.js';
import type { FlashPart } from './parts.js';

// The typical times of a W25Q16JV.
const PROGRAM_NS = 400 * NS_PER_US;
const WRITE_STATUS_NS = 10 * NS_PER_MS;
const ERASE_SECTOR_NS = 45 * NS_PER_MS;
const ERASE_HALF_BLOCK_NS = 120 * NS_PER_MS;
const ERASE_BLOCK_NS = 150 * NS_PER_MS;

/** What follows an opcode, in order: an address, dummy bytes, then data in or out. */
interface Instruction {
  /** `mode` is three bytes, or four after ENTER_4B. */
  readonly addressBytes?: 3 | 4 | 'mode';
  /** The dual and the quad I/O read have as many as the part says. */
  readonly dummyBytes?: number | 'dual' | 'quad';
  readonly whileBusy?: boolean;
  readonly takesData?: boolean;
  send?(flash: NorFlash, index: number): number;
  /** Runs when the chip select rises, if it rises where the instruction ends. */
  execute?(flash: NorFlash): void;
}

/** A JEDEC serial NOR flash. Programming only clears bits, and only an erase sets them again. */
export class NorFlash implements SpiTarget {
  private static instructions?: ReadonlyMap<number, Instruction>;

  readonly modes = [0, 3];
  private readonly status = [0, 0, 0];
  /** The bits of `Flag` that stay until they are cleared. */
  private failures = 0;
  /** The top byte of an address of three bytes. */
  private extendedAddress = 0;
  private writeEnabled = false;
  private fourByteMode = false;
  private poweredDown = false;
  private readyAtNs = 0;

  private opcode?: number;
  private previousOpcode?: number;
  private instruction?: Instruction;
  /** Bytes since the chip was selected. */
  private count = 0;
  private address = 0;
  /** The data of a write, wrapped within one page. */
  private data: number[] = [];

  constructor(
    readonly part: FlashPart,
    private readonly cells: NonVolatileMemory,
    private readonly clock: Clock,
  ) {}

  get jedecId(): readonly number[] {
    return this.part.jedecId;
  }

  get size(): number {
    return this.cells.size;
  }

  /** What is left of a program or an erase. */
  get busyNs(): number {
    return Math.max(0, this.readyAtNs - this.clock.nowNs);
  }

  exchange(byte: number): number {
    const position = this.count++;
    if (position === 0) this.begin(byte);
    if (position === 0 || !this.instruction) return 0xff;
    if (position <= this.addressBytes) this.address = (this.address * 256 + byte) % this.size;
    const index = position - this.headerBytes;
    if (index < 0) return 0xff;
    if (this.instruction.takesData) this.data[index % PAGE_BYTES] = byte;
    return this.instruction.send?.(this, index) ?? 0xff;
  }

  deselect(): void {
    const { instruction, count, headerBytes } = this;
    if (instruction?.takesData ? count > headerBytes : count === headerBytes) instruction?.execute?.(this);
    this.previousOpcode = this.opcode;
    this.instruction = undefined;
    this.count = 0;
  }

  private begin(opcode: number): void {
    const instruction = (NorFlash.instructions ??= NorFlash.instructionSet()).get(opcode);
    if (opcode === Opcode.RELEASE_POWER_DOWN) this.poweredDown = false;
    const listens =
      this.part.opcodes.has(opcode) && !this.poweredDown && (this.busyNs === 0 || instruction?.whileBusy);
    this.instruction = listens ? instruction : undefined;
    this.opcode = opcode;
    this.address = this.addressBytes === 3 ? this.extendedAddress : 0;
    this.data = [];
  }

  private get addressBytes(): number {
    const bytes = this.instruction?.addressBytes ?? 0;
    return bytes === 'mode' ? 3 + Number(this.fourByteMode) : bytes;
  }

  private get headerBytes(): number {
    const dummy = this.instruction?.dummyBytes ?? 0;
    const gap = typeof dummy === 'number' ? dummy : this.part.ioGapBytes[dummy === 'dual' ? 0 : 1];
    return 1 + this.addressBytes + gap;
  }

  private get flagStatus(): number {
    return this.failures | (this.busyNs > 0 ? 0 : Flag.READY) | (this.fourByteMode ? Flag.FOUR_BYTE : 0);
  }

  private get firstStatus(): number {
    if (this.busyNs > 0) return this.status[0] | Status.BUSY | Status.WRITE_ENABLED;
    return this.status[0] | (this.writeEnabled ? Status.WRITE_ENABLED : 0);
  }

  /** The block protect bits guard 1, 2, 4... units at one end, and with all of them set the whole chip. */
  private isProtected(offset: number, count: number): boolean {
    const { protectBits, bottomBit, blockBytes, size } = this.part;
    const [first, second] = this.status;
    const bits = first & protectBits;
    // A fourth bit is either next to the three, or one further up.
    const level = ((bits >> 2) & 7) | (bits > 0x1f ? 8 : 0);
    const unit = Math.max(blockBytes, size / 2 ** (protectBits > 0x1f ? 14 : 6));
    const guarded = level === 0 ? 0 : Math.min(size, unit * 2 ** (level - 1));
    const fromEnd = first & bottomBit ? offset : size - offset - count;
    return second & COMPLEMENT_PROTECT ? fromEnd + count > guarded : fromEnd < guarded;
  }

  /** Whether a program or an erase goes ahead. */
  private startChanging(offset: number, count: number, durationNs: number, failure: number): boolean {
    if (!this.isProtected(offset, count)) return this.startWriting(durationNs);
    if (this.writeEnabled) this.failures |= Flag.PROTECTED | failure;
    return false;
  }

  /** Uses up the write enable, and tells whether the operation goes ahead. */
  private startWriting(durationNs: number): boolean {
    if (!this.writeEnabled) return false;
    this.writeEnabled = false;
    this.readyAtNs = this.clock.nowNs + durationNs;
    return true;
  }

  private program(): void {
    const start = this.address - (this.address % PAGE_BYTES);
    if (!this.startChanging(start, PAGE_BYTES, PROGRAM_NS, Flag.PROGRAM_FAILED)) return;
    const page = Uint8Array.from(this.cells.read(start, PAGE_BYTES));
    this.data.forEach((byte, index) => (page[(this.address + index) % PAGE_BYTES] &= byte));
    this.cells.write(start, page);
  }

  private erase(count: number, durationNs: number): void {
    const start = this.address - (this.address % count);
    if (this.startChanging(start, count, durationNs, Flag.ERASE_FAILED)) this.cells.erase(start, count);
  }

  /** Writes as many status registers as there are bytes, from `first` on. */
  private writeStatus(first: number): void {
    if (!this.startWriting(WRITE_STATUS_NS)) return;
    const count = first === 0 && this.part.opcodes.has(Opcode.READ_STATUS_2) ? this.status.length : 1;
    this.data.slice(0, count).forEach((byte, index) => (this.status[first + index] = byte));
    this.status[0] &= this.part.statusBits;
  }

  private writeExtendedAddress(): void {
    if (this.startWriting(0)) this.extendedAddress = this.data[0];
  }

  private reset(): void {
    if (this.previousOpcode !== Opcode.ENABLE_RESET) return;
    this.writeEnabled = this.fourByteMode = false;
    this.readyAtNs = this.extendedAddress = this.failures = 0;
  }

  /** The one-byte device id of the older instructions is one less than the size's logarithm. */
  private get legacyId(): number[] {
    return [this.jedecId[0], Math.log2(this.size) - 1];
  }

  private static instructionSet(): Map<number, Instruction> {
    type AddressBytes = Instruction['addressBytes'];
    const read = (addressBytes: AddressBytes, dummyBytes: Instruction['dummyBytes']): Instruction => ({
      addressBytes,
      dummyBytes,
      send: (flash, index) => flash.cells.read((flash.address + index) % flash.size, 1)[0],
    });
    const program = (addressBytes: AddressBytes): Instruction => ({
      addressBytes,
      takesData: true,
      execute: (flash) => flash.program(),
    });
    const erase = (addressBytes: AddressBytes, count: number, durationNs: number): Instruction => ({
      addressBytes,
      execute: (flash) => flash.erase(count, durationNs),
    });
    const eraseBlock = (addressBytes: AddressBytes): Instruction => ({
      addressBytes,
      execute: (flash) => flash.erase(flash.part.blockBytes, ERASE_BLOCK_NS),
    });
    const readStatus = (index: number): Instruction => ({
      whileBusy: true,
      send: (flash) => flash.status[index],
    });
    const writeStatus = (index: number): Instruction => ({
      takesData: true,
      execute: (flash) => flash.writeStatus(index),
    });
    const eraseChip: Instruction = {
      execute: (flash) => flash.erase(flash.size, (flash.size / BLOCK_BYTES) * ERASE_BLOCK_NS),
    };
    return new Map<number, Instruction>([
      [Opcode.READ, read('mode', 0)],
      [Opcode.FAST_READ, read('mode', 1)],
      [Opcode.DUAL_READ, read('mode', 1)],
      [Opcode.QUAD_READ, read('mode', 1)],
      [Opcode.DUAL_IO_READ, read('mode', 'dual')],
      [Opcode.QUAD_IO_READ, read('mode', 'quad')],
      [Opcode.READ_4B, read(4, 0)],
      [Opcode.FAST_READ_4B, read(4, 1)],
      [Opcode.DUAL_READ_4B, read(4, 1)],
      [Opcode.QUAD_READ_4B, read(4, 1)],
      [Opcode.DUAL_IO_READ_4B, read(4, 'dual')],
      [Opcode.QUAD_IO_READ_4B, read(4, 'quad')],
      [Opcode.PAGE_PROGRAM, program('mode')],
      [Opcode.QUAD_PAGE_PROGRAM, program('mode')],
      [Opcode.QUAD_IO_PAGE_PROGRAM, program('mode')],
      [Opcode.PAGE_PROGRAM_4B, program(4)],
      [Opcode.ERASE_4K, erase('mode', SECTOR_BYTES, ERASE_SECTOR_NS)],
      [Opcode.ERASE_4K_4B, erase(4, SECTOR_BYTES, ERASE_SECTOR_NS)],
      [Opcode.ERASE_32K, erase('mode', BLOCK_BYTES / 2, ERASE_HALF_BLOCK_NS)],
      [Opcode.ERASE_BLOCK, eraseBlock('mode')],
      [Opcode.ERASE_BLOCK_4B, eraseBlock(4)],
      [Opcode.ERASE_CHIP, eraseChip],
      [Opcode.ERASE_CHIP_ALTERNATIVE, eraseChip],
      [Opcode.WRITE_ENABLE, { execute: (flash) => (flash.writeEnabled = true) }],
      [Opcode.WRITE_DISABLE, { execute: (flash) => (flash.writeEnabled = false) }],
      [Opcode.READ_STATUS, { whileBusy: true, send: (flash) => flash.firstStatus }],
      [Opcode.READ_STATUS_2, readStatus(1)],
      [Opcode.READ_STATUS_3, readStatus(2)],
      [Opcode.READ_STATUS_3_SPANSION, readStatus(2)],
      [Opcode.WRITE_STATUS, writeStatus(0)],
      [Opcode.WRITE_STATUS_2, writeStatus(1)],
      [Opcode.WRITE_STATUS_3, writeStatus(2)],
      [Opcode.READ_FLAG_STATUS, { whileBusy: true, send: (flash) => flash.flagStatus }],
      [Opcode.CLEAR_FLAG_STATUS, { execute: (flash) => (flash.failures = 0) }],
      [Opcode.READ_EXTENDED_ADDRESS, { send: (flash) => flash.extendedAddress }],
      [Opcode.WRITE_EXTENDED_ADDRESS, { takesData: true, execute: (flash) => flash.writeExtendedAddress() }],
      [Opcode.READ_JEDEC_ID, { send: (flash, index) => flash.jedecId[index] ?? 0 }],
      [
        Opcode.READ_MANUFACTURER_ID,
        { addressBytes: 3, send: (flash, index) => flash.legacyId[(flash.address + index) % 2] },
      ],
      [Opcode.RELEASE_POWER_DOWN, { dummyBytes: 3, send: (flash) => flash.legacyId[1] }],
      [Opcode.POWER_DOWN, { execute: (flash) => (flash.poweredDown = true) }],
      [Opcode.ENTER_4B, { execute: (flash) => (flash.fourByteMode = true) }],
      [Opcode.EXIT_4B, { execute: (flash) => (flash.fourByteMode = false) }],
      [Opcode.RESET, { whileBusy: true, execute: (flash) => flash.reset() }],
    ]);
  }
}
