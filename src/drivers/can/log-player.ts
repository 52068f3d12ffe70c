import { InputError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { isGzip } from '../../fdt/gzip.js';
import { elapsedNs, type LogEntry, type LogTime, TIME_ZERO } from '../../hardware/buses/can/logs/entry.js';
import { LogReader } from '../../hardware/buses/can/logs/reader.js';
import type { CanController } from './controller.js';
import type { Source } from './gunzip.js';

/** How far playing runs ahead of the bus, and so how many frames still go out after Ctrl-C. */
const FRAMES_AHEAD = 64;

function isBlf(bytes: Uint8Array): boolean {
  return Buffer.from(bytes.subarray(0, 4)).toString() === 'LOGG';
}

export interface PlayOptions {
  /** 2 plays twice as fast, and `Infinity` as fast as the bus goes. */
  readonly speed: number;
  /** Plays only the frames of this interface or channel. */
  readonly channel?: string;
  /** Each time counts from the frame before, as `candump -t d` writes it. */
  readonly delta?: boolean;
  readonly onBadLine: (fault: InputError) => void;
}

/** Sends a log's frames from a controller, with the log's gaps between them. The first goes at once. */
export class LogPlayer {
  frames = 0;
  errorFrames = 0;
  private previous?: LogTime;
  private dueNs = 0;
  private ticket = 0;

  constructor(
    private readonly controller: CanController,
    private readonly options: PlayOptions,
  ) {}

  /** Returns when the last frame is on the bus. */
  *play(file: string, source: Source): Job {
    const { controller, options } = this;
    const abortedBefore = controller.node.counts.txAborted;
    const { waits } = controller;
    let read = source;
    let bytes = yield* read();
    // Both need zlib, which would slow every start.
    if (isGzip(bytes)) {
      read = (yield* waits.awaitHost(import('./gunzip.js'))).gunzipping(file, bytes, source, waits);
      bytes = yield* read();
    }
    const blf = isBlf(bytes)
      ? yield* waits.awaitHost(import('../../hardware/buses/can/logs/blf.js'))
      : undefined;
    for (const reader = new (blf?.BlfReader ?? LogReader)(file); ; bytes = yield* read()) {
      for (const entry of reader.read(bytes)) {
        if (entry instanceof InputError) options.onBadLine(entry);
        else if (entry.channel === (options.channel ?? entry.channel)) yield* this.send(entry);
      }
      if (bytes.length === 0) break;
      yield;
    }
    yield* controller.awaitSent(this.ticket, abortedBefore);
  }

  private *send({ frame, time }: LogEntry): Job {
    const { controller } = this;
    const { waits, node } = controller;
    if (time) this.schedule(time);
    if (this.dueNs > waits.clock.nowNs) yield* waits.sleepNs(Math.ceil(this.dueNs - waits.clock.nowNs));
    if (this.ticket - node.dequeuedCount >= FRAMES_AHEAD)
      yield* controller.awaitTicket(this.ticket - FRAMES_AHEAD / 4);
    this.ticket = yield* controller.send(frame);
    if (frame.error) this.errorFrames++;
    else this.frames++;
  }

  /** Time that runs backwards, as where two logs were joined, is no gap, and the later gaps are kept. */
  private schedule(time: LogTime): void {
    const { previous, options } = this;
    this.previous = time;
    if (!previous) this.dueNs = this.controller.waits.clock.nowNs;
    else this.dueNs += Math.max(0, elapsedNs(options.delta ? TIME_ZERO : previous, time)) / options.speed;
  }
}
