import { Heap, type HeapItem } from '../../base/heap.js';
import type { Placement } from './scheduler.js';

/** A place in line: by priority, and among equals by turn. */
export interface Ranked extends HeapItem {
  priority: number;
  turn: number;
}

export function precedes(a: Ranked, b: Ranked): boolean {
  return a.priority < b.priority || (a.priority === b.priority && a.turn < b.turn);
}

/** Hands out turns that come after, or before, all that it has handed out so far. */
export class Turns {
  private earliest = 0;
  private latest = 0;

  take(placement: Placement): number {
    return placement === 'append' ? ++this.latest : --this.earliest;
  }
}

export class ReadyQueue<Node extends Ranked> extends Heap<Node> {
  /** Queues that share their `turns` have comparable heads. */
  constructor(private readonly turns = new Turns()) {
    super(precedes);
  }

  enqueue(node: Node, placement: Placement): void {
    node.turn = this.turns.take(placement);
    this.insert(node);
  }
}
