import { type Alarm, type Clock, NS_PER_MS } from '../clock/clock.js';
import type { Interrupts } from './interrupts.js';
import type { Processor, Processors } from './processors.js';
import type { Thread } from './thread.js';

/** However long a tick is, tasks use no more time than this before the pacer has its say. */
const LONGEST_STRETCH_NS = 10 * NS_PER_MS;

/**
 * The time that compiled code takes. A task runs first, and then pays: it is busy until the clock has
 * moved on by as much. Up to the next tick the kernel moves the clock for that itself, so a task answers
 * a command even on the manual clock. Crossing a tick is left to the pacer.
 */
export class ProcessorTime {
  /** A schedule holds a task up to this time. The kernel goes there by itself, so that no session goes on early. */
  crossesTicksUntilNs = 0;
  private alarm: Alarm | undefined;
  private stretchEndNs = 0;

  constructor(
    private readonly clock: Clock,
    private readonly tickNs: number,
    private readonly processors: Processors,
    private readonly interrupts: Interrupts,
    private readonly wakeUp: () => void,
  ) {}

  /** Whether `pass` would move the clock. */
  get canPass(): boolean {
    const endNs = this.firstEndNs();
    if (endNs <= this.crossesTicksUntilNs) return true;
    return endNs !== Infinity && Math.min(endNs, this.clock.nextDeadlineNs ?? Infinity) < this.limitNs();
  }

  /** How long until the processor can take a step. Infinity if it is idle, or only a tick can end its work. */
  busyNs(processor: Processor): number {
    const { executing } = processor;
    if (executing.kind !== 'task' || executing.workTicks > 0 || this.interrupts.occupy(processor))
      return Infinity;
    return executing.paidAtCpuNs === 0
      ? 0
      : Math.max(executing.paidAtCpuNs - this.processors.cpuTimeNs(executing), 0);
  }

  /** How long the clock can move on before an alarm or a tick could change anything. */
  untilEventNs(): number {
    return Math.min(this.limitNs(), this.clock.nextDeadlineNs ?? Infinity) - this.clock.nowNs;
  }

  /** How long until another processor takes a step. */
  untilOthersNs(task: Thread): number {
    return this.processors.online.length === 1 ? Infinity : this.firstEndNs(task) - this.clock.nowNs;
  }

  /** Moves the clock at once if nothing else is due meanwhile. Otherwise the task has to `keepBusy`. */
  passAtOnce(task: Thread, durationNs: number): boolean {
    const isFree = durationNs < this.untilEventNs() && durationNs <= this.untilOthersNs(task);
    if (isFree) this.clock.skip(durationNs);
    return isFree;
  }

  /** The task yields next, and gets its next step once it has executed for that long. */
  keepBusy(task: Thread, durationNs: number): void {
    task.paidAtCpuNs = this.processors.cpuTimeNs(task) + durationNs;
  }

  /** Moves the clock to the next alarm or the end of a task's payment. False if that is not before the tick. */
  pass(): boolean {
    if (!this.canPass) return false;
    const endNs = this.firstEndNs();
    if (!this.clock.step(endNs)) this.clock.advanceTo(endNs);
    return true;
  }

  /** Sets the alarm by which the pacer knows that a task is waiting for time to pass. */
  arm(tasksRun: boolean): void {
    const endNs = tasksRun ? this.firstEndNs() : Infinity;
    const wantedNs = endNs > this.clock.nowNs && endNs !== Infinity ? endNs : undefined;
    if (wantedNs === this.alarm?.deadlineNs) return;
    this.alarm?.cancel();
    this.alarm = wantedNs === undefined ? undefined : this.clock.at(wantedNs, this.wakeUp);
  }

  private firstEndNs(except?: Thread): number {
    let busyNs = Infinity;
    for (const processor of this.processors.online) {
      if (processor.executing !== except) busyNs = Math.min(busyNs, this.busyNs(processor));
    }
    return this.clock.nowNs + busyNs;
  }

  private limitNs(): number {
    const { nowNs } = this.clock;
    if (nowNs >= this.stretchEndNs) {
      const nextTickNs = (Math.floor(nowNs / this.tickNs) + 1) * this.tickNs;
      this.stretchEndNs = Math.min(
        nextTickNs,
        (Math.floor(nowNs / LONGEST_STRETCH_NS) + 1) * LONGEST_STRETCH_NS,
      );
    }
    return this.stretchEndNs;
  }
}
