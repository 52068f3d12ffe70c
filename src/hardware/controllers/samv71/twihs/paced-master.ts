import { type Alarm, type Clock, NS_PER_SECOND } from '../../../../clock/clock.js';
import { CLOCKS_PER_BYTE, type MasterCommands, type MasterLine } from './master-line.js';
import type { TwiRegisters } from './registers.js';

/** Each yield waits that many periods of SCL, or holds SCL low until software does something. */
type Steps<Result = void> = Generator<number | 'software', Result>;

/**
 * A master for an application, where each byte takes its real time. Drivers count on that: RTEMS's enables
 * an interrupt only after the write to THR that may bring a NACK.
 */
export class PacedMaster implements MasterCommands {
  private steps?: Steps;
  private waiting?: Alarm;
  private held?: number;
  private startIsDue = false;
  private stopIsDue = false;

  constructor(
    private readonly registers: TwiRegisters,
    private readonly line: MasterLine,
    private readonly clock: Clock,
  ) {}

  get busy(): boolean {
    return this.steps !== undefined;
  }

  start(): void {
    this.startIsDue = true;
    this.stopIsDue = false;
    this.wake();
  }

  stop(): void {
    this.stopIsDue = true;
    this.wake();
  }

  transmit(byte: number): void {
    const { MMR, SR } = this.registers;
    if (!this.busy && MMR.isSet('MREAD')) return;
    this.startIsDue ||= !this.busy;
    this.held = byte;
    SR.set({ TXRDY: false });
    this.wake();
  }

  received(): void {
    this.wake();
  }

  destinationChanged(): void {
    if (!this.busy) this.stopIsDue = false;
  }

  finish(): void {
    this.waiting?.cancel();
    this.steps = this.waiting = this.held = undefined;
    this.startIsDue = this.stopIsDue = false;
    this.line.stop();
    this.registers.SR.set({ TXRDY: true, TXCOMP: true });
  }

  private wake(): void {
    if (this.startIsDue) this.steps ??= this.transfer();
    if (!this.steps || this.waiting) return;
    const { done, value } = this.steps.next();
    if (done) return this.finish();
    if (value === 'software') return;
    this.waiting = this.clock.after(Math.ceil((value * NS_PER_SECOND) / this.line.wire.clockHz), () => {
      this.waiting = undefined;
      this.wake();
    });
  }

  private *transfer(): Steps {
    const { MMR, SR } = this.registers;
    SR.set({ TXCOMP: false });
    while (this.startIsDue) {
      this.startIsDue = false;
      const { MREAD, IADRSZ } = MMR.decode(MMR.value);
      yield 1 + CLOCKS_PER_BYTE * (1 + IADRSZ + Number(MREAD && IADRSZ > 0));
      if (!this.line.start()) return;
      if (this.line.state === 'reading') yield* this.read();
      else if (!(yield* this.write())) return;
    }
    yield 1;
  }

  private *write(): Steps<boolean> {
    for (;;) {
      while (this.held === undefined) {
        if (this.startIsDue || this.stopIsDue) return true;
        yield 'software';
      }
      const byte = this.held;
      this.held = undefined;
      this.registers.SR.set({ TXRDY: true });
      yield CLOCKS_PER_BYTE;
      if (!this.line.send(byte)) return false;
    }
  }

  /** The byte that is arriving when a STOP is asked for is the last. */
  private *read(): Steps {
    for (;;) {
      yield CLOCKS_PER_BYTE - 1;
      while (this.registers.SR.isSet('RXRDY')) yield 'software';
      yield 1;
      this.line.receive();
      if (this.startIsDue || this.stopIsDue) return;
      this.line.wire.acknowledge(true);
    }
  }
}
