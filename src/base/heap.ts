export interface HeapItem {
  /** The item's place in its heap, or -1 outside one. Only the heap writes it. */
  heapIndex: number;
}

/** A binary heap that can also remove any of its items in logarithmic time. */
export class Heap<Item extends HeapItem> {
  private readonly items: Item[] = [];

  constructor(private readonly precedes: (a: Item, b: Item) => boolean) {}

  get size(): number {
    return this.items.length;
  }

  get first(): Item | undefined {
    return this.items[0];
  }

  insert(item: Item): void {
    this.items.push(item);
    this.sift(item, this.items.length - 1);
  }

  /** Does nothing when the item is not in this heap. */
  remove(item: Item): void {
    const index = item.heapIndex;
    if (index < 0 || this.items[index] !== item) return;
    item.heapIndex = -1;
    const last = this.items.pop() as Item;
    if (last !== item) this.sift(last, index);
  }

  /** A copy of the items, first to last. */
  sorted(): Item[] {
    return this.items.toSorted((a, b) => (this.precedes(a, b) ? -1 : 1));
  }

  /** Moves the hole at `index` up or down to where `item` belongs. */
  private sift(item: Item, index: number): void {
    const { items } = this;
    while (index > 0 && this.precedes(item, items[(index - 1) >> 1])) {
      const parent = (index - 1) >> 1;
      this.place(items[parent], index);
      index = parent;
    }
    for (let child = 2 * index + 1; child < items.length; child = 2 * index + 1) {
      if (child + 1 < items.length && this.precedes(items[child + 1], items[child])) child++;
      if (!this.precedes(items[child], item)) break;
      this.place(items[child], index);
      index = child;
    }
    this.place(item, index);
  }

  private place(item: Item, index: number): void {
    this.items[index] = item;
    item.heapIndex = index;
  }
}
