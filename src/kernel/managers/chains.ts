import type { Job } from '../../base/job.js';
import type { Block } from '../arena.js';
import { Chain, ChainNode } from '../chain.js';
import type { Kernel } from '../kernel.js';
import { NameTable } from '../objects.js';
import { failed, type Outcome, type Status } from '../status.js';
import type { Thread } from '../thread.js';

/** `rtems_chain_node`: two pointers. */
const NODE_BYTES = 8;

export interface TextNode {
  readonly text: string;
  readonly storage: Block;
}

export interface TextChain {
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
    return this.table.create(name, () => ({ name, nodes: new Chain(), index: new Map() }));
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
    chain.nodes.extract(node);
    this.kernel.heap.free(storage);
    this.kernel.quota.give();
  }
}

function find(chain: TextChain, text: string): ChainNode<TextNode> | undefined {
  return chain.index.get(text)?.values().next().value;
}
