import { maskHas, maskOf, type Processor, type Schedulable } from './scheduler.js';
import { type SmpNode, SmpScheduler } from './smp.js';

/**
 * EDF SMP. A thread may run on every processor or is pinned to one. A pinned thread competes with all the
 * heirs, and pushes an unpinned one aside to reach its processor; only another pinned one holds it off.
 */
export class EdfSmpScheduler<Thread extends Schedulable> extends SmpScheduler<Thread> {
  acceptsAffinity(affinity: number): boolean {
    return affinity === this.online || this.processors.some(({ index }) => affinity === maskOf([index]));
  }

  updateAffinity(thread: Thread): void {
    this.block(thread);
    this.unblock(thread);
  }

  protected override rivalOf(node: SmpNode<Thread>): SmpNode<Thread> {
    const home = this.preferredProcessor(node);
    return home && this.isPinned(this.seated[home.index]) ? this.seated[home.index] : super.rivalOf(node);
  }

  protected override successorOf(heir: SmpNode<Thread>): SmpNode<Thread> {
    const isOpen = (index: number): boolean =>
      this.seated[index] === heir || !this.isPinned(this.seated[index]);
    return this.ready.first(isOpen) as SmpNode<Thread>;
  }

  protected override preferredProcessor(node: SmpNode<Thread>): Processor<Thread> | undefined {
    return this.isPinned(node)
      ? this.processors.find(({ index }) => maskHas(node.affinity, index))
      : undefined;
  }

  private isPinned(node: SmpNode<Thread>): boolean {
    return node.affinity !== this.online;
  }
}
