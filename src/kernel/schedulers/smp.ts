import { Nodes, precedes } from './nodes.js';
import { ReadySet, type Ticketed } from './ready-set.js';
import { maskHas, type Placement, type Processor, type Schedulable, type Scheduler } from './scheduler.js';

export interface SmpNode<Thread extends Schedulable> extends Ticketed<SmpNode<Thread>> {
  readonly thread: Thread;
  /** The mask that its tickets were made for. */
  affinity: number;
  /** Where it is the heir, if anywhere. */
  processor: Processor<Thread> | undefined;
}

/**
 * Priority SMP and Simple SMP, which differ in RTEMS only in their data structures: the N most important
 * threads hold the N processors. Idle threads compete like any other, and so move between processors.
 */
export class SmpScheduler<Thread extends Schedulable> implements Scheduler<Thread> {
  protected readonly ready = new ReadySet<SmpNode<Thread>>();
  protected readonly nodes = new Nodes<Thread, SmpNode<Thread>>((thread) => ({
    thread,
    priority: 0,
    turn: 0,
    affinity: 0,
    tickets: [],
    processor: undefined,
  }));
  /** The node of each processor's heir, by processor index. */
  protected readonly seated: SmpNode<Thread>[] = [];

  constructor(
    protected readonly processors: readonly Processor<Thread>[],
    protected readonly online: number,
  ) {
    for (const processor of processors) {
      const node = this.nodes.rank(this.nodes.of(processor.idle), 'append');
      this.setAffinity(node, online);
      this.seat(node, processor);
    }
  }

  unblock(thread: Thread): void {
    const node = this.nodes.of(thread);
    this.setAffinity(node, thread.affinity);
    this.admit(this.nodes.rank(node, 'append'));
  }

  block(thread: Thread): void {
    const node = this.nodes.of(thread);
    if (node.processor) this.replace(node, this.successorOf(node));
    else this.ready.remove(node);
  }

  updatePriority(thread: Thread, placement: Placement): void {
    this.requeue(this.nodes.of(thread), placement);
  }

  yield(thread: Thread): void {
    this.requeue(this.nodes.of(thread), 'append');
  }

  /** The heir that a ready node would have to beat. */
  protected rivalOf(_node: SmpNode<Thread>): SmpNode<Thread> {
    return this.leastImportantHeir(this.online);
  }

  /** The ready node that would follow an heir. While a task holds a processor, an idle thread is ready. */
  protected successorOf(_heir: SmpNode<Thread>): SmpNode<Thread> {
    return this.ready.first(() => true) as SmpNode<Thread>;
  }

  /** A thread that still executes somewhere stays there, and that processor's heir takes the free one. */
  protected preferredProcessor(node: SmpNode<Thread>): Processor<Thread> | undefined {
    return this.processors.find(({ executing }) => executing === node.thread);
  }

  protected leastImportantHeir(mask: number): SmpNode<Thread> {
    let least: SmpNode<Thread> | undefined;
    for (const { index } of this.processors) {
      if (maskHas(mask, index) && (!least || precedes(least, this.seated[index]))) least = this.seated[index];
    }
    return least as SmpNode<Thread>;
  }

  /** An heir loses its processor to `node`, which leaves the ready set if it was there. */
  protected replace(heir: SmpNode<Thread>, node: SmpNode<Thread>): void {
    const freed = heir.processor as Processor<Thread>;
    const preferred = this.preferredProcessor(node) ?? freed;
    heir.processor = undefined;
    this.ready.remove(node);
    if (preferred !== freed) this.seat(this.seated[preferred.index], freed);
    this.seat(node, preferred);
  }

  protected preempt(heir: SmpNode<Thread>, node: SmpNode<Thread>): void {
    this.replace(heir, node);
    this.ready.insert(heir);
  }

  /** An heir with a new rank keeps its processor unless its successor now precedes it. */
  protected defend(heir: SmpNode<Thread>): void {
    const successor = this.successorOf(heir);
    if (!precedes(successor, heir)) return;
    this.replace(heir, successor);
    this.ready.insert(heir);
  }

  private admit(node: SmpNode<Thread>): void {
    const rival = this.rivalOf(node);
    if (precedes(node, rival)) this.preempt(rival, node);
    else this.ready.insert(node);
  }

  private requeue(node: SmpNode<Thread>, placement: Placement): void {
    this.ready.remove(node);
    this.nodes.rank(node, placement);
    if (node.processor) this.defend(node);
    else this.admit(node);
  }

  private seat(node: SmpNode<Thread>, processor: Processor<Thread>): void {
    node.processor = processor;
    this.seated[processor.index] = node;
    if (processor.heir !== node.thread) processor.heir = node.thread;
  }

  private setAffinity(node: SmpNode<Thread>, affinity: number): void {
    if (node.affinity === affinity) return;
    node.affinity = affinity;
    const allowed = this.processors.map(({ index }) => index).filter((index) => maskHas(affinity, index));
    this.ready.restrict(node, affinity === this.online ? undefined : allowed);
  }
}
