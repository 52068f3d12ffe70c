import { Heap, HeapNode } from '../../base/heap.js';
import { precedes, type Ranked } from './nodes.js';

/** A node's entry in one queue. */
export interface Ticket<Node> {
  readonly place: HeapNode<Node>;
  readonly queue: Heap<Node>;
}

export interface Ticketed<Node> extends Ranked {
  tickets: readonly Ticket<Node>[];
}

/**
 * The ready threads that have no processor. Those that may run anywhere share a queue; each of the others
 * stands in the queue of every processor it may use. So a choice looks only at the heads of queues.
 */
export class ReadySet<Node extends Ticketed<Node>> {
  private readonly shared = new Heap<Node>();
  private readonly byProcessor: Heap<Node>[] = [];

  /** Says which processors a node that is not in the set waits for. Undefined means any. */
  restrict(node: Node, indices: readonly number[] | undefined): void {
    const queues = indices?.map((index) => (this.byProcessor[index] ??= new Heap())) ?? [this.shared];
    node.tickets = queues.map((queue) => ({ place: new HeapNode(node), queue }));
  }

  insert(node: Node): void {
    for (const { queue, place } of node.tickets) queue.insert(place, node.priority, node.turn);
  }

  remove(node: Node): void {
    for (const { queue, place } of node.tickets) queue.remove(place);
  }

  /** The most important node that may run anywhere, or on a processor that `isOpen` accepts. */
  first(isOpen: (index: number) => boolean): Node | undefined {
    let best = this.shared.first;
    for (let index = 0; index < this.byProcessor.length; index++) {
      const head = this.byProcessor[index]?.first;
      if (head && (!best || precedes(head, best)) && isOpen(index)) best = head;
    }
    return best;
  }
}
