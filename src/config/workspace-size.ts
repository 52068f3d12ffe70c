// What blocks cost in the workspace of a 32-bit target. The configuration sizes the workspace with these, and
// the kernel allocates with them, so an application that declares what it uses always has room.

import { alignUp } from '../base/numbers.js';

/** `sizeof(Heap_Block)`, to which `<rtems/confdefs.h>` rounds every allocation. */
export const HEAP_MINIMUM_BLOCK_BYTES = 16;
export const POINTER_BYTES = 4;
/** `HEAP_BLOCK_HEADER_SIZE`: the sizes of the block and of the one before it. */
export const HEAP_BLOCK_HEADER_BYTES = 8;
/** `CORE_message_queue_Buffer`: a chain node, the message's size and its priority. */
export const MESSAGE_HEADER_BYTES = 16;

/** What an allocation takes from the workspace. A task's stack is one such block. */
export function workspaceBlockBytes(bytes: number): number {
  return bytes === 0 ? 0 : alignUp(bytes + HEAP_BLOCK_HEADER_BYTES, HEAP_MINIMUM_BLOCK_BYTES);
}

/** `CONFIGURE_MESSAGE_BUFFERS_FOR_QUEUE`: the block that holds one queue's messages, with its header. */
export function messageBufferBytes(messages: number, messageBytes: number): number {
  return workspaceBlockBytes(messages * (alignUp(messageBytes, POINTER_BYTES) + MESSAGE_HEADER_BYTES));
}
