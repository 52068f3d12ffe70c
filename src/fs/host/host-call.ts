import fs from 'node:fs';
import { type Errno, isErrno, PosixError } from '../../base/errno.js';
import { hostErrorCode } from '../../base/host-files.js';

const nearestErrnos: Record<string, Errno> = { EDQUOT: 'ENOSPC', ERR_INVALID_ARG_VALUE: 'EINVAL' };

/** Calls the host for the target. A failure becomes the target's own error, which names no host path. */
export function hostCall<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    const code = hostErrorCode(error);
    if (code === undefined) throw error;
    throw new PosixError(isErrno(code) ? code : (nearestErrnos[code] ?? 'EIO'));
  }
}

/** Fewer than `count` bytes only at the end of the file. */
export function readAt(descriptor: number, offset: number, count: number): Buffer {
  const bytes = Buffer.allocUnsafe(count);
  let done = 0;
  for (let got = 1; got > 0 && done < count; done += got) {
    got = hostCall(() => fs.readSync(descriptor, bytes, done, count - done, offset + done));
  }
  return bytes.subarray(0, done);
}

export function writeAt(descriptor: number, offset: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    done += hostCall(() => fs.writeSync(descriptor, bytes, done, bytes.length - done, offset + done));
  }
}
