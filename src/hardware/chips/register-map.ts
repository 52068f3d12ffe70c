import type { I2cTarget } from '../buses/i2c/target.js';
import type { SpiTarget } from '../buses/spi/target.js';

export interface ChipRegister {
  /** 1 to 4; 1 by default. */
  readonly bytes?: number;
  readonly reset?: number;
  /** The bits that a write changes. All by default, or none for a register that has only `read`. */
  readonly writable?: number;
  /** Gives the value in place of the stored one. Called once for all the bytes of a register. */
  read?(stored: number): number;
  /** Called when a value has been stored. */
  write?(value: number): void;
}

export interface RegisterMapOptions {
  /** Registers send their most significant byte first unless this is set. */
  readonly littleEndian?: boolean;
  /** The bits of the first written byte that choose a register. */
  readonly pointerMask?: number;
  /** Where the pointer goes after a register's last byte. To the next number by default. */
  readonly next?: (pointer: number) => number;
  /** Stands for every register that is not listed. By default they read 0 and ignore writes. */
  readonly others?: ChipRegister;
}

const ABSENT: ChipRegister = { writable: 0 };

/** The usual kind of chip: the first byte written chooses a register, and further bytes write or read it. */
export class RegisterMap implements I2cTarget {
  private readonly stored = new Map<number, number>();
  private pointer = 0;
  private expectsPointer = false;
  /** How many bytes of the register at the pointer have passed. */
  private position = 0;
  /** The value that is being sent or received. */
  private latch = 0;
  private writing = false;

  constructor(
    private readonly registers: Readonly<Record<number, ChipRegister>>,
    private readonly options: RegisterMapOptions = {},
  ) {}

  /** The stored value, with no side effect. */
  get(number: number): number {
    return this.stored.get(number) ?? this.register(number).reset ?? 0;
  }

  /** Stores a value as the chip itself would: in any bits, and with no call of `write`. */
  set(number: number, value: number): void {
    this.stored.set(number, value);
  }

  reset(): void {
    this.stored.clear();
  }

  start(reading: boolean): boolean {
    this.expectsPointer = !reading;
    return true;
  }

  write(byte: number): boolean {
    if (this.expectsPointer) {
      this.expectsPointer = false;
      this.pointer = byte & (this.options.pointerMask ?? 0xff);
      return true;
    }
    if (this.position === 0) this.latch = this.get(this.pointer);
    this.latch = (this.latch & ~(0xff << this.shift)) | (byte << this.shift);
    this.writing = true;
    this.advance();
    return true;
  }

  read(): number {
    if (this.position === 0) {
      const stored = this.get(this.pointer);
      this.latch = this.register(this.pointer).read?.(stored) ?? stored;
    }
    const byte = (this.latch >> this.shift) & 0xff;
    this.advance();
    return byte;
  }

  restart(): void {
    this.finishRegister();
  }

  stop(): void {
    this.finishRegister();
  }

  private register(number: number): ChipRegister {
    return this.registers[number] ?? this.options.others ?? ABSENT;
  }

  private get width(): number {
    return this.register(this.pointer).bytes ?? 1;
  }

  private get shift(): number {
    return 8 * (this.options.littleEndian ? this.position : this.width - 1 - this.position);
  }

  private advance(): void {
    if (++this.position < this.width) return;
    this.finishRegister();
    this.pointer = this.options.next?.(this.pointer) ?? (this.pointer + 1) & 0xff;
  }

  /** Bytes that a short write left out keep their value. */
  private finishRegister(): void {
    this.position = 0;
    if (!this.writing) return;
    this.writing = false;
    const register = this.register(this.pointer);
    const writable = register.writable ?? (register.read && !register.write ? 0 : ~0);
    const value = ((this.get(this.pointer) & ~writable) | (this.latch & writable)) >>> 0;
    this.set(this.pointer, value);
    register.write?.(value);
  }
}

/** Puts registers on SPI as most sensors have them: the first byte is the register, with bit 7 set to read. */
export function registersOnSpi(registers: RegisterMap): SpiTarget {
  let phase: 'command' | 'read' | 'write' = 'command';
  return {
    exchange(byte) {
      if (phase === 'read') return registers.read();
      if (phase === 'write') registers.write(byte);
      else {
        registers.start(false);
        registers.write(byte & 0x7f);
        phase = byte & 0x80 ? 'read' : 'write';
      }
      return 0xff;
    },
    deselect() {
      registers.stop();
      phase = 'command';
    },
  };
}
