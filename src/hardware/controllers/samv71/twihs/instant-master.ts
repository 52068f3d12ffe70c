import { type Alarm, type Clock, NS_PER_SECOND } from '../../../../clock/clock.js';
import { CLOCKS_PER_BYTE, type MasterCommands, type MasterLine } from './master-line.js';
import type { TwiRegisters } from './registers.js';

/**
 * A master for the shell, where each byte moves at once. Software is taken to be faster than the bus: a
 * received byte counts as still arriving until SR has shown it, so a STOP until then makes it the last.
 * Likewise a STOP in a write waits behind the byte before it, and one more byte in THR still goes first.
 */
export class InstantMaster implements MasterCommands {
  private byteWasShown = false;
  private stopIsDue = false;
  private heldStop?: Alarm;

  constructor(
    private readonly registers: TwiRegisters,
    private readonly line: MasterLine,
    private readonly clock: Clock,
  ) {}

  get busy(): boolean {
    return this.line.state !== 'idle';
  }

  start(): void {
    this.settle();
    this.stopIsDue = false;
    if (this.line.start() && this.line.state === 'reading') this.receive();
  }

  stop(): void {
    const { MMR, SR } = this.registers;
    const { state, wire } = this.line;
    if (state === 'reading' && this.byteWasShown) this.stopIsDue = true;
    else if (state === 'reading' || MMR.isSet('MREAD')) this.finish();
    else {
      const byteNs = Math.ceil((CLOCKS_PER_BYTE * NS_PER_SECOND) / wire.clockHz);
      this.heldStop ??= this.clock.after(byteNs, () => this.finish());
      SR.set({ TXCOMP: true });
    }
  }

  /** The first byte of a write makes the START. */
  transmit(byte: number): void {
    const isLast = this.heldStop !== undefined;
    this.dropHeldStop();
    if (!this.busy && !this.registers.MMR.isSet('MREAD')) this.start();
    if (this.line.state === 'writing') this.line.send(byte);
    if (isLast) this.finish();
  }

  received(): void {
    if (this.line.state !== 'reading') return;
    this.line.wire.acknowledge(true);
    this.receive();
    if (this.stopIsDue) this.finish();
  }

  destinationChanged(): void {
    this.settle();
  }

  statusRead(): void {
    this.byteWasShown = true;
    this.settle();
  }

  /** It is too late for another byte before a STOP that waits. */
  settle(): void {
    if (this.heldStop) this.finish();
  }

  finish(): void {
    this.dropHeldStop();
    this.line.stop();
  }

  private dropHeldStop(): void {
    this.heldStop?.cancel();
    this.heldStop = undefined;
  }

  private receive(): void {
    this.byteWasShown = false;
    this.line.receive();
  }
}
