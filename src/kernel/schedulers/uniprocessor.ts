import { Heap, HeapNode } from '../../base/heap.js';
import { Nodes, type Ranked } from './nodes.js';
import type { Placement, Processor, Schedulable, Scheduler } from './scheduler.js';

interface Node<Thread> extends Ranked {
  readonly thread: Thread;
  readonly place: HeapNode<Thread>;
}

/**
 * Deterministic Priority and Simple, which differ in RTEMS only in their data structures. The heir stays in
 * the ready queue, so a preempted thread keeps its turn.
 */
export class PriorityScheduler<Thread extends Schedulable> implements Scheduler<Thread> {
  private readonly processor: Processor<Thread>;
  private readonly ready = new Heap<Thread>();
  private readonly nodes = new Nodes<Thread, Node<Thread>>((thread) => ({
    thread,
    priority: 0,
    turn: 0,
    place: new HeapNode(thread),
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
    this.ready.remove(this.nodes.of(thread).place);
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
    this.processor.heir = this.ready.first as Thread;
  }

  protected requeue(thread: Thread, placement: Placement): void {
    const { place, priority, turn } = this.nodes.rank(this.nodes.of(thread), placement);
    this.ready.insert(place, priority, turn);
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
