import { type Errno, PosixError } from '../../src/base/errno.js';
import { Disk } from '../../src/fs/disk.js';
import type { FileContext } from '../../src/fs/file-context.js';

/** The disk that a path names. Each RTEMS command has its own error for a path that names something else. */
export function diskAt(files: FileContext, path: string, otherwise: Errno, access?: number): Disk {
  const device = files.deviceAt(path, access);
  if (!(device instanceof Disk)) throw new PosixError(otherwise, path);
  return device;
}
