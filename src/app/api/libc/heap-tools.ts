import type { Block } from '../../../kernel/arena.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import {
  allocateGreedily,
  largestAllocation,
  largestFreeBytes,
  writeHeapInformation,
} from './heap-information.js';
import { descriptorsOf } from './files/descriptors.js';
import { rtemsMallocCalls } from './malloc.js';

/** What each greedy allocation took, by the address of its first block. */
const hoards = (): Map<number, Block[]> => new Map();

function hoard(app: Application, sparedSizes: readonly number[]): number {
  const blocks = allocateGreedily(app.kernel.heap, sparedSizes);
  if (blocks.length > 0) app.part(hoards).set(blocks[0].address, blocks);
  return blocks.at(0)?.address ?? 0;
}

export const heapToolCalls: CallGroup = {
  name: 'rtems/malloc',
  title: "RTEMS's heap functions",
  calls: [
    ...rtemsMallocCalls,
    call(
      'void *rtems_heap_greedy_allocate(const uintptr_t *spared_sizes, size_t count)',
      (app, sizes, count) =>
        hoard(
          app,
          count === 0 ? [] : [...new Uint32Array(Uint8Array.from(app.memory.read(sizes, 4 * count)).buffer)],
        ),
    ),
    call('void *rtems_heap_greedy_allocate_all_except_largest(uintptr_t *allocatable_size)', (app, size) => {
      const bytes = largestAllocation(app.kernel.heap);
      app.memory.setU32(size, bytes);
      return hoard(app, [bytes]);
    }),
    call('void rtems_heap_greedy_free(void *hoard)', (app, address) => {
      for (const block of app.part(hoards).get(address) ?? []) app.kernel.heap.free(block);
      app.part(hoards).delete(address);
    }),
  ],
};

export const heapReportCalls: CallGroup = {
  name: 'rtems/libcsupport',
  title: 'The state of the heap',
  calls: [
    call('size_t malloc_free_space(void)', (app) => largestFreeBytes(app.kernel.heap)),
    call('int malloc_info(Heap_Information_block *information)', (app, information) => {
      if (information !== 0) writeHeapInformation(app.memory, information, app.kernel.heap);
      return information === 0 ? -1 : 0;
    }),
    call('int __virtems_open_files(void)', (app) => descriptorsOf(app).openCount),
  ],
};
