import { type Ranked, ReadyQueue } from './ready-queue.js';
import type { Placement, Processor, Schedulable, Scheduler } from './scheduler.js';

interface Node<Thread> extends Ranked {
  readonly thread: Thread;
}

/** Deterministic Priority. The heir stays in the ready queue, so a preempted thread keeps its turn. */
export class PriorityScheduler<Thread extends Schedulable> implements Scheduler<Thread> {
  private readonly ready = new ReadyQueue<Node<Thread>>();
  private readonly nodes = new WeakMap<Thread, Node<Thread>>();

  constructor(private readonly processor: Processor<Thread>) {}

  unblock(thread: Thread): void {
    this.requeue(thread, 'append');
    const { heir } = this.processor;
    if (thread.priority < heir.priority && heir.preemptible) this.processor.heir = thread;
    else if (heir === this.processor.idle) this.elect();
  }

  block(thread: Thread): void {
    this.ready.remove(this.nodeOf(thread));
    if (thread === this.processor.heir) this.elect();
  }

  updatePriority(thread: Thread, placement: Placement): void {
    if (thread.priority === this.nodeOf(thread).priority) return;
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
    this.processor.heir = this.ready.first?.thread ?? this.processor.idle;
  }

  protected requeue(thread: Thread, placement: Placement): void {
    const node = this.nodeOf(thread);
    this.ready.remove(node);
    node.priority = thread.priority;
    this.ready.enqueue(node, placement);
  }

  private nodeOf(thread: Thread): Node<Thread> {
    let node = this.nodes.get(thread);
    if (!node) this.nodes.set(thread, (node = { thread, priority: 0, turn: 0, heapIndex: -1 }));
    return node;
  }
}

/** Simple differs in one decision: a thread whose priority is set takes a new turn even if it is unchanged. */
export class SimpleScheduler<Thread extends Schedulable> extends PriorityScheduler<Thread> {
  override updatePriority(thread: Thread, placement: Placement): void {
    this.requeue(thread, placement);
    this.reschedule();
  }
}
