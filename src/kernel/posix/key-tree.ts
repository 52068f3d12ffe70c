interface Node {
  key: number;
  isRed: boolean;
  parent: Node | undefined;
  /** The lesser, then the greater. */
  readonly children: [Node | undefined, Node | undefined];
}

const sideOf = (node: Node): number => Number(node.parent?.children[1] === node);

/**
 * A red-black tree of a thread's keys. RTEMS runs the destructor of whichever key is at the root of such a
 * tree, so its shape decides the order in which an application sees them.
 */
export class KeyTree {
  private top: Node | undefined = undefined;

  get root(): number | undefined {
    return this.top?.key;
  }

  /** The key must be new. */
  insert(key: number): void {
    let parent: Node | undefined;
    for (let next = this.top; next; next = next.children[Number(key > next.key)]) parent = next;
    let node: Node = { key, isRed: true, parent, children: [undefined, undefined] };
    this.attach(parent, Number(key > (parent?.key ?? 0)), node);
    while (node.parent?.isRed) {
      const above: Node = node.parent;
      const grandparent = above.parent as Node;
      const uncle = grandparent.children[1 - sideOf(above)];
      grandparent.isRed = true;
      if (uncle?.isRed) {
        uncle.isRed = above.isRed = false;
        node = grandparent;
      } else {
        const middle = sideOf(node) === sideOf(above) ? above : this.raise(node);
        this.raise(middle).isRed = false;
        break;
      }
    }
    (this.top as Node).isRed = false;
  }

  remove(key: number): void {
    let node = this.top;
    while (node && node.key !== key) node = node.children[Number(key > node.key)];
    if (!node) return;
    if (node.children[0] && node.children[1]) {
      let successor = node.children[1];
      while (successor.children[0]) successor = successor.children[0];
      node.key = successor.key;
      node = successor;
    }
    const child = node.children[0] ?? node.children[1];
    if (child) child.isRed = false;
    else if (!node.isRed) this.makeUpFor(node);
    this.attach(node.parent, sideOf(node), child);
  }

  /** Restores the balance for a black leaf that is about to go. */
  private makeUpFor(leaf: Node): void {
    let node = leaf;
    while (node.parent && !node.isRed) {
      const { parent } = node;
      const far = 1 - sideOf(node);
      let sibling = parent.children[far] as Node;
      if (sibling.isRed) {
        this.raise(sibling).isRed = false;
        parent.isRed = true;
        sibling = parent.children[far] as Node;
      }
      if (sibling.children.some((child) => child?.isRed)) {
        const middle = sibling.children[far]?.isRed ? sibling : this.raise(sibling.children[1 - far] as Node);
        this.raise(middle).isRed = parent.isRed;
        for (const child of middle.children) (child as Node).isRed = false;
        return;
      }
      sibling.isRed = true;
      node = parent;
    }
    node.isRed = false;
  }

  /** Rotates a node into its parent's place. */
  private raise(node: Node): Node {
    const parent = node.parent as Node;
    const side = sideOf(node);
    this.attach(parent.parent, sideOf(parent), node);
    this.attach(parent, side, node.children[1 - side]);
    this.attach(node, 1 - side, parent);
    return node;
  }

  private attach(parent: Node | undefined, side: number, child: Node | undefined): void {
    if (parent) parent.children[side] = child;
    else this.top = child;
    if (child) child.parent = parent;
  }
}
