import type { Kernel } from '../kernel.js';
import type { Thread } from '../thread.js';

export interface UsageSample {
  readonly elapsedNs: number;
  /** Idle tasks first, then tasks and sessions in the order of their ids. */
  readonly usedNs: ReadonlyMap<Thread, number>;
}

/** The processor time that each thread has had since the last reset, or since boot. */
export class CpuUsage {
  private resetNs = 0;
  private readonly usedAtResetNs = new WeakMap<Thread, number>();

  constructor(private readonly kernel: Kernel) {}

  reset(): void {
    const { kernel } = this;
    this.resetNs = kernel.clock.nowNs;
    for (const thread of kernel.tasks.all())
      this.usedAtResetNs.set(thread, kernel.processors.cpuTimeNs(thread));
  }

  sample(): UsageSample {
    const { kernel } = this;
    const used = (thread: Thread): number =>
      kernel.processors.cpuTimeNs(thread) - (this.usedAtResetNs.get(thread) ?? 0);
    return {
      elapsedNs: kernel.clock.nowNs - this.resetNs,
      usedNs: new Map(kernel.tasks.all().map((thread) => [thread, used(thread)])),
    };
  }
}
