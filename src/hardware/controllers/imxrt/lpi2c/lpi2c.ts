import type { I2cOutcome, I2cWire } from '../../../buses/i2c/wire.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { MATCH_MODES } from './data-match.js';
import { Cmd, declareRegisters, FIFO_WORDS, type Lpi2cMachine, type Lpi2cRegisters } from './registers.js';
import { sclHz } from './timing.js';

interface Word {
  readonly command: number;
  /** For a receive command, one less than the bytes still to come. */
  data: number;
}

const EXPECTS_NACK = 1;
const HIGH_SPEED = 2;

function receives(word: Word | undefined): boolean {
  return word?.command === Cmd.RECEIVE || word?.command === Cmd.DISCARD;
}

/**
 * The LPI2C master: it works through its command FIFO at once, and stalls only as the chip would, while
 * it is disabled, an error flag is set or the receive FIFO is full.
 */
export class Lpi2c implements Lpi2cMachine {
  readonly registers: Lpi2cRegisters;
  received: number[] = [];
  masterBusy = false;
  private commands: Word[] = [];
  private receiving?: Word;
  /** A line is held low and no timeout is set, so only a reset gets the master out. */
  private hung = false;
  private bytesSinceStart = 0;
  private previousByte?: number;

  constructor(
    private readonly bank: RegisterBank,
    private readonly wire: I2cWire,
    readonly clockHz: number,
  ) {
    const { MSR, MIER } = (this.registers = declareRegisters(bank, this));
    bank.interrupting = () => (MSR.value & MIER.value) !== 0;
  }

  get txCount(): number {
    return this.commands.length;
  }

  get busBusy(): boolean {
    return this.wire.busy || this.wire.stuck || this.hung;
  }

  sclHz(highSpeed = false): number {
    const { MCCR0, MCCR1, MCFGR1, MCFGR2 } = this.registers;
    const counts = highSpeed ? MCCR1 : MCCR0;
    // Until software sets a timing, the bus keeps the rate that the device tree gave it.
    if (counts.value === 0) return this.wire.clockHz;
    const timing = { ...counts.decode(counts.value), PRESCALE: MCFGR1.get('PRESCALE') };
    return sclHz(this.clockHz, timing, MCFGR2.get('FILTSCL'));
  }

  control({ RST, RTF, RRF }: Record<'RST' | 'RTF' | 'RRF', number>): void {
    if (RST || RTF) this.commands = [];
    if (RST || RRF) this.received = [];
    if (RST) this.reset();
    this.run();
  }

  /** A word written to a full FIFO is lost. */
  enqueue(command: number, data: number): void {
    if (this.commands.length < FIFO_WORDS) this.commands.push({ command, data });
    this.run();
  }

  takeReceived(): void {
    this.received.shift();
    this.run();
  }

  run(): void {
    const { MCR, MCFGR1 } = this.registers;
    while (this.mayRun && (this.receiving || this.commands.length > 0)) {
      if (!this.receiving) this.execute(this.commands.shift() as Word);
      else if (!this.receiveByte(this.receiving)) return;
    }
    if (this.masterBusy && !this.hung && (MCFGR1.isSet('AUTOSTOP') || !MCR.isSet('MEN'))) this.stop();
  }

  private get mayRun(): boolean {
    const { MCR, MSR } = this.registers;
    const failed = MSR.isSet('NDF') || MSR.isSet('ALF') || MSR.isSet('FEF') || MSR.isSet('PLTF');
    // A master that is disabled in a transfer empties its FIFO first.
    return !this.hung && !failed && !MCR.isSet('RST') && (MCR.isSet('MEN') || this.masterBusy);
  }

  /** Resets every register but MCR. */
  private reset(): void {
    const control = this.registers.MCR.value;
    this.hung = false;
    if (this.masterBusy) this.stop();
    this.bank.reset();
    this.registers.MCR.value = control;
  }

  private execute(word: Word): void {
    const { command, data } = word;
    if (command >= Cmd.START) this.start(word);
    else if (command === Cmd.STOP) this.stop();
    else if (!this.masterBusy) this.registers.MSR.set({ FEF: true });
    else if (command === Cmd.TRANSMIT) this.check(this.wire.write(data), 'ack');
    else this.receiving = word;
  }

  private start({ command, data }: Word): void {
    if (this.masterBusy) this.registers.MSR.set({ EPF: true });
    this.masterBusy = true;
    this.bytesSinceStart = 0;
    this.previousByte = undefined;
    this.wire.clockHz = this.sclHz((command & HIGH_SPEED) !== 0);
    this.check(this.wire.start(data), command & EXPECTS_NACK ? 'nack' : 'ack');
  }

  private stop(): void {
    if (!this.masterBusy) return;
    this.masterBusy = false;
    this.receiving = undefined;
    this.wire.stop();
    this.registers.MSR.set({ EPF: true, SDF: true });
  }

  private check(outcome: I2cOutcome, expected: 'ack' | 'nack'): void {
    const { MSR, MCFGR1, MCFGR3 } = this.registers;
    if (outcome === 'ack' || outcome === 'nack') {
      if ((MCFGR1.isSet('IGNACK') ? 'ack' : outcome) === expected) return;
      MSR.set({ NDF: true });
      return this.stop();
    }
    this.hung = outcome !== 'arbitration' && !MCFGR3.isSet('PINLOW');
    this.masterBusy = this.hung;
    if (!this.hung) MSR.set(outcome === 'arbitration' ? { ALF: true } : { PLTF: true });
  }

  /** False when the receive FIFO has no room, and the master has to stall. */
  private receiveByte(word: Word): boolean {
    const keeps = word.command === Cmd.RECEIVE;
    if (keeps && this.received.length === FIFO_WORDS) return false;
    const isLast = word.data-- === 0;
    if (isLast) this.receiving = undefined;
    const byte = this.wire.read(!isLast || receives(this.commands[0]));
    if (keeps) this.matchAndStore(byte);
    return true;
  }

  private matchAndStore(byte: number): void {
    const { MSR, MCFGR0, MCFGR1, MDMR } = this.registers;
    const input = {
      ...MDMR.decode(MDMR.value),
      byte,
      previous: this.previousByte,
      index: this.bytesSinceStart++,
    };
    this.previousByte = byte;
    if (MATCH_MODES[MCFGR1.get('MATCFG')].matches(input)) MSR.set({ DMF: true });
    if (MSR.isSet('DMF') || !MCFGR0.isSet('RDMO')) this.received.push(byte);
  }
}
