import { Heap, type HeapItem } from '../../base/heap.js';
import { precedes, type Ranked } from './nodes.js';

/** A node's entry in one queue. */
export interface Ticket<Node> extends HeapItem {
  readonly node: Node;
  readonly queue: Heap<Ticket<Node>>;
}

export interface Ticketed<Node> extends Ranked {
  tickets: readonly Ticket<Node>[];
}

/**
 * The ready threads that have no processor. Those that may run anywhere share a queue; each of the others
 * stands in the queue of every processor it may use. So a choice looks only at the heads of queues.
 */
export class ReadySet<Node extends Ticketed<Node>> {
  private readonly shared = this.newQueue();
  private readonly byProcessor: Heap<Ticket<Node>>[] = [];

  /** Says which processors a node that is not in the set waits for. Undefined means any. */
  restrict(node: Node, indices: readonly number[] | undefined): void {
    const queues = indices?.map((index) => (this.byProcessor[index] ??= this.newQueue())) ?? [this.shared];
    node.tickets = queues.map((queue) => ({ node, queue, heapIndex: -1 }));
  }

  insert(node: Node): void {
    for (const ticket of node.tickets) ticket.queue.insert(ticket);
  }

  remove(node: Node): void {
    for (const ticket of node.tickets) ticket.queue.remove(ticket);
  }

  /** The most important node that may run anywhere, or on a processor that `isOpen` accepts. */
  first(isOpen: (index: number) => boolean): Node | undefined {
    let best = this.shared.first?.node;
    for (let index = 0; index < this.byProcessor.length; index++) {
      const head = this.byProcessor[index]?.first?.node;
      if (head && (!best || precedes(head, best)) && isOpen(index)) best = head;
    }
    return best;
  }

  private newQueue(): Heap<Ticket<Node>> {
    return new Heap((a, b) => precedes(a.node, b.node));
  }
}
