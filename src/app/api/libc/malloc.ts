import { PosixError } from '../../../base/errno.js';
import type { Job } from '../../../base/job.js';
import { UINT32_MAX } from '../../../base/numbers.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { invalidHeapFree } from '../classic/fatal.js';
import { allocatorOf, NotAllocated } from './allocator.js';

/** An address from the allocator. Failing is too common to pay for an exception. */
function orNoMemory(app: Application, address: number): number {
  if (address === 0) app.setErrno('ENOMEM');
  return address;
}

/** For a function of the library that returns memory which its caller frees. */
export function reallocateOrThrow(app: Application, address: number, bytes: number): number {
  const resized = allocatorOf(app).reallocate(address, bytes);
  if (resized === 0) throw new PosixError('ENOMEM');
  return resized;
}

function allocateZeroed(app: Application, bytes: number): number {
  const address = bytes > UINT32_MAX ? 0 : allocatorOf(app).allocate(bytes);
  if (address !== 0) app.memory.fill(address, bytes, 0);
  return address;
}

function reallocate(app: Application, address: number, bytes: number): number {
  const allocator = allocatorOf(app);
  if (bytes === 0) allocator.free(address);
  else if (address !== 0 && allocator.usableBytes(address) === 0) throw new PosixError('EINVAL');
  return bytes === 0 ? 0 : orNoMemory(app, allocator.reallocate(address, bytes));
}

function free(app: Application, address: number): Job | void {
  try {
    allocatorOf(app).free(address);
  } catch (error) {
    if (!(error instanceof NotAllocated)) throw error;
    return invalidHeapFree(app, address, error.message);
  }
}

function allocateAligned(app: Application, alignment: number, bytes: number): number {
  return allocatorOf(app).allocate(bytes, alignment);
}

function allocateInto(
  app: Application,
  result: number,
  alignment: number,
  bytes: number,
  isValid = true,
): 'EINVAL' | 'ENOMEM' | 0 {
  if (result === 0) return 'EINVAL';
  const address = isValid ? allocateAligned(app, alignment, bytes) : 0;
  app.memory.setU32(result, address);
  return !isValid ? 'EINVAL' : address === 0 && bytes > 0 ? 'ENOMEM' : 0;
}

export const mallocCalls: CallGroup = {
  name: 'malloc',
  title: 'The C heap',
  calls: [
    call(
      'void *malloc(size_t size)',
      (app, size) => size && orNoMemory(app, allocatorOf(app).allocate(size)),
    ),
    call(
      'void *calloc(size_t count, size_t size)',
      (app, count, size) => count && size && orNoMemory(app, allocateZeroed(app, count * size)),
    ),
    call('void *realloc(void *memory, size_t size)', reallocate),
    call('void *reallocarray(void *memory, size_t count, size_t size)', (app, memory, count, size) =>
      reallocate(app, memory, count * size),
    ),
    call('void free(void *memory)', free),
    call('void *aligned_alloc(size_t alignment, size_t size)', allocateAligned),
    call('void *memalign(size_t alignment, size_t size)', allocateAligned),
    call('int posix_memalign(void **result, size_t alignment, size_t size)', (app, result, alignment, size) =>
      allocateInto(app, result, alignment, size, alignment >= 4 && (alignment & (alignment - 1)) === 0),
    ),
    call('size_t malloc_usable_size(void *memory)', (app, memory) => allocatorOf(app).usableBytes(memory)),
  ],
};

/** RTEMS's own, which leave `errno` alone. */
export const rtemsMallocCalls = [
  call('void *rtems_malloc(size_t size)', (app, size) => allocatorOf(app).allocate(size)),
  call('void *rtems_calloc(size_t count, size_t size)', (app, count, size) =>
    allocateZeroed(app, count * size),
  ),
  call('int rtems_memalign(void **result, size_t alignment, size_t size)', (app, result, alignment, size) =>
    allocateInto(app, result, alignment, size),
  ),
  call(
    'void *rtems_heap_allocate_aligned_with_boundary(size_t size, uintptr_t alignment, uintptr_t boundary)',
    (app, size, alignment, boundary) => allocatorOf(app).allocate(size || 1, alignment, boundary),
  ),
];
