import { Heap, HeapNode } from '../base/heap.js';

export const NS_PER_US = 1000;
export const NS_PER_MS = 1_000_000;
export const NS_PER_SECOND = 1_000_000_000;

/** RTEMS boots at 1988-01-01 00:00:00. */
const BOOT_EPOCH_MS = Date.UTC(1988, 0, 1);

export interface Alarm {
  readonly deadlineNs: number;
  /** Does nothing once the alarm has fired. */
  cancel(): void;
}

class QueuedAlarm implements Alarm {
  readonly node = new HeapNode<QueuedAlarm>(this);

  constructor(
    private readonly queue: Heap<QueuedAlarm>,
    readonly deadlineNs: number,
    readonly fire: () => void,
  ) {}

  cancel(): void {
    this.queue.remove(this.node);
  }
}

/**
 * Virtual time: a queue of alarms. Nothing happens between two alarms, so idle time costs nothing,
 * and alarms with equal deadlines fire in the order they were set.
 */
export class Clock {
  /** A debugger holds the target: no alarm fires, and time does not move. */
  stopped = false;
  private readonly queue = new Heap<QueuedAlarm>();
  private alarmsSet = 0;
  private epochMs = BOOT_EPOCH_MS;
  private uptimeNs = 0;

  /** Time since boot. Exact to the nanosecond for 104 days, and to the microsecond for centuries. */
  get nowNs(): number {
    return this.uptimeNs;
  }

  /** The target's time of day, in milliseconds since 1970. Setting it moves no alarm. */
  get timeOfDayMs(): number {
    return this.epochMs + Math.floor(this.uptimeNs / NS_PER_MS);
  }

  set timeOfDayMs(ms: number) {
    this.epochMs = ms - Math.floor(this.uptimeNs / NS_PER_MS);
  }

  get nextDeadlineNs(): number | undefined {
    return this.queue.first?.deadlineNs;
  }

  at(deadlineNs: number, fire: () => void): Alarm {
    const alarm = new QueuedAlarm(this.queue, Math.max(deadlineNs, this.uptimeNs), fire);
    this.queue.insert(alarm.node, alarm.deadlineNs, this.alarmsSet++);
    return alarm;
  }

  after(delayNs: number, fire: () => void): Alarm {
    return this.at(this.uptimeNs + delayNs, fire);
  }

  /** Fires the next alarm if it is due by `limitNs`. Otherwise time stays, and the result is false. */
  step(limitNs = Infinity): boolean {
    const alarm = this.queue.first;
    if (!alarm || alarm.deadlineNs > limitNs || this.stopped) return false;
    this.queue.remove(alarm.node);
    this.uptimeNs = alarm.deadlineNs;
    alarm.fire();
    return true;
  }

  /** Moves on through a time in which the caller knows that no alarm is due. */
  skip(durationNs: number): void {
    this.uptimeNs += durationNs;
  }

  /** Fires every alarm up to `timeNs`, and moves there. */
  advanceTo(timeNs: number): void {
    while (this.step(timeNs));
    if (!this.stopped) this.uptimeNs = Math.max(this.uptimeNs, timeNs);
  }
}
