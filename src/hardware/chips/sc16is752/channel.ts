import { Emitter } from '../../../base/emitter.js';
import type { Alarm, Clock } from '../../../clock/clock.js';
import { type Character, characterNs, type Format, sample } from './character.js';
import { Efcr, Efr, Fcr, FIFO_BYTES, Ier, Iir, Lcr, Lsr, Mcr, Msr } from './registers.js';

const AT_RESET = {
  IER: 0,
  FCR: 0,
  LCR: 0x1d,
  MCR: 0,
  EFCR: 0,
  EFR: 0,
  TCR: 0,
  TLR: 0,
};

/** A reset leaves these as they are. */
const AT_POWER_ON = { SPR: 0xff, DLL: 0, DLH: 0, XON1: 0, XON2: 0, XOFF1: 0, XOFF2: 0 };

type Stored = keyof typeof AT_RESET | keyof typeof AT_POWER_ON;
type Name = Stored | 'DATA' | 'LSR' | 'MSR' | 'TXLVL' | 'RXLVL';
type RegisterSet = Readonly<Record<number, Name | undefined>>;

const GENERAL: RegisterSet = {
  ...(['DATA', 'IER', 'FCR', 'LCR', 'MCR', 'LSR', 'MSR', 'SPR', 'TXLVL', 'RXLVL'] as const),
  0xf: 'EFCR',
};
const DIVISOR: RegisterSet = { 0: 'DLL', 1: 'DLH' };
const ENHANCED: RegisterSet = { 2: 'EFR', 4: 'XON1', 5: 'XON2', 6: 'XOFF1', 7: 'XOFF2' };
const LEVELS: RegisterSet = { 6: 'TCR', 7: 'TLR' };

/** The bits that can be written only while EFR has the enhanced functions on. */
const GUARDED_BITS: Partial<Record<Stored, number>> = { IER: 0xf0, FCR: 0x30, MCR: 0xe0 };

/** By FCR's two fields: characters received, and spaces to transmit. */
const RECEIVE_TRIGGERS = [8, 16, 56, 60];
const TRANSMIT_TRIGGERS = [8, 16, 32, 56];
const TIMEOUT_CHARACTERS = 4;

export interface Transmission {
  readonly byte: number;
  readonly format: Format;
}

/** One of the chip's two UARTs. Characters take their real time on the line. */
export class Channel {
  /** A register was accessed, or a character came or went. */
  readonly changed = new Emitter();
  /** A character came, or the last was a while ago. */
  readonly heard = new Emitter();
  /** A character has left the TX pin, or reached the RX pin. */
  readonly sent = new Emitter<Transmission>();
  readonly arrived = new Emitter<Transmission>();
  private readonly stored = { ...AT_POWER_ON, ...AT_RESET };
  private received: Character[] = [];
  private unsent: number[] = [];
  private shifting?: Alarm;
  private silence?: Alarm;
  private overrun = false;
  private timedOut = false;
  private hasRoomAgain = false;

  constructor(
    private readonly clock: Clock,
    readonly crystalHz: number,
  ) {}

  /** With a divisor of 0 there is no clock, and nothing moves. */
  get format(): Format | undefined {
    const { DLL, DLH, MCR, LCR } = this.stored;
    const divisor = (DLH * 256 + DLL) * (MCR & Mcr.DIVIDE_BY_4 ? 4 : 1);
    const framing = LCR & (Lcr.LENGTH | Lcr.TWO_STOP_BITS | Lcr.PARITY);
    return divisor === 0 ? undefined : { baud: this.crystalHz / 16 / divisor, framing };
  }

  get loopback(): boolean {
    return (this.stored.MCR & Mcr.LOOPBACK) !== 0;
  }

  get transmitting(): boolean {
    return this.shifting !== undefined;
  }

  /** The most urgent cause of an interrupt, as IIR gives it. */
  get interrupt(): number {
    const { IER, FCR, TLR } = this.stored;
    const trigger = this.depth === 1 ? 1 : 4 * (TLR >> 4) || RECEIVE_TRIGGERS[FCR >> 6];
    if (IER & Ier.LINE_STATUS && this.lineStatus & (Lsr.OVERRUN | Lsr.FIFO_ERROR)) return Iir.LINE_STATUS;
    if (IER & Ier.RECEIVE && this.received.length >= trigger) return Iir.RECEIVE;
    if (IER & Ier.RECEIVE && this.timedOut) return Iir.TIMEOUT;
    return IER & Ier.TRANSMIT && this.hasRoomAgain ? Iir.TRANSMIT : Iir.NONE;
  }

  read(address: number): number {
    const value = this.readRegister(this.nameAt(address));
    this.changed.emit();
    return value;
  }

  write(address: number, value: number): void {
    const name = this.nameAt(address);
    if (name === 'DATA') {
      if (this.unsent.length < this.depth) this.unsent.push(value);
      this.hasRoomAgain = false;
    } else if (name && name in this.stored) {
      this.store(name as Stored, value);
    }
    this.transmitNext();
    this.changed.emit();
  }

  /** A character on the RX pin, which loopback disconnects. */
  receive(transmission: Transmission): void {
    this.arrived.emit(transmission);
    if (!this.loopback) this.accept(transmission);
  }

  reset(): void {
    this.shifting?.cancel();
    this.shifting = undefined;
    this.unsent = [];
    this.clearReceiver();
    this.overrun = this.hasRoomAgain = false;
    Object.assign(this.stored, AT_RESET);
    this.changed.emit();
  }

  private get depth(): number {
    return this.stored.FCR & Fcr.ENABLE ? FIFO_BYTES : 1;
  }

  private get lineStatus(): number {
    const { received, unsent } = this;
    return (
      (received.length > 0 ? Lsr.DATA | received[0].errors : 0) |
      (this.overrun ? Lsr.OVERRUN : 0) |
      (unsent.length === 0 ? Lsr.FIFO_EMPTY | (this.shifting ? 0 : Lsr.ALL_SENT) : 0) |
      (received.some(({ errors }) => errors) ? Lsr.FIFO_ERROR : 0)
    );
  }

  private get hasRoom(): boolean {
    const { FCR, TLR } = this.stored;
    const trigger = 4 * (TLR & 0x0f) || TRANSMIT_TRIGGERS[(FCR >> 4) & 3];
    return this.depth - this.unsent.length >= Math.min(trigger, this.depth);
  }

  private nameAt(address: number): Name | undefined {
    const { LCR, MCR, EFR } = this.stored;
    const special = LCR === Lcr.ENHANCED_SET ? ENHANCED : DIVISOR;
    return (
      (LCR & Lcr.DIVISOR ? special[address] : undefined) ??
      (MCR & Mcr.TCR_TLR && EFR & Efr.ENHANCED ? LEVELS[address] : undefined) ??
      GENERAL[address]
    );
  }

  private readRegister(name: Name | undefined): number {
    const { stored, lineStatus, interrupt } = this;
    switch (name) {
      case undefined:
        return 0;
      case 'DATA': {
        const byte = this.received.shift()?.byte ?? 0;
        this.restartTimeout();
        return byte;
      }
      // IIR is read where FCR is written.
      case 'FCR':
        if (interrupt === Iir.TRANSMIT) this.hasRoomAgain = false;
        return interrupt | (stored.FCR & Fcr.ENABLE ? Iir.FIFOS : 0);
      case 'LSR':
        this.overrun = false;
        return lineStatus;
      case 'MSR':
        if (!this.loopback) return 0;
        return (stored.MCR & Mcr.RTS ? Msr.CTS : 0) | (stored.MCR & Mcr.DTR ? Msr.DSR : 0);
      case 'TXLVL':
        return FIFO_BYTES - this.unsent.length;
      case 'RXLVL':
        return this.received.length;
      default:
        return stored[name];
    }
  }

  private store(name: Stored, value: number): void {
    const { stored } = this;
    const before = stored[name];
    const guarded = stored.EFR & Efr.ENHANCED ? 0 : (GUARDED_BITS[name] ?? 0);
    stored[name] = (value & ~guarded) | (before & guarded);
    if (name === 'FCR' && value & Fcr.RESET_RECEIVE) this.clearReceiver();
    if (name === 'FCR' && value & Fcr.RESET_TRANSMIT) this.unsent = [];
    if (name === 'IER' && value & ~before & Ier.TRANSMIT) this.hasRoomAgain = this.hasRoom;
  }

  private transmitNext(): void {
    if (this.shifting || this.unsent.length === 0 || this.stored.EFCR & Efcr.TRANSMITTER_OFF) return;
    const { format, hasRoom: hadRoom } = this;
    if (!format) return;
    const transmission = { byte: this.unsent.shift() as number, format };
    if (this.hasRoom && (!hadRoom || this.unsent.length === 0)) this.hasRoomAgain = true;
    this.shifting = this.clock.after(characterNs(format), () => {
      this.shifting = undefined;
      this.transmitNext();
      if (this.loopback) this.accept(transmission);
      else this.sent.emit(transmission);
      this.changed.emit();
    });
  }

  private accept({ byte, format: sender }: Transmission): void {
    const { format } = this;
    if (!format || this.stored.EFCR & Efcr.RECEIVER_OFF) return;
    if (this.received.length < this.depth) this.received.push(sample(byte, sender, format));
    else this.overrun = true;
    this.restartTimeout();
    this.changed.emit();
    this.heard.emit();
  }

  private clearReceiver(): void {
    this.received = [];
    this.restartTimeout();
  }

  /** Fewer characters than the trigger level interrupt when nothing has come or been read for a while. */
  private restartTimeout(): void {
    const { format } = this;
    this.silence?.cancel();
    this.timedOut = false;
    if (!format || this.received.length === 0) return;
    this.silence = this.clock.after(TIMEOUT_CHARACTERS * characterNs(format), () => {
      this.timedOut = true;
      this.changed.emit();
      this.heard.emit();
    });
  }
}
