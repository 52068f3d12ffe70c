import type { Alarm, Clock } from '../../../../clock/clock.js';
import type { I2cStep } from '../../../buses/i2c/target.js';
import type { I2cOutcome, I2cWire } from '../../../buses/i2c/wire.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import type { PeripheralClock } from '../clocks/peripheral-clock.js';
import { MATCH_MODES } from './data-match.js';
import {
  Cmd,
  declareRegisters,
  FIFO_WORDS,
  type Lpi2cMachine,
  type Lpi2cRegisters,
  resetAllBut,
} from './registers.js';
import { sclHz } from './timing.js';

interface Word {
  readonly command: number;
  /** For a receive command, one less than the bytes still to come. */
  data: number;
  /** What the targets have been asked to be ready for. */
  step?: I2cStep;
}

export interface Surroundings {
  readonly clock: Clock;
  readonly input: PeripheralClock;
  /** Whether each byte lasts as long as it does on the wires. */
  takesTime(): boolean;
  requestDma(): void;
  warn(problem: string): void;
}

const EXPECTS_NACK = 1;
const HIGH_SPEED = 2;

function receives({ command }: Word): boolean {
  return command === Cmd.RECEIVE || command === Cmd.DISCARD;
}

function stepOf(word: Word): I2cStep {
  const { command, data } = word;
  if (command >= Cmd.START) return { kind: 'address', address: data >> 1, reading: (data & 1) === 1 };
  return receives(word) ? { kind: 'read' } : { kind: 'write', byte: data };
}

/**
 * The LPI2C master. It works through its command FIFO, and stalls as the chip does: while it is disabled,
 * an error flag is set, the receive FIFO is full or another master has the bus.
 */
export class Lpi2c implements Lpi2cMachine {
  readonly registers: Lpi2cRegisters;
  received: number[] = [];
  masterBusy = false;
  private commands: Word[] = [];
  /** A receive command that has left the FIFO and has bytes to go. */
  private receiving?: Word;
  /** Only the next command says whether the last byte read is acknowledged. */
  private owesAnswer = false;
  /** A NACK has ended the last transfer, and the rest of its commands may still be queued. */
  private refused = false;
  /** A line is held low and no timeout is set, so only a reset gets the master out. */
  private hung = false;
  private onTheWires?: Alarm;
  private hasWarned = false;
  private bytesSinceStart = 0;
  private previousByte?: number;

  constructor(
    private readonly bank: RegisterBank,
    private readonly wire: I2cWire,
    private readonly around: Surroundings,
  ) {
    this.registers = declareRegisters(bank, this);
    around.input.onChange(() => this.runAndTell());
  }

  get clockHz(): number {
    return this.around.input.hz;
  }

  get txCount(): number {
    return Math.min(this.commands.length, FIFO_WORDS);
  }

  get busBusy(): boolean {
    return this.masterBusy || this.wire.busy || this.wire.stuck || this.hung;
  }

  sclHz(highSpeed = false): number {
    const { MCCR0, MCCR1, MCFGR1, MCFGR2 } = this.registers;
    const counts = highSpeed ? MCCR1 : MCCR0;
    // Until software sets a timing, the bus keeps the rate that the device tree gave it.
    if (counts.value === 0) return this.wire.clockHz;
    const timing = { ...counts.decode(counts.value), PRESCALE: MCFGR1.get('PRESCALE') };
    return sclHz(this.clockHz, timing, MCFGR2.get('FILTSCL'));
  }

  control({ MEN, RST, RTF, RRF }: Record<'MEN' | 'RST' | 'RTF' | 'RRF', number>): void {
    // A master that is disabled while it still ends a refused transfer empties its FIFO.
    const abandons = !MEN && this.refused && this.onTheWires;
    if (RST || RTF || abandons) this.commands = [];
    if (RST || RRF) this.received = [];
    if (RST) this.reset();
    this.run();
  }

  /**
   * A word written to a full FIFO is lost. NXP's blocking read adds up to four words after checking for room
   * for one, so while a byte is on the wires that many more are kept.
   */
  enqueue(command: number, data: number): void {
    const { length } = this.commands;
    if (length < (this.onTheWires ? 2 * FIFO_WORDS : FIFO_WORDS)) this.commands.push({ command, data });
    if (length >= FIFO_WORDS && this.around.takesTime() && !this.hasWarned) {
      this.hasWarned = true;
      this.around.warn('MTDR was written while its FIFO was full, and the chip would lose the word');
    }
    this.run();
  }

  takeReceived(): void {
    this.received.shift();
    this.run();
  }

  run(): void {
    const { MCR, MCFGR1 } = this.registers;
    while (!this.onTheWires && this.mayRun && this.advance());
    const hasWork = this.onTheWires || this.receiving || this.commands.length > 0;
    if (!hasWork && !this.hung && (MCFGR1.isSet('AUTOSTOP') || !MCR.isSet('MEN'))) this.stop();
    this.around.requestDma();
  }

  /** For a change that no access to these registers has caused. */
  private runAndTell(): void {
    this.run();
    this.bank.changed.emit();
  }

  private get mayRun(): boolean {
    const { MCR, MSR } = this.registers;
    const failed = MSR.isSet('NDF') || MSR.isSet('ALF') || MSR.isSet('FEF') || MSR.isSet('PLTF');
    if (this.hung || failed || MCR.isSet('RST') || !this.around.input.runs) return false;
    // A master that is disabled in a transfer empties its FIFO first.
    return MCR.isSet('MEN') || this.masterBusy;
  }

  private reset(): void {
    this.onTheWires?.cancel();
    this.onTheWires = undefined;
    this.hung = this.refused = false;
    this.stop();
    resetAllBut(this.registers, this.registers.MCR);
  }

  /** Begins the next command, or the next byte of one. False when the master has to stall. */
  private advance(): boolean {
    const { wire } = this;
    const word = this.receiving ?? this.commands.at(0);
    if (!word) return false;
    if (this.refused) {
      // Software that has cleared NDF has the bus's free time in which to empty the FIFO.
      this.afterByte(() => (this.refused = false));
      return true;
    }
    const takesTime = this.around.takesTime();
    const isHeld = takesTime && word.command !== Cmd.STOP && !wire.isReadyFor((word.step ??= stepOf(word)));
    if (isHeld || (wire.busy && !this.masterBusy)) {
      this.occupy(wire.byteNs);
      return false;
    }
    if (!this.receiving) this.execute(this.commands.shift() as Word);
    else if (word.command === Cmd.RECEIVE && this.received.length === FIFO_WORDS) return false;
    else this.receiveByte(word);
    return true;
  }

  private occupy(durationNs: number, finish?: () => void): void {
    this.onTheWires = this.around.clock.after(durationNs, () => {
      this.onTheWires = undefined;
      finish?.();
      this.runAndTell();
    });
  }

  private afterByte(finish: () => void): void {
    if (this.around.takesTime()) this.occupy(this.wire.byteNs, finish);
    else finish();
  }

  private execute(word: Word): void {
    const { command, data } = word;
    if (command >= Cmd.START) this.start(word);
    else if (command === Cmd.STOP) this.stop();
    else if (!this.masterBusy) this.registers.MSR.set({ FEF: true });
    else if (receives(word)) this.receiving = word;
    else {
      this.answer(false);
      this.sent(this.wire.write(data), 'ack');
    }
  }

  private start({ command, data }: Word): void {
    if (this.masterBusy) this.registers.MSR.set({ EPF: true });
    this.answer(false);
    this.masterBusy = true;
    this.bytesSinceStart = 0;
    this.previousByte = undefined;
    this.wire.clockHz = this.sclHz((command & HIGH_SPEED) !== 0);
    this.sent(this.wire.start(data), command & EXPECTS_NACK ? 'nack' : 'ack');
  }

  private stop(): void {
    if (!this.masterBusy) return;
    this.answer(false);
    this.masterBusy = false;
    this.receiving = undefined;
    this.wire.stop();
    this.registers.MSR.set({ EPF: true, SDF: true });
  }

  private answer(wantsMore: boolean): void {
    if (this.owesAnswer) this.wire.acknowledge(wantsMore);
    this.owesAnswer = false;
  }

  private sent(outcome: I2cOutcome, expected: 'ack' | 'nack'): void {
    this.afterByte(() => this.check(outcome, expected));
  }

  private check(outcome: I2cOutcome, expected: 'ack' | 'nack'): void {
    const { MSR, MCFGR1, MCFGR3 } = this.registers;
    if (outcome === 'ack' || outcome === 'nack') {
      if ((MCFGR1.isSet('IGNACK') ? 'ack' : outcome) === expected) return;
      this.refused = true;
      MSR.set({ NDF: true });
      return this.stop();
    }
    this.hung = outcome !== 'arbitration' && !MCFGR3.isSet('PINLOW');
    this.masterBusy = this.hung;
    if (!this.hung) MSR.set(outcome === 'arbitration' ? { ALF: true } : { PLTF: true });
  }

  private receiveByte(word: Word): void {
    if (word.data-- === 0) this.receiving = undefined;
    this.answer(true);
    const byte = this.wire.receive();
    this.owesAnswer = true;
    this.afterByte(() => word.command === Cmd.RECEIVE && this.matchAndStore(byte));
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
