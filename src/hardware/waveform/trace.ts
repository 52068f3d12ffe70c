import type { PinState } from '../pins/pin.js';
import type { WaveSink } from './sink.js';

export interface TraceOptions {
  /** A decoder finds the bits by time alone, as on CAN or a UART, and so needs more samples of each. */
  readonly selfClocked?: boolean;
  /** Signals that never change may be left out of the finished file. */
  readonly optional?: boolean;
}

const SAMPLES_PER_CLOCKED_STEP = 1;
const SAMPLES_PER_SELF_CLOCKED_BIT = 8;

interface Change {
  readonly timeNs: number;
  readonly id: number;
  readonly state: PinState;
}

/** Draws the signals of one bus. Like a pen it has a position in time, which only moves forward. */
export class Trace {
  /** In the sink's time, and with a fraction, so that rounding does not add up over a long transfer. */
  penNs = 0;
  private readonly signals = new Map<string, { readonly id: number; state: PinState }>();
  private changes: Change[] = [];
  private written = 0;
  private shortestStepNs = Infinity;

  constructor(
    private readonly sink: WaveSink,
    private readonly prefix: string,
    private readonly options: TraceOptions,
    private readonly startTime: (atNs: number | undefined) => number,
  ) {}

  /** How many changes are drawn and not yet written. */
  get pending(): number {
    return this.changes.length - this.written;
  }

  /** Adds a signal, unless it is there already. */
  add(signal: string, initial: PinState): void {
    if (this.signals.has(signal)) return;
    const name = this.prefix ? `${this.prefix}_${signal}` : signal;
    const id = this.sink.declare({
      key: `${this.prefix} ${signal}`,
      name,
      initial,
      optional: this.options.optional,
    });
    this.signals.set(signal, { id, state: initial });
  }

  /** Starts a drawing at the clock's time, or at `atNs`, or where the last drawing ended if that is later. */
  begin(atNs?: number): void {
    this.penNs = Math.max(this.penNs, this.startTime(atNs));
  }

  /** Sets a signal at the pen's position. */
  set(signal: string, state: PinState): void {
    const entry = this.signals.get(signal);
    if (!entry) throw new Error(`the trace ${this.prefix} has no signal ${signal}`);
    if (entry.state === state) return;
    entry.state = state;
    this.changes.push({ timeNs: Math.round(this.penNs), id: entry.id, state });
  }

  /** Moves the pen on. The shortest step decides the timescale of the file. */
  advance(durationNs: number): void {
    this.penNs += durationNs;
    if (durationNs <= 0 || durationNs >= this.shortestStepNs) return;
    this.shortestStepNs = durationNs;
    const samples = this.options.selfClocked ? SAMPLES_PER_SELF_CLOCKED_BIT : SAMPLES_PER_CLOCKED_STEP;
    this.sink.needResolution(durationNs / samples);
  }

  /** The time of a pending change, counted from the oldest. */
  timeOf(index: number): number {
    return this.changes[this.written + index]?.timeNs ?? Infinity;
  }

  writeUpTo(limitNs: number): void {
    for (; this.pending > 0 && this.timeOf(0) <= limitNs; this.written++) {
      const { timeNs, id, state } = this.changes[this.written];
      this.sink.change(timeNs, id, state);
    }
    if (this.written < this.pending) return;
    this.changes = this.changes.slice(this.written);
    this.written = 0;
  }
}
