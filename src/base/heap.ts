/** An item's place in a heap. Only heaps write it. */
export class HeapNode<Item> {
  index = -1;
  key = NaN;
  /** Decides among equal keys. */
  order = NaN;

  constructor(readonly item: Item) {}

  get inHeap(): boolean {
    return this.index >= 0;
  }
}

function precedes<Item>(a: HeapNode<Item>, b: HeapNode<Item>): boolean {
  return a.key < b.key || (a.key === b.key && a.order < b.order);
}

/**
 * A binary heap, the least key first, that can remove any of its nodes in logarithmic time. All nodes are of
 * one class and hold their own keys, which lets V8 compile one quick copy of this for every kind of item.
 */
export class Heap<Item> {
  private readonly nodes: HeapNode<Item>[] = [];

  get size(): number {
    return this.nodes.length;
  }

  get first(): Item | undefined {
    return this.nodes.length > 0 ? this.nodes[0].item : undefined;
  }

  /** Infinity when the heap is empty. */
  get firstKey(): number {
    return this.nodes.length > 0 ? this.nodes[0].key : Infinity;
  }

  /** Moves a node that is in this heap already. */
  insert(node: HeapNode<Item>, key: number, order = 0): void {
    node.key = key;
    node.order = order;
    this.sift(node, this.has(node) ? node.index : this.nodes.push(node) - 1);
  }

  /** Does nothing when the node is not in this heap. */
  remove(node: HeapNode<Item>): void {
    if (!this.has(node)) return;
    const last = this.nodes.pop() as HeapNode<Item>;
    if (last !== node) this.sift(last, node.index);
    node.index = -1;
  }

  /** The items, first to last. */
  sorted(): Item[] {
    return this.nodes.toSorted((a, b) => (precedes(a, b) ? -1 : 1)).map(({ item }) => item);
  }

  private has(node: HeapNode<Item>): boolean {
    return node.index >= 0 && this.nodes[node.index] === node;
  }

  /** Moves the hole at `index` up or down to where `node` belongs. */
  private sift(node: HeapNode<Item>, index: number): void {
    const { nodes } = this;
    while (index > 0 && precedes(node, nodes[(index - 1) >> 1])) {
      const parent = (index - 1) >> 1;
      this.place(nodes[parent], index);
      index = parent;
    }
    for (let child = 2 * index + 1; child < nodes.length; child = 2 * index + 1) {
      if (child + 1 < nodes.length && precedes(nodes[child + 1], nodes[child])) child++;
      if (!precedes(nodes[child], node)) break;
      this.place(nodes[child], index);
      index = child;
    }
    this.place(node, index);
  }

  private place(node: HeapNode<Item>, index: number): void {
    this.nodes[index] = node;
    node.index = index;
  }
}
