import type { NonVolatileMemory } from '../../../base/store.js';
import { type Clock, NS_PER_MS, NS_PER_US } from '../../../clock/clock.js';
import type { SpiTarget } from '../../buses/spi/target.js';
import { BLOCK_BYTES, Opcode, PAGE_BYTES, SECTOR_BYTES, Status } from './opcodes.js';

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
  readonly dummyBytes?: number;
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
  private status = [0, 0];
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
    /** Manufacturer, memory type and capacity. */
    readonly jedecId: readonly number[],
    private readonly cells: NonVolatileMemory,
    private readonly clock: Clock,
  ) {}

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
    const listens = !this.poweredDown && (this.busyNs === 0 || instruction?.whileBusy);
    this.instruction = listens ? instruction : undefined;
    this.opcode = opcode;
    this.address = 0;
    this.data = [];
  }

  private get addressBytes(): number {
    const bytes = this.instruction?.addressBytes ?? 0;
    return bytes === 'mode' ? 3 + Number(this.fourByteMode) : bytes;
  }

  private get headerBytes(): number {
    return 1 + this.addressBytes + (this.instruction?.dummyBytes ?? 0);
  }

  private get firstStatus(): number {
    if (this.busyNs > 0) return this.status[0] | Status.BUSY | Status.WRITE_ENABLED;
    return this.status[0] | (this.writeEnabled ? Status.WRITE_ENABLED : 0);
  }

  /** The block protect bits guard 1, 2, 4... blocks at one end, and with all three set the whole chip. */
  private isProtected(offset: number, count: number): boolean {
    const level = (this.status[0] & Status.BLOCK_PROTECT) >> 2;
    if (level === 0) return false;
    const guarded = Math.max(BLOCK_BYTES, this.size / 64) * 2 ** (level - 1);
    return this.status[0] & Status.PROTECT_BOTTOM ? offset < guarded : offset + count > this.size - guarded;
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
    if (this.isProtected(start, PAGE_BYTES) || !this.startWriting(PROGRAM_NS)) return;
    const page = Uint8Array.from(this.cells.read(start, PAGE_BYTES));
    this.data.forEach((byte, index) => (page[(this.address + index) % PAGE_BYTES] &= byte));
    this.cells.write(start, page);
  }

  private erase(count: number, durationNs: number): void {
    const start = this.address - (this.address % count);
    if (!this.isProtected(start, count) && this.startWriting(durationNs)) this.cells.erase(start, count);
  }

  private writeStatus(first: number, second: number): void {
    if (this.startWriting(WRITE_STATUS_NS))
      this.status = [first & ~(Status.BUSY | Status.WRITE_ENABLED), second];
  }

  private reset(): void {
    if (this.previousOpcode !== Opcode.ENABLE_RESET) return;
    this.writeEnabled = this.fourByteMode = false;
    this.readyAtNs = 0;
  }

  /** The one-byte device id of the older instructions is one less than the capacity. */
  private get legacyId(): number[] {
    return [this.jedecId[0], this.jedecId[2] - 1];
  }

  private static instructionSet(): Map<number, Instruction> {
    type AddressBytes = Instruction['addressBytes'];
    const read = (addressBytes: AddressBytes, dummyBytes: number): Instruction => ({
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
    const eraseChip: Instruction = {
      execute: (flash) => flash.erase(flash.size, (flash.size / BLOCK_BYTES) * ERASE_BLOCK_NS),
    };
    return new Map<number, Instruction>([
      [Opcode.READ, read('mode', 0)],
      [Opcode.FAST_READ, read('mode', 1)],
      [Opcode.DUAL_READ, read('mode', 1)],
      [Opcode.QUAD_READ, read('mode', 1)],
      [Opcode.READ_4B, read(4, 0)],
      [Opcode.FAST_READ_4B, read(4, 1)],
      [Opcode.PAGE_PROGRAM, program('mode')],
      [Opcode.QUAD_PAGE_PROGRAM, program('mode')],
      [Opcode.PAGE_PROGRAM_4B, program(4)],
      [Opcode.ERASE_4K, erase('mode', SECTOR_BYTES, ERASE_SECTOR_NS)],
      [Opcode.ERASE_4K_4B, erase(4, SECTOR_BYTES, ERASE_SECTOR_NS)],
      [Opcode.ERASE_32K, erase('mode', BLOCK_BYTES / 2, ERASE_HALF_BLOCK_NS)],
      [Opcode.ERASE_64K, erase('mode', BLOCK_BYTES, ERASE_BLOCK_NS)],
      [Opcode.ERASE_64K_4B, erase(4, BLOCK_BYTES, ERASE_BLOCK_NS)],
      [Opcode.ERASE_CHIP, eraseChip],
      [Opcode.ERASE_CHIP_ALTERNATIVE, eraseChip],
      [Opcode.WRITE_ENABLE, { execute: (flash) => (flash.writeEnabled = true) }],
      [Opcode.WRITE_DISABLE, { execute: (flash) => (flash.writeEnabled = false) }],
      [Opcode.READ_STATUS, { whileBusy: true, send: (flash) => flash.firstStatus }],
      [Opcode.READ_STATUS_2, { whileBusy: true, send: (flash) => flash.status[1] }],
      [
        Opcode.WRITE_STATUS,
        {
          takesData: true,
          execute: (flash) => flash.writeStatus(flash.data[0], flash.data[1] ?? flash.status[1]),
        },
      ],
      [
        Opcode.WRITE_STATUS_2,
        { takesData: true, execute: (flash) => flash.writeStatus(flash.status[0], flash.data[0]) },
      ],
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
