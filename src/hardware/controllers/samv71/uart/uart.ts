import { Emitter } from '../../../../base/emitter.js';
import { UserError } from '../../../../base/errors.js';
import { type Alarm, type Clock, NS_PER_SECOND } from '../../../../clock/clock.js';
import type { Transmission } from '../../../chips/sc16is752/channel.js';
import {
  characterNs,
  describeFormat,
  type Format,
  parseFraming,
  sample,
} from '../../../chips/sc16is752/character.js';
import { FarEnd } from '../../../chips/sc16is752/far-end.js';
import { Lsr } from '../../../chips/sc16is752/registers.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import type { Unit } from '../../../unit.js';
import { type ClockGate, masterClockHz } from '../peripheral.js';
import {
  ChannelMode,
  declareRegisters,
  type Fields,
  PARITIES,
  type UartMachine,
  type UartRegisters,
} from './registers.js';

const USUAL_FORMAT: Format = { baud: 115_200, framing: parseFraming('8N1') as number };
const PARITY_LETTERS = PARITIES.map((name) => name[0]);
const LAST_ASYNCHRONOUS_MODE = 3;
const USCLKS_DIV = 1;
const NBSTOP_2_BIT = 2;

export interface UartSetup {
  readonly name: string;
  readonly isUsart: boolean;
  readonly gate: ClockGate;
}

/** A UART, or a USART in its asynchronous modes. Characters take their real time on the line. */
export class Uart implements UartMachine {
  readonly registers: UartRegisters;
  readonly farEnd: FarEnd;
  /** The format or the receiver's state may have changed. */
  readonly changed = new Emitter();
  /** A character has begun to leave the TX pin, has left it, or has reached the RX pin. */
  readonly sending = new Emitter<number>();
  readonly sent = new Emitter<Transmission>();
  readonly arrived = new Emitter<Transmission>();
  /** A character is in RHR. */
  readonly heard = new Emitter();
  /** Software has switched the receiver on, which the console's own start does not count as. */
  receiverClaimed = false;
  private receiving = false;
  transmitting = false;
  private held?: number;
  private shifting?: Alarm;
  private silence?: Alarm;
  private explained?: string;
  private readonly clock: Clock;

  constructor(
    bank: RegisterBank,
    private readonly unit: Unit,
    private readonly setup: UartSetup,
  ) {
    this.clock = unit.clock;
    this.registers = declareRegisters(bank, this, setup.isUsart);
    this.farEnd = new FarEnd(this, this.clock, () => undefined);
    setup.gate.switched.on(() => this.formatChanged());
  }

  /** Absent while it has no clock, or a mode that has no model. */
  get format(): Format | undefined {
    const { MR, BRGR } = this.registers;
    const { CD = 0, FP = 0 }: Fields = BRGR.decode(BRGR.value);
    const mode: Fields = MR.decode(MR.value);
    const { USART_MODE = 0, USCLKS = 0, CHRL = 3, PAR = 0, NBSTOP, OVER } = mode;
    const isModelled = USART_MODE <= LAST_ASYNCHRONOUS_MODE && USCLKS <= USCLKS_DIV;
    if (!this.setup.gate.powered || CD === 0 || !isModelled || mode.SYNC || mode.MODE9 || mode.BRSRCCK)
      return undefined;
    const divisor = (USCLKS === USCLKS_DIV ? 8 : 1) * (OVER ? 8 : 16) * (CD + FP / 8);
    const framing = parseFraming(`${5 + CHRL}${PARITY_LETTERS[PAR] ?? 'N'}${NBSTOP ? 2 : 1}`) as number;
    return { baud: masterClockHz(this.unit) / divisor, framing };
  }

  get loopback(): boolean {
    return this.registers.MR.get('CHMODE') === ChannelMode.LOCAL_LOOPBACK;
  }

  set loopback(on: boolean) {
    this.registers.MR.set({ CHMODE: on ? ChannelMode.LOCAL_LOOPBACK : ChannelMode.NORMAL });
  }

  /** Sets the registers as RTEMS's driver does for a format, and switches both directions on. */
  open(format = USUAL_FORMAT): void {
    const { MR, BRGR } = this.registers;
    const { name, isUsart } = this.setup;
    const [bits, parity, stopBits] = describeFormat(format).slice(-3);
    const CD = Math.floor(masterClockHz(this.unit) / Math.floor(format.baud) / 16);
    if (CD < 1 || CD > 0xffff) throw new UserError(`${name} cannot make ${format.baud} baud`);
    if (!isUsart && (bits !== '8' || stopBits !== '1'))
      throw new UserError(`${name} has 8 data bits and 1 stop bit`);
    BRGR.value = CD;
    MR.set({ PAR: PARITY_LETTERS.indexOf(parity) });
    if (isUsart) MR.set({ CHRL: Number(bits) - 5, NBSTOP: stopBits === '2' ? NBSTOP_2_BIT : 0 });
    this.receiving = this.transmitting = true;
    this.formatChanged();
  }

  control({ RSTRX, RSTTX, RXEN, RXDIS, TXEN, TXDIS, RSTSTA, STTTO, RETTO }: Fields): void {
    const { SR } = this.registers;
    if (RSTRX) SR.set({ RXRDY: false });
    if (RSTTX) {
      this.shifting?.cancel();
      this.shifting = this.held = undefined;
    }
    if (RSTRX || RXEN || RXDIS) this.receiverClaimed = this.receiving = Boolean(RXEN && !RXDIS);
    if (RSTTX || TXEN || TXDIS) this.transmitting = Boolean(TXEN && !TXDIS);
    if (RSTSTA) SR.set({ OVRE: false, FRAME: false, PARE: false });
    if (STTTO) {
      this.silence?.cancel();
      SR.set({ TIMEOUT: false });
    }
    if (RETTO) this.startTimeout();
    this.formatChanged();
  }

  transmit(byte: number): void {
    if (this.transmitting) this.held = byte;
    if (this.transmitting && !this.format) this.explainSilence();
    this.shift();
  }

  formatChanged(): void {
    this.shift();
    this.changed.emit();
  }

  /** A character has reached the RX pin. */
  receive(transmission: Transmission): void {
    const mode = this.registers.MR.get('CHMODE');
    if (mode === ChannelMode.AUTOMATIC || mode === ChannelMode.REMOTE_LOOPBACK) this.sent.emit(transmission);
    if (mode === ChannelMode.NORMAL || mode === ChannelMode.AUTOMATIC) this.accept(transmission);
    this.arrived.emit(transmission);
  }

  private accept({ byte, format }: Transmission): void {
    const { SR, RHR } = this.registers;
    const own = this.format;
    if (!this.receiving || !own) return;
    const character = sample(byte, format, own);
    RHR.value = character.byte;
    if (SR.isSet('RXRDY')) SR.set({ OVRE: true });
    if (character.errors & Lsr.PARITY) SR.set({ PARE: true });
    if (character.errors & Lsr.FRAMING) SR.set({ FRAME: true });
    this.startTimeout();
    SR.set({ RXRDY: true });
    this.heard.emit();
  }

  private startTimeout(): void {
    const { RTOR, SR } = this.registers;
    const baud = RTOR?.value && this.format?.baud;
    this.silence?.cancel();
    if (baud)
      this.silence = this.clock.after(Math.ceil((RTOR.value * NS_PER_SECOND) / baud), () =>
        SR.set({ TIMEOUT: true }),
      );
  }

  private shift(): void {
    const { held: byte } = this;
    const format = byte === undefined || this.shifting ? undefined : this.format;
    if (byte !== undefined && format) {
      const reachesPin = this.registers.MR.get('CHMODE') === ChannelMode.NORMAL;
      this.held = undefined;
      this.shifting = this.clock.after(characterNs(format), () => {
        this.shifting = undefined;
        if (reachesPin) this.sent.emit({ byte, format });
        else if (this.loopback) this.accept({ byte, format });
        this.shift();
      });
      if (reachesPin) this.sending.emit(byte);
    }
    const TXRDY = this.transmitting && this.held === undefined;
    this.registers.SR.set({ TXRDY, TXEMPTY: TXRDY && !this.shifting });
  }

  private explainSilence(): void {
    const { name, gate } = this.setup;
    const hasRate = this.registers.BRGR.get('CD') > 0;
    const reason = gate.whyAbsent ?? (hasRate ? 'its mode or its clock source has no model' : 'BRGR.CD is 0');
    if (reason !== this.explained) this.unit.board.warnings.emit(`${name} sends nothing: ${reason}`);
    this.explained = reason;
  }
}
