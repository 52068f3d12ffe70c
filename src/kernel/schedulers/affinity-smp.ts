import { precedes } from './nodes.js';
import { maskHas, type Placement, type Schedulable } from './scheduler.js';
import { type SmpNode, SmpScheduler } from './smp.js';

/**
 * Priority Affinity SMP. A thread may have any set of processors, and competes only for those. The heirs
 * are no longer the head of one line, so a thread takes a new turn whenever it gains or loses a processor.
 */
export class AffinitySmpScheduler<Thread extends Schedulable> extends SmpScheduler<Thread> {
  acceptsAffinity(affinity: number): boolean {
    return this.processors.some(({ index }) => maskHas(affinity, index));
  }

  updateAffinity(thread: Thread): void {
    if (this.nodes.of(thread).affinity === thread.affinity) return;
    this.block(thread);
    this.unblock(thread);
  }

  override block(thread: Thread): void {
    const { processor } = this.nodes.of(thread);
    super.block(thread);
    if (processor) this.nodes.rank(this.seated[processor.index], 'append');
  }

  override unblock(thread: Thread): void {
    super.unblock(thread);
    this.migrate();
  }

  override updatePriority(thread: Thread, placement: Placement): void {
    super.updatePriority(thread, placement);
    this.migrate();
  }

  protected override rivalOf(node: SmpNode<Thread>): SmpNode<Thread> {
    return this.leastImportantHeir(node.affinity);
  }

  protected override successorOf(heir: SmpNode<Thread>): SmpNode<Thread> {
    return this.ready.first((index) => this.seated[index] === heir) as SmpNode<Thread>;
  }

  protected override preferredProcessor(): undefined {
    return undefined;
  }

  protected override preempt(heir: SmpNode<Thread>, node: SmpNode<Thread>): void {
    this.replace(heir, node);
    this.ready.insert(this.nodes.rank(heir, 'prepend'));
  }

  protected override defend(heir: SmpNode<Thread>): void {
    const successor = this.successorOf(heir);
    if (!precedes(successor, heir)) return;
    super.defend(heir);
    this.nodes.rank(successor, 'append');
  }

  /** Lets a displaced thread displace another. As in RTEMS, it stops at the first that cannot. */
  private migrate(): void {
    for (let node; (node = this.ready.first(() => true));) {
      const rival = this.rivalOf(node);
      if (rival.priority <= node.priority) return;
      this.preempt(rival, node);
      this.nodes.rank(node, 'append');
    }
  }
}
