import { Heap, type HeapItem } from '../../base/heap.js';
import { Nodes, precedes, type Ranked } from './nodes.js';
import type { Placement, Processor, Schedulable, Scheduler } from './scheduler.js';

interface Node<Thread> extends Ranked, HeapItem {
  readonly thread: Thread;
}

/**
 * Deterministic Priority and Simple, which differ in RTEMS only in their data structures. The heir stays in
 * the ready queue, so a preempted thread keeps its turn.
 */
export class PriorityScheduler<Thread extends Schedulable> implements Scheduler<Thread> {
  private readonly processor: Processor<Thread>;
  private readonly ready = new Heap<Node<Thread>>(precedes);
  private readonly nodes = new Nodes<Thread, Node<Thread>>((thread) => ({
    thread,
    priority: 0,
    turn: 0,
    heapIndex: -1,
  }));

  constructor(processors: readonly Processor<Thread>[]) {
    this.processor = processors[0];
    for (const { idle } of processors) this.requeue(idle, 'append');
  }

  unblock(thread: Thread): void {
    this.requeue(thread, 'append');
    const { heir } = this.processor;
    if (thread.priority < heir.priority && heir.preemptible) this.processor.heir = thread;
  }

  block(thread: Thread): void {
    this.ready.remove(this.nodes.of(thread));
    if (thread === this.processor.heir) this.elect();
  }

  updatePriority(thread: Thread, placement: Placement): void {
    this.requeue(thread, placement);
    this.reschedule();
  }

  yield(thread: Thread): void {
    this.requeue(thread, 'append');
    this.elect();
  }

  reschedule(): void {
    if (this.processor.heir.preemptible) this.elect();
  }

  protected elect(): void {
    this.processor.heir = (this.ready.first as Node<Thread>).thread;
  }

  protected requeue(thread: Thread, placement: Placement): void {
    const node = this.nodes.of(thread);
    this.ready.remove(node);
    this.ready.insert(this.nodes.rank(node, placement));
  }
}

/** Deadlines reach EDF as priorities, which leaves one difference. */
export class EdfScheduler<Thread extends Schedulable> extends PriorityScheduler<Thread> {
  /** RTEMS 7 puts the thread back ahead of its equals, so neither a yield nor a timeslice rotates them. */
  override yield(thread: Thread): void {
    this.requeue(thread, 'prepend');
    this.elect();
  }
}
