import { alignUp } from '../base/numbers.js';
import type { Arena, Block } from '../kernel/arena.js';
import type { Context, Stack } from './context.js';
import { Fault } from './fault.js';
import type { Memory } from './memory.js';
import type { Program } from './program.js';

const STACK_ALIGNMENT = 16;
/** A function that calls no other may use this much below the stack pointer without moving it. */
export const RED_ZONE_BYTES = 128;
/** For a session, a handler or an extension. It is what RTEMS gives a telnet session. */
const LENT_STACK_BYTES = 32 * 1024;
/** Set aside at boot, so that an interrupt and a command still run when the heap has run out. */
const RESERVED_STACKS = 2;

/** What a stack holds besides the size that was asked for. */
export function threadStorageBytes({ tls }: Program): number {
  return alignUp(tls.bytes, STACK_ALIGNMENT) + RED_ZONE_BYTES + Math.max(STACK_ALIGNMENT, tls.alignment);
}

/** Gives threads their stacks, each with a fresh copy of the thread-local variables at its top. */
export class Stacks {
  private readonly spare: Block[] = [];
  private readonly lent = new Map<Context, Block>();

  constructor(
    private readonly program: Program,
    private readonly memory: Memory,
    private readonly heap: Arena,
  ) {
    for (let block; this.spare.length < RESERVED_STACKS && (block = this.allocate());) this.spare.push(block);
  }

  provide(context: Context): Stack {
    const { thread } = context;
    const storageBytes = threadStorageBytes(this.program);
    if (thread.kind === 'task' && thread.stack)
      return this.layOut(thread.stack.address, thread.stackBytes + storageBytes);
    const block = this.spare.pop() ?? this.allocate();
    if (!block) throw new Fault(`the heap has no room for a stack on which ${thread.name} could run`);
    this.lent.set(context, block);
    return this.layOut(block.address, LENT_STACK_BYTES + storageBytes);
  }

  /** The thread runs no C any more. */
  takeBack(context: Context): void {
    const block = this.lent.get(context);
    if (!block) return;
    this.lent.delete(context);
    context.stack = undefined;
    const isReserved = this.spare.length + this.lent.size < RESERVED_STACKS;
    if (isReserved) this.spare.push(block);
    else this.heap.free(block);
  }

  private allocate(): Block | undefined {
    return this.heap.allocate(LENT_STACK_BYTES + threadStorageBytes(this.program));
  }

  private layOut(address: number, bytes: number): Stack {
    const { tls } = this.program;
    const { memory } = this;
    const end = address + bytes - tls.bytes;
    const top = end - (end % Math.max(STACK_ALIGNMENT, tls.alignment));
    if (!memory.inRam(address, bytes)) throw new Fault("the task's stack is not in the application's RAM");
    memory.ram.set(tls.initial, top - memory.base);
    return { bottom: address + RED_ZONE_BYTES, top, mark: top };
  }
}
