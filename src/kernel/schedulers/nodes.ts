import type { Placement, Schedulable } from './scheduler.js';

/** A place in line: by priority, and among equals by turn. */
export interface Ranked {
  /** A copy of the thread's, which stays put while the node is in a queue. */
  priority: number;
  turn: number;
}

export function precedes(a: Ranked, b: Ranked): boolean {
  return a.priority < b.priority || (a.priority === b.priority && a.turn < b.turn);
}

/** What one scheduler instance keeps for each thread it has met. */
export class Nodes<Thread extends Schedulable, Node extends Ranked & { readonly thread: Thread }> {
  private readonly byThread = new WeakMap<Thread, Node>();
  private earliestTurn = 0;
  private latestTurn = 0;

  constructor(private readonly create: (thread: Thread) => Node) {}

  of(thread: Thread): Node {
    let node = this.byThread.get(thread);
    if (!node) this.byThread.set(thread, (node = this.create(thread)));
    return node;
  }

  /** Puts a node that is in no queue after, or before, every other of its thread's priority. */
  rank(node: Node, placement: Placement): Node {
    node.priority = node.thread.priority;
    node.turn = placement === 'append' ? ++this.latestTurn : --this.earliestTurn;
    return node;
  }
}
