import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { Application } from '../../../application.js';
import { readBytes, writeBytes } from '../../drivers/files.js';
import { descriptorsOf } from '../files/descriptors.js';
import { positionFrom, seekWaiting } from '../files/seek.js';
import { blockBytesOf } from '../files/status.js';
import { reallocateOrThrow } from '../malloc.js';
import { allocatorOf } from '../allocator.js';
import { type Backing, BUFSIZ } from './stream.js';

/** It looks the number up each time, so that `dup2` redirects a stream. */
export function descriptorBacking(app: Application, descriptor: number): Backing {
  const descriptors = descriptorsOf(app);
  return {
    descriptor,
    read: (count) => descriptors.using(descriptor, (file) => readBytes(app, file, count)),
    write: (bytes) => descriptors.using(descriptor, (file) => writeBytes(app, file, bytes)),
    seek: (offset, whence) => descriptors.using(descriptor, (file) => seekWaiting(app, file, offset, whence)),
    close: () => descriptors.close(descriptor),
    preferredBuffer() {
      const file = descriptors.find(descriptor)?.file;
      if (!file) return { buffering: 'full', bytes: BUFSIZ };
      const { mount, node } = file.location;
      const { type } = mount.volume.stat(node);
      return {
        buffering: type === 'character' ? 'line' : 'full',
        bytes: blockBytesOf(mount, type) || BUFSIZ,
      };
    },
  };
}

/** `fmemopen`'s. With no address it has memory of its own. */
export function fixedMemoryBacking(app: Application, given: number, capacity: number, mode: string): Backing {
  const { memory } = app;
  const address = given || reallocateOrThrow(app, 0, capacity);
  if (!given || mode[0] === 'w') memory.setU8(address, 0);
  let end = mode[0] === 'r' ? capacity : memory.stringBytes(address, capacity).length;
  let position = mode[0] === 'a' ? end : 0;
  return {
    *read(count) {
      const bytes = memory.read(address + position, Math.max(Math.min(count, end - position), 0));
      position += bytes.length;
      return bytes;
    },
    *write(bytes) {
      if (mode[0] === 'a') position = end;
      const count = Math.min(bytes.length, capacity - position);
      if (position > end) memory.fill(address + end, position - end, 0);
      memory.write(address + position, bytes.subarray(0, count));
      position += count;
      if (position <= end) return count;
      end = position;
      if (end < capacity || !mode.includes('+')) memory.setU8(address + Math.min(end, capacity - 1), 0);
      return count;
    },
    *seek(offset, whence) {
      const wanted = positionFrom(offset, whence, position, end);
      if (wanted > capacity) throw new PosixError('ENOSPC');
      return (position = wanted);
    },
    *close() {
      if (!given) allocatorOf(app).free(address);
    },
  };
}

/** `open_memstream`'s, which tells its address and size through two pointers. */
export function growingMemoryBacking(app: Application, addressPointer: number, sizePointer: number): Backing {
  const { memory } = app;
  let [address, capacity, end, position] = [0, 0, 0, 0];
  const reach = (newEnd: number): void => {
    if (newEnd >= capacity) {
      const wanted = Math.max(newEnd + 1, Math.ceil(capacity * 1.5), 64);
      address = reallocateOrThrow(app, address, wanted);
      capacity = wanted;
    }
    if (newEnd >= end) memory.fill(address + end, newEnd + 1 - end, 0);
    end = Math.max(end, newEnd);
    memory.setU32(addressPointer, address);
    memory.setU32(sizePointer, newEnd);
  };
  reach(0);
  return {
    read: () => refuse('EBADF'),
    *write(bytes) {
      reach(position + bytes.length);
      memory.write(address + position, bytes);
      position += bytes.length;
      return bytes.length;
    },
    *seek(offset, whence) {
      position = positionFrom(offset, whence, position, end);
      memory.setU32(sizePointer, Math.min(position, end));
      return position;
    },
    *close() {
      memory.setU8(address + Math.min(position, end), 0);
    },
  };
}

function refuse(code: 'EBADF' | 'ESPIPE'): never {
  throw new PosixError(code);
}

export interface CookieFunctions {
  readonly read: number;
  readonly write: number;
  readonly seek: number;
  readonly close: number;
}

/** `funopen`'s and `fopencookie`'s. The second gives `seek` the address of the offset, and takes the result there. */
export function cookieBacking(
  app: Application,
  cookie: number,
  functions: CookieFunctions,
  seeksByPointer: boolean,
): Backing {
  const { memory } = app;
  function* callBack(pointer: number, ...rest: (number | bigint)[]): Job<number> {
    const result = Number(yield* app.call(pointer, cookie, ...rest));
    if (result < 0) throw new PosixError(app.errno ?? 'EIO');
    return result;
  }
  function* withScratch<Result>(bytes: number, use: (address: number) => Job<Result>): Job<Result> {
    const address = reallocateOrThrow(app, 0, bytes);
    try {
      return yield* use(address);
    } finally {
      allocatorOf(app).free(address);
    }
  }
  return {
    read: (wanted) =>
      withScratch(Math.min(wanted, BUFSIZ), function* (address) {
        const count = Math.min(wanted, BUFSIZ);
        return memory.read(
          address,
          Math.min(yield* callBack(functions.read || refuse('EBADF'), address, count), count),
        );
      }),
    write: (bytes) =>
      withScratch(Math.min(bytes.length, BUFSIZ), function* (address) {
        const piece = bytes.subarray(0, BUFSIZ);
        memory.write(address, piece);
        return yield* callBack(functions.write || refuse('EBADF'), address, piece.length);
      }),
    seek(offset, whence) {
      const pointer = functions.seek || refuse('ESPIPE');
      if (!seeksByPointer) return callBack(pointer, BigInt(offset), whence);
      return withScratch(8, function* (address) {
        memory.setI64(address, offset);
        yield* callBack(pointer, address, whence);
        return memory.i64(address);
      });
    },
    *close() {
      if (functions.close) yield* callBack(functions.close);
    },
  };
}
