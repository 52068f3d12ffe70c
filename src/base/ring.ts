/** A bounded first-in, first-out queue that forgets its oldest items. It allocates as it fills. */
export class Ring<Item> implements Iterable<Item> {
  private items: (Item | undefined)[] = [];
  private head = 0;
  /** How many items were pushed out by newer ones. */
  dropped = 0;

  constructor(readonly capacity: number) {}

  get length(): number {
    return this.items.length - this.head;
  }

  push(item: Item): void {
    this.items.push(item);
    if (this.length > this.capacity) {
      this.shift();
      this.dropped++;
    }
  }

  shift(): Item | undefined {
    if (this.length === 0) return undefined;
    const item = this.items[this.head];
    this.items[this.head++] = undefined;
    // Compacting only when half is unused keeps the cost of a shift constant on average.
    if (this.head >= this.length) {
      this.items = this.items.slice(this.head);
      this.head = 0;
    }
    return item;
  }

  /** Counts from the oldest item, or back from the newest when negative. */
  at(index: number): Item | undefined {
    return this.items[index < 0 ? this.items.length + index : this.head + index];
  }

  clear(): void {
    this.items = [];
    this.head = 0;
    this.dropped = 0;
  }

  *[Symbol.iterator](): Iterator<Item> {
    for (let index = 0; index < this.length; index++) yield this.at(index) as Item;
  }
}
