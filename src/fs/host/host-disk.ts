import fs from 'node:fs';
import { PosixError } from '../../base/errno.js';
import { InputError } from '../../base/errors.js';
import { onHostFile } from '../../base/host-files.js';
import { Disk, SECTOR_BYTES } from '../disk.js';
import { hostCall, readAt, writeAt } from './host-call.js';

/** Throws if the host has cut the file short meanwhile. */
function readWhole(descriptor: number, offset: number, count: number): Buffer {
  const bytes = readAt(descriptor, offset, count);
  if (bytes.length < count) throw new PosixError('EIO');
  return bytes;
}

/** A disk image on the host, written in place. It never changes size. */
export function openHostDisk(file: string): { disk: Disk; close: () => void } {
  const stat = onHostFile(file, () => fs.statSync(file));
  if (!stat.isFile()) throw new InputError({ file }, 'a disk image must be a regular file');
  const size = stat.size - (stat.size % SECTOR_BYTES);
  if (size === 0)
    throw new InputError({ file }, `smaller than one sector; make one with 'truncate -s 32M ${file}'`);
  const descriptor = onHostFile(file, () => fs.openSync(file, 'r+'));
  const disk = new Disk(
    {
      read: (offset, count) => readWhole(descriptor, offset, count),
      write: (offset, bytes) => writeAt(descriptor, offset, bytes),
      sync: () => hostCall(() => fs.fsyncSync(descriptor)),
    },
    size,
  );
  return { disk, close: () => fs.closeSync(descriptor) };
}
