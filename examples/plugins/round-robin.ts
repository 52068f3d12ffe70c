// A scheduler that ignores priorities: ready tasks take turns in the order they became ready.
//
//   virtems run --plugin examples/plugins/round-robin.ts -D VIRTEMS_SCHEDULER=round-robin SCRIPT
//   virtems schedsim --plugin examples/plugins/round-robin.ts --scheduler round-robin SCRIPT
import type { Processor, Schedulable, Scheduler, SchedulerAlgorithm } from 'virtems';

class RoundRobin<Thread extends Schedulable> implements Scheduler<Thread> {
  /** The ready threads that have no processor. A Set keeps them in the order they were added. */
  private readonly line = new Set<Thread>();

  constructor(private readonly processors: readonly Processor<Thread>[]) {}

  unblock(thread: Thread): void {
    const free = this.processors.find(({ heir, idle }) => heir === idle);
    if (free) free.heir = thread;
    else this.line.add(thread);
  }

  block(thread: Thread): void {
    this.line.delete(thread);
    const freed = this.processors.find(({ heir }) => heir === thread);
    if (!freed) return;
    const [next = freed.idle] = this.line;
    this.line.delete(next);
    freed.heir = next;
  }

  /** Also called when the timeslice of a task created with -T ends. */
  yield(thread: Thread): void {
    if (this.line.size === 0) return;
    this.block(thread);
    this.unblock(thread);
  }

  updatePriority(): void {}
}

const roundRobin: SchedulerAlgorithm = {
  name: 'round-robin',
  title: 'Round Robin',
  smp: true,
  create: (processors) => new RoundRobin(processors),
};

export default { schedulers: [roundRobin] };
