import type { Block } from '../../../kernel/arena.js';
import { encodeName } from '../../../kernel/objects.js';
import type { Thread } from '../../../kernel/thread.js';
import type { Application } from '../../application.js';
import { Fault } from '../../fault.js';
import { struct } from '../../struct.js';

/** `Thread_Control` of <rtems/score/thread.h>. */
const controlBlock = struct({
  next: 'u32',
  previous: 'u32',
  id: 'u32',
  name: 'u32',
  stackBytes: 'u32',
  stack: 'u32',
  lifeState: 'u32',
  usesFloatingPoint: 'u8',
});

/** The copies of tasks that C gets a pointer to. Each is made when it is first needed, and keeps its address. */
export class ControlBlocks {
  private readonly addresses = new Map<Thread, number>();
  private readonly spare: number[] = [];
  private readonly onHeap = new Map<number, Block>();

  constructor(private readonly app: Application) {}

  /** The first come from the program's own data, so that the heap's figures do not show them. */
  provide(address: number, count: number): void {
    for (let index = count - 1; index >= 0; index--) this.spare.push(address + index * controlBlock.bytes);
  }

  addressOf(thread: Thread): number {
    const { kernel, memory } = this.app;
    const address = this.addresses.get(thread) ?? this.spare.pop() ?? this.allocate();
    const table = kernel.objects.tableOf(thread.id);
    const isListed = table?.get(thread.id) === thread;
    if (isListed || !this.addresses.has(thread)) {
      const name = isListed ? table.codeOf(thread) : encodeName(thread.name);
      const { id, stackBytes, stack } = thread;
      controlBlock.write(memory, address, { id, name, stackBytes, stack: stack?.address ?? 0 });
    }
    // The boot code stands in an idle task's place.
    const isProtected =
      thread.life.protected || (thread.kind === 'idle' && kernel.allocator.isHeldByExecuting);
    controlBlock.write(memory, address, { lifeState: Number(isProtected), usesFloatingPoint: 0 });
    this.addresses.set(thread, address);
    return address;
  }

  threadAt(address: number): Thread {
    for (const [thread, own] of this.addresses) if (own === address) return thread;
    throw new Fault("the pointer is no task's control block");
  }

  release(thread: Thread): void {
    const address = this.addresses.get(thread);
    if (address === undefined) return;
    const block = this.onHeap.get(address);
    this.addresses.delete(thread);
    this.onHeap.delete(address);
    if (block) this.app.kernel.heap.free(block);
    else this.spare.push(address);
  }

  private allocate(): number {
    const block = this.app.kernel.heap.allocate(controlBlock.bytes);
    if (!block) throw new Fault("the heap has no room for a task's control block");
    this.onHeap.set(block.address, block);
    return block.address;
  }
}

const makeControlBlocks = (app: Application): ControlBlocks => new ControlBlocks(app);

export function controlBlocksOf(app: Application): ControlBlocks {
  return app.part(makeControlBlocks);
}
