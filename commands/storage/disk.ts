import { type Errno, PosixError } from '../../src/base/errno.js';
import { Disk } from '../../src/fs/disk.js';
import type { FileContext } from '../../src/fs/file-context.js';

/** The disk that a path names. Each RTEMS command has its own error for a path that names something else. */
export function diskAt(files: FileContext, path: string, otherwise: Errno, access?: number): Disk {
  const device = files.deviceAt(path, access);
  if (!(device instanceof Disk)) throw new PosixError(otherwise, path);
  return device;
}

/** RTEMS's file systems give one error for every path that they cannot open as a disk. */
export function diskForVolume(files: FileContext, path: string): Disk {
  try {
    return diskAt(files, path, 'ENXIO');
  } catch (error) {
    throw error instanceof PosixError ? new PosixError('ENXIO', path) : error;
  }
}
