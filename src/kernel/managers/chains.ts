import type { Job } from '../../base/job.js';
import type { Block } from '../arena.js';
import { Chain, ChainNode } from '../chain.js';
import type { Kernel } from '../kernel.js';
import { isObjectName, NameTable } from '../objects.js';
import { failed, type Outcome, type Status } from '../status.js';
import type { Thread } from '../thread.js';

/** `rtems_chain_node`: two pointers. */
const NODE_BYTES = 8;

export interface TextNode {
  readonly text: string;
  readonly storage: Block;
}

/** The most iterators that one chain can have. Taking a node off looks at each. */
const ITERATORS_PER_CHAIN = 64;

interface ChainIterator {
  readonly backward: boolean;
  /** The node that it last gave. Undefined before the first. */
  position: ChainNode<TextNode> | undefined;
}

export interface TextChain {
  readonly iterators: Map<string, ChainIterator>;
  readonly name: string;
  readonly nodes: Chain<TextNode>;
  /** The nodes with each text, oldest first. */
  readonly index: Map<string, Set<ChainNode<TextNode>>>;
}

/** Events for a task, when a chain stops being empty or becomes so. */
export interface Notification {
  readonly task: Thread;
  readonly events: number;
}

/** RTEMS's chains, for users: named lists whose nodes hold text. */
export class Chains {
  readonly table = new NameTable<TextChain>();

  constructor(private readonly kernel: Kernel) {}

  create(name: string): Outcome<TextChain> {
    return this.table.create(name, () => ({
      name,
      nodes: new Chain(),
      index: new Map(),
      iterators: new Map(),
    }));
  }

  add(chain: TextChain, end: 'append' | 'prepend', text: string, notification?: Notification): Status {
    const node = this.makeNode(chain, text);
    if (!node) return 'RTEMS_NO_MEMORY';
    chain.nodes[end](node);
    if (chain.nodes.length === 1) this.notify(notification);
    return 'RTEMS_SUCCESSFUL';
  }

  insertAfter(chain: TextChain, placeText: string, text: string): Status {
    const place = find(chain, placeText);
    if (!place) return 'RTEMS_INVALID_ADDRESS';
    const node = this.makeNode(chain, text);
    if (!node) return 'RTEMS_NO_MEMORY';
    chain.nodes.insertAfter(place, node);
    return 'RTEMS_SUCCESSFUL';
  }

  extract(chain: TextChain, text: string): Status {
    const node = find(chain, text);
    if (!node) return 'RTEMS_INVALID_ADDRESS';
    this.discard(chain, node);
    return 'RTEMS_SUCCESSFUL';
  }

  /** Takes the first node. It notifies whenever the chain is empty afterwards, even if it was before. */
  get(chain: TextChain, notification?: Notification): Outcome<TextNode> {
    const node = chain.nodes.first;
    if (node) this.discard(chain, node);
    if (chain.nodes.length === 0) this.notify(notification);
    return node?.item ?? 'RTEMS_UNSATISFIED';
  }

  /** Waits for all the events while the chain is empty. The timeout is for each wait. */
  *getWithWait(chain: TextChain, events: number, timeoutTicks: number): Job<Outcome<TextNode>> {
    if (events === 0) return 'RTEMS_INVALID_NUMBER';
    while (chain.nodes.length === 0) {
      const received = yield* this.kernel.events.receive(events, 'all', timeoutTicks);
      if (failed(received)) return received;
    }
    return this.get(chain);
  }

  /** Creates an iterator, or puts one back to the start. */
  iterate({ iterators }: TextChain, name: string, backward: boolean): Status {
    if (!isObjectName(name)) return 'RTEMS_INVALID_NAME';
    if (!iterators.has(name) && iterators.size >= ITERATORS_PER_CHAIN) return 'RTEMS_TOO_MANY';
    iterators.set(name, { backward, position: undefined });
    return 'RTEMS_SUCCESSFUL';
  }

  /** At the end the iterator stays, and so finds a node that is added there later. */
  next({ iterators, nodes }: TextChain, name: string): Outcome<TextNode> {
    const iterator = iterators.get(name);
    if (!iterator) return 'RTEMS_INVALID_NAME';
    const { backward, position } = iterator;
    const node = position ? position[backward ? 'previous' : 'next'] : nodes[backward ? 'last' : 'first'];
    if (!node) return 'RTEMS_UNSATISFIED';
    iterator.position = node;
    return node.item;
  }

  delete(chain: TextChain): Status {
    this.table.remove(chain.name);
    while (chain.nodes.first) this.discard(chain, chain.nodes.first);
    return 'RTEMS_SUCCESSFUL';
  }

  private notify(notification: Notification | undefined): void {
    if (notification) this.kernel.events.send(notification.task, notification.events);
  }

  private makeNode(chain: TextChain, text: string): ChainNode<TextNode> | undefined {
    const { heap, quota } = this.kernel;
    const storage = quota.exhausted ? undefined : heap.allocate(NODE_BYTES + Buffer.byteLength(text));
    if (!storage) return undefined;
    quota.take();
    const node = new ChainNode({ text, storage });
    chain.index.set(text, (chain.index.get(text) ?? new Set<ChainNode<TextNode>>()).add(node));
    return node;
  }

  private discard(chain: TextChain, node: ChainNode<TextNode>): void {
    const { text, storage } = node.item;
    const twins = chain.index.get(text);
    twins?.delete(node);
    if (twins?.size === 0) chain.index.delete(text);
    for (const iterator of chain.iterators.values()) {
      if (iterator.position === node) iterator.position = iterator.backward ? node.next : node.previous;
    }
    chain.nodes.extract(node);
    this.kernel.heap.free(storage);
    this.kernel.quota.give();
  }
}

function find(chain: TextChain, text: string): ChainNode<TextNode> | undefined {
  return chain.index.get(text)?.values().next().value;
}
