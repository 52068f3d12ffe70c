import type { OpenFlags } from '../../../../fs/device.js';

/** The `O_` flags of <fcntl.h>. */
export const O = {
  RDONLY: 0,
  WRONLY: 1,
  RDWR: 2,
  ACCMODE: 3,
  APPEND: 0x8,
  CREAT: 0x200,
  TRUNC: 0x400,
  EXCL: 0x800,
  NONBLOCK: 0x4000,
  NOFOLLOW: 0x10_0000,
  DIRECTORY: 0x20_0000,
} as const;

export function openFlagsOf(bits: number): OpenFlags {
  const access = bits & O.ACCMODE;
  return {
    readable: access === O.RDONLY || access === O.RDWR,
    writable: access === O.WRONLY || access === O.RDWR,
    creates: (bits & O.CREAT) !== 0,
    exclusive: (bits & O.EXCL) !== 0,
    truncates: (bits & O.TRUNC) !== 0,
    noFollow: (bits & O.NOFOLLOW) !== 0,
    append: (bits & O.APPEND) !== 0,
    nonBlocking: (bits & O.NONBLOCK) !== 0,
    bits,
  };
}

/** What `F_GETFL` gives. */
export function statusBitsOf({ readable, writable, append, nonBlocking }: OpenFlags): number {
  return (
    (writable ? (readable ? O.RDWR : O.WRONLY) : O.RDONLY) |
    (append ? O.APPEND : 0) |
    (nonBlocking ? O.NONBLOCK : 0)
  );
}
