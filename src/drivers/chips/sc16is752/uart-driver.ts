import { UserError } from '../../../base/errors.js';
import type { SpiTransfer } from '../../../hardware/buses/spi/transfer.js';
import type { Character } from '../../../hardware/chips/sc16is752/character.js';
import {
  Address,
  commandByte,
  Efr,
  Fcr,
  FIFO_BYTES,
  Ier,
  Lcr,
  Lsr,
  Mcr,
  READING,
} from '../../../hardware/chips/sc16is752/registers.js';
import type { SpiBus } from '../../spi/bus.js';

const MAX_DIVISOR = 0xffff;
const EIGHT_BITS = 0x03;
const FIRST_BAUD = 115_200;

export interface LineSettings {
  readonly baud?: number;
  /** As in LCR. */
  readonly framing?: number;
  readonly loopback?: boolean;
  /** Nothing empties the receive FIFO but a reader. */
  readonly polled?: boolean;
}

/** A channel's registers, reached over the bus. The caller has the bus. */
export class UartDriver {
  /** How often LSR has shown that the receive FIFO was full. */
  overruns = 0;

  constructor(
    private readonly bus: SpiBus,
    private readonly message: Pick<SpiTransfer, 'select' | 'speedHz'>,
    private readonly index: number,
    private readonly crystalHz: number,
  ) {}

  /** With FIFOs and the receive interrupt, at 115200 8N1 or as fast as the crystal allows. */
  initialize(): void {
    this.write(Address.LCR, [Lcr.ENHANCED_SET]);
    this.write(Address.EFR, [Efr.ENHANCED]);
    this.write(Address.LCR, [EIGHT_BITS]);
    this.write(Address.EFCR, [0]);
    this.write(Address.FCR, [Fcr.ENABLE | Fcr.RESET_RECEIVE | Fcr.RESET_TRANSMIT | Fcr.TRANSMIT_AT_32]);
    this.configure({ baud: Math.min(FIRST_BAUD, this.crystalHz / 16), polled: false });
  }

  configure({ baud, framing, loopback, polled }: LineSettings): void {
    if (baud !== undefined) this.setBaud(baud);
    if (framing !== undefined) this.write(Address.LCR, [framing]);
    if (loopback !== undefined) this.switchBits(Address.MCR, Mcr.LOOPBACK, loopback);
    if (polled !== undefined) this.switchBits(Address.IER, Ier.RECEIVE, !polled);
  }

  /** Fills the transmit FIFO, and tells how many bytes it took. */
  transmit(bytes: Uint8Array): number {
    const count = Math.min(bytes.length, this.read(Address.TXLVL)[0], FIFO_BYTES);
    if (count > 0) this.write(Address.THR, bytes.subarray(0, count));
    return count;
  }

  /** What is in the transmit FIFO and in the shift register behind it. */
  unsentCount(): number {
    const inFifo = Math.max(0, FIFO_BYTES - this.read(Address.TXLVL)[0]);
    return inFifo > 0 ? inFifo + 1 : Number((this.lineStatus() & Lsr.ALL_SENT) === 0);
  }

  /** Empties the receive FIFO. LSR has the errors of one character at a time, so a clean FIFO is read faster. */
  receive(): Character[] {
    const count = Math.min(this.read(Address.RXLVL)[0], FIFO_BYTES);
    if (count === 0) return [];
    if (!(this.lineStatus() & Lsr.FIFO_ERROR)) {
      return Array.from(this.read(Address.RHR, count), (byte) => ({ byte, errors: 0 }));
    }
    return Array.from({ length: count }, () => ({
      errors: this.lineStatus() & (Lsr.PARITY | Lsr.FRAMING),
      byte: this.read(Address.RHR)[0],
    }));
  }

  private lineStatus(): number {
    const [status] = this.read(Address.LSR);
    if (status & Lsr.OVERRUN) this.overruns++;
    return status;
  }

  /** The divisor is rounded down, as in RTEMS. */
  private setBaud(baud: number): void {
    const fastest = this.crystalHz / 16;
    const prescaled = fastest / baud > MAX_DIVISOR;
    const divisor = Math.floor(fastest / baud / (prescaled ? 4 : 1));
    if (divisor < 1 || divisor > MAX_DIVISOR) {
      throw new UserError(
        `the crystal gives ${Math.ceil(fastest / 4 / MAX_DIVISOR)} to ${Math.floor(fastest)} baud`,
      );
    }
    this.switchBits(Address.MCR, Mcr.DIVIDE_BY_4, prescaled);
    const framing = this.read(Address.LCR)[0] & ~Lcr.DIVISOR;
    this.write(Address.LCR, [Lcr.DIVISOR | EIGHT_BITS]);
    this.write(Address.DLH, [divisor >> 8]);
    this.write(Address.DLL, [divisor & 0xff]);
    this.write(Address.LCR, [framing]);
  }

  private switchBits(address: number, bits: number, on: boolean): void {
    const [value] = this.read(address);
    this.write(address, [on ? value | bits : value & ~bits]);
  }

  private read(address: number, count = 1): Uint8Array {
    const send = new Uint8Array(1 + count);
    send[0] = READING | commandByte(address, this.index);
    return this.bus.transferNow([{ ...this.message, send }])[0].subarray(1);
  }

  private write(address: number, bytes: Iterable<number>): void {
    this.bus.transferNow([{ ...this.message, send: [commandByte(address, this.index), ...bytes] }]);
  }
}
