import { type Clock, NS_PER_US } from '../../clock/clock.js';
import type { PinState } from '../pins/pin.js';
import type { WaveSink } from './sink.js';
import { Trace, type TraceOptions } from './trace.js';

/** How many changes may wait for the clock to reach them. Past it, the oldest are written early. */
const MAX_PENDING_CHANGES = 1 << 17;

/** A change at time 0 would replace its signal's first level, and so be no edge. */
const LEAD_IN_NS = NS_PER_US;

/**
 * Merges what the buses and pins draw into one stream in time order. A transfer costs its caller no
 * time but is drawn at bus speed, so a trace may run ahead of the clock, and its changes wait here.
 */
export class Waveform {
  private readonly traces: Trace[] = [];
  /** Where this board's time 0 lies in the sink's time: after a reset, the waveform goes on. */
  private readonly originNs: number;

  constructor(
    private readonly clock: Clock,
    private readonly sink: WaveSink | undefined,
  ) {
    this.originNs = Math.max(0, (sink?.endNs ?? 0) - clock.nowNs);
  }

  /** Undefined when nothing is recorded, so that drawing costs nothing. Signals are named `PREFIX_SIGNAL`. */
  trace(
    prefix: string,
    signals: Readonly<Record<string, PinState>>,
    options: TraceOptions = {},
  ): Trace | undefined {
    const { sink } = this;
    if (!sink) return undefined;
    const trace = new Trace(sink, prefix, options, (atNs) => this.startTime(sink, atNs));
    for (const [signal, initial] of Object.entries(signals)) trace.add(signal, initial);
    this.traces.push(trace);
    return trace;
  }

  /** Writes out everything up to the present, for a viewer that reads the file while the target runs. */
  flush(): void {
    if (!this.sink) return;
    this.writeUpTo(this.originNs + this.clock.nowNs);
    this.sink.flush();
  }

  /** Writes out everything, even what lies ahead of the clock. */
  finish(): void {
    this.writeUpTo(Infinity);
    this.sink?.moveTo(Math.max(this.originNs + this.clock.nowNs, ...this.traces.map((trace) => trace.penNs)));
  }

  /** Nothing can be drawn before what is already written, so a drawing may have to start late. */
  private startTime(sink: WaveSink, atNs = this.clock.nowNs): number {
    const startNs = this.originNs + Math.min(atNs, this.clock.nowNs);
    this.writeUpTo(startNs);
    for (const trace of this.traces) {
      if (trace.pending > MAX_PENDING_CHANGES)
        this.writeUpTo(trace.timeOf(trace.pending - MAX_PENDING_CHANGES / 2));
    }
    return Math.max(this.originNs + atNs, sink.endNs, LEAD_IN_NS);
  }

  private writeUpTo(limitNs: number): void {
    for (;;) {
      let first: Trace | undefined;
      let firstNs = Infinity;
      let secondNs = Infinity;
      for (const trace of this.traces) {
        const timeNs = trace.timeOf(0);
        if (timeNs < firstNs) [first, firstNs, secondNs] = [trace, timeNs, firstNs];
        else secondNs = Math.min(secondNs, timeNs);
      }
      if (!first || firstNs > limitNs) return;
      first.writeUpTo(Math.min(secondNs, limitNs));
    }
  }
}
