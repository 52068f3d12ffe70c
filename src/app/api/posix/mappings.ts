// RTEMS has no virtual memory: a private mapping is a copy on the heap, and a shared one is the object itself.
import { type Errno, PosixError } from '../../../base/errno.js';
import type { Job } from '../../../base/job.js';
import { limits } from '../../../base/limits.js';
import type { OpenFile } from '../../../fs/open-file.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { driverFileOf } from '../drivers/files.js';
import { allocatorOf } from '../libc/allocator.js';
import { spendOn } from '../libc/bytes.js';
import { descriptorsOf } from '../libc/files/descriptors.js';
import { filesOf } from '../libc/files/user-environment.js';
import { fail } from './arguments.js';
import { SharedMemory, sharedMemoryCalls } from './shared-memory.js';

const PROT_WRITE = 2;
const MAP = { SHARED: 0x1, PRIVATE: 0x2, FIXED: 0x10, ANON: 0x1000 } as const;
const PAGE_BYTES = 4096;
const ADDRESS_LIMIT = 2 ** 32;

interface Mapping {
  readonly address: number;
  readonly bytes: number;
  release?(): void;
}

const mappingsOf = (): Set<Mapping> => new Set();

function mappingAt(app: Application, address: number): Mapping | undefined {
  return [...app.part(mappingsOf)].find(
    (mapping) => address >= mapping.address && address < mapping.address + mapping.bytes,
  );
}

interface Request {
  readonly address: number;
  readonly bytes: number;
  readonly protection: number;
  readonly flags: number;
  readonly descriptor: number;
  readonly offset: number;
}

function checkRequest({ address, bytes, protection, flags, descriptor, offset }: Request): Errno | undefined {
  if (bytes === 0) return 'EINVAL';
  // Nothing could stop a write.
  if (!(protection & PROT_WRITE)) return 'ENOTSUP';
  const allowed: number[] = flags & MAP.ANON ? [MAP.ANON, MAP.ANON | MAP.PRIVATE] : [MAP.SHARED, MAP.PRIVATE];
  if (!allowed.includes(flags & ~MAP.FIXED) || (flags & MAP.ANON && (descriptor !== -1 || offset !== 0)))
    return 'EINVAL';
  const canBeFixed = address !== 0 && address % PAGE_BYTES === 0 && address + bytes < ADDRESS_LIMIT;
  return flags & MAP.FIXED && !canBeFixed ? 'EINVAL' : undefined;
}

function checkFile(app: Application, file: OpenFile, { bytes, flags, offset }: Request): Errno | undefined {
  const { type, size } = filesOf(app).statOf(file.location);
  const isShared = file.location.node instanceof SharedMemory;
  if (type === 'directory') return 'ENODEV';
  if (type === 'character') return flags & MAP.PRIVATE ? 'EINVAL' : undefined;
  if (offset + bytes > size) return type === 'file' && !isShared ? 'EOVERFLOW' : 'ENXIO';
  if (offset < 0) return 'EINVAL';
  return isShared && flags & MAP.FIXED ? 'ENOTSUP' : undefined;
}

function* copy(
  app: Application,
  file: OpenFile | undefined,
  { address: wanted, bytes, flags, offset }: Request,
): Job<Mapping | Errno> {
  const allocator = allocatorOf(app);
  const isFixed = (flags & MAP.FIXED) !== 0;
  const address = isFixed ? wanted : allocator.allocate(bytes, PAGE_BYTES);
  if (address === 0) return 'ENOMEM';
  const mapping = { address, bytes, release: () => allocator.free(isFixed ? 0 : address) };
  if (!file && !isFixed) app.memory.fill(address, bytes, 0);
  file?.seek(offset);
  const content = file?.flags.readable ? yield* file.read(bytes) : undefined;
  spendOn(app, bytes);
  if (content) app.memory.write(address, content);
  if (!file || content?.length === bytes) return mapping;
  mapping.release();
  return 'ENXIO';
}

/** `mmap` fails with -1, where a thrown error would give a null pointer. */
function* shownByDriver(mapping: Job<number>, bytes: number): Job<Mapping | Errno> {
  try {
    return { address: yield* mapping, bytes };
  } catch (error) {
    if (error instanceof PosixError) return error.code;
    throw error;
  }
}

function* map(app: Application, request: Request): Job<Mapping | Errno> {
  const { address, bytes, flags, descriptor, offset } = request;
  const file = flags & MAP.ANON ? undefined : descriptorsOf(app).find(descriptor)?.file;
  const refusal =
    checkRequest(request) ?? (file ? checkFile(app, file, request) : flags & MAP.ANON ? undefined : 'EBADF');
  if (refusal) return refusal;
  if (app.part(mappingsOf).size >= limits.mappings) return 'ENOMEM';
  if (flags & MAP.FIXED && mappingAt(app, address)) return 'ENXIO';
  if (!(flags & MAP.SHARED)) return yield* copy(app, file, request);
  const memory = file?.location.node;
  if (!(memory instanceof SharedMemory)) {
    const mapping = driverFileOf(app, file as OpenFile).map?.(bytes, request.protection, offset);
    return mapping ? yield* shownByDriver(mapping, bytes) : 'ENOTSUP';
  }
  return { address: memory.hold().address + offset, bytes, release: () => memory.close() };
}

/** What RTEMS answers, having no pages to lock or to write back. */
const refusals: readonly (readonly [string, Errno])[] = [
  ['int mlock(const void *address, size_t size)', 'ENOMEM'],
  ['int munlock(const void *address, size_t size)', 'ENOMEM'],
  ['int mlockall(int flags)', 'EINVAL'],
  ['int munlockall(void)', 'EINVAL'],
  ['int msync(void *address, size_t size, int flags)', 'EINVAL'],
];

export const mappingCalls: CallGroup = {
  name: 'posix/sys/mman',
  title: 'Shared and mapped memory',
  calls: [
    ...sharedMemoryCalls,
    call(
      'void *mmap(void *address, size_t size, int protection, int flags, int descriptor, off_t offset)',
      function* (app, address, bytes, protection, flags, descriptor, offset) {
        const mapping = yield* map(app, { address, bytes, protection, flags, descriptor, offset });
        if (typeof mapping === 'string') return fail(app, mapping);
        app.part(mappingsOf).add(mapping);
        return mapping.address;
      },
    ),
    // The whole of the mapping that holds the address goes.
    call('int munmap(void *address, size_t size)', (app, address, bytes) => {
      if (bytes === 0 || address + bytes >= ADDRESS_LIMIT) return fail(app, 'EINVAL');
      const mapping = mappingAt(app, address);
      if (mapping) app.part(mappingsOf).delete(mapping);
      mapping?.release?.();
      return 0;
    }),
    // As on RTEMS, it succeeds and protects nothing.
    call('int mprotect(void *address, size_t size, int protection)', () => 0),
    call('int posix_madvise(void *address, size_t size, int advice)', () => 'EINVAL'),
    ...refusals.map(([prototype, error]) => call(prototype, (app) => fail(app, error))),
  ],
};
