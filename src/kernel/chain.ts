/** A place on a chain. Only chains write its links. */
export class ChainNode<Item> {
  chain: Chain<Item> | undefined = undefined;
  previous: ChainNode<Item> | undefined = undefined;
  next: ChainNode<Item> | undefined = undefined;

  constructor(readonly item: Item) {}
}

/** A doubly linked list. Every change takes constant time. A node is on one chain at most. */
export class Chain<Item> implements Iterable<Item> {
  first: ChainNode<Item> | undefined = undefined;
  last: ChainNode<Item> | undefined = undefined;
  length = 0;

  append(node: ChainNode<Item>): void {
    this.link(this.last, node, undefined);
  }

  prepend(node: ChainNode<Item>): void {
    this.link(undefined, node, this.first);
  }

  insertAfter(place: ChainNode<Item>, node: ChainNode<Item>): void {
    this.link(place, node, place.next);
  }

  extract(node: ChainNode<Item>): void {
    if (node.previous) node.previous.next = node.next;
    else this.first = node.next;
    if (node.next) node.next.previous = node.previous;
    else this.last = node.previous;
    node.chain = node.previous = node.next = undefined;
    this.length--;
  }

  /** Takes the first item off. */
  get(): Item | undefined {
    const node = this.first;
    if (node) this.extract(node);
    return node?.item;
  }

  *[Symbol.iterator](): Iterator<Item> {
    for (let node = this.first; node; node = node.next) yield node.item;
  }

  private link(
    previous: ChainNode<Item> | undefined,
    node: ChainNode<Item>,
    next: ChainNode<Item> | undefined,
  ): void {
    node.chain = this;
    node.previous = previous;
    node.next = next;
    if (previous) previous.next = node;
    else this.first = node;
    if (next) next.previous = node;
    else this.last = node;
    this.length++;
  }
}
