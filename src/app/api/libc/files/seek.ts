import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { OpenFile } from '../../../../fs/open-file.js';
import { CONSOLE_PATH } from '../../../../shell/service.js';
import type { Application } from '../../../application.js';
import { driverFileOf } from '../../drivers/files.js';

export const SEEK_SET = 0;
export const SEEK_CUR = 1;
export const SEEK_END = 2;

export function positionFrom(offset: number, whence: number, current: number, end: number): number {
  const position = offset + [0, current, end][whence];
  if (!(position >= 0)) throw new PosixError('EINVAL');
  if (!Number.isSafeInteger(position)) throw new PosixError('EOVERFLOW');
  return position;
}

/** C's `lseek`. A directory can only be rewound. */
export function seekFile(file: OpenFile, offset: number, whence: number): number {
  const { type } = file.location.mount.volume.stat(file.location.node);
  if (type === 'fifo' || file.device?.readiness || file.path === CONSOLE_PATH) throw new PosixError('ESPIPE');
  if (type === 'directory' && (offset !== 0 || whence !== SEEK_SET)) throw new PosixError('EINVAL');
  file.seek(positionFrom(offset, whence, file.position, file.size ?? 0));
  return file.position;
}

/** As `seekFile`, but a driver with a handler of its own for it is asked. */
export function* seekWaiting(app: Application, file: OpenFile, offset: number, whence: number): Job<number> {
  const driver = driverFileOf(app, file);
  return driver.seek ? yield* driver.seek(offset, whence, file) : seekFile(file, offset, whence);
}
