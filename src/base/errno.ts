import { UserError } from './errors.js';

/** What `strerror` says on RTEMS, whose C library is Newlib. */
export const errnoTexts = {
  EACCES: 'Permission denied',
  EAGAIN: 'No more processes',
  EBADF: 'Bad file number',
  EBADMSG: 'Bad message',
  EBUSY: 'Device or resource busy',
  EDOM: 'Mathematics argument out of domain of function',
  EEXIST: 'File exists',
  EFAULT: 'Bad address',
  EFBIG: 'File too large',
  EINVAL: 'Invalid argument',
  EIO: 'I/O error',
  EISDIR: 'Is a directory',
  ELOOP: 'Too many symbolic links',
  EMFILE: 'File descriptor value too large',
  EMLINK: 'Too many links',
  EMSGSIZE: 'Message too long',
  ENAMETOOLONG: 'File or path name too long',
  ENETDOWN: 'Network interface is not configured',
  ENFILE: 'Too many open files in system',
  ENOBUFS: 'No buffer space available',
  ENODEV: 'No such device',
  ENOENT: 'No such file or directory',
  ENOMEM: 'Not enough space',
  ENOSPC: 'No space left on device',
  ENOSYS: 'Function not implemented',
  ENOTDIR: 'Not a directory',
  ENOTEMPTY: 'Directory not empty',
  ENOTSUP: 'Not supported',
  ENOTTY: 'Not a character device',
  ENXIO: 'No such device or address',
  EPERM: 'Not owner',
  EPIPE: 'Broken pipe',
  EPROTO: 'Protocol error',
  ERANGE: 'Result too large',
  EROFS: 'Read-only file system',
  ESPIPE: 'Illegal seek',
  ETIMEDOUT: 'Connection timed out',
  EXDEV: 'Cross-device link',
} as const;

export type Errno = keyof typeof errnoTexts;

export function isErrno(code: unknown): code is Errno {
  return typeof code === 'string' && Object.hasOwn(errnoTexts, code);
}

/** A failed system call. Its message is `SUBJECT: TEXT`, where the subject is usually a path. */
export class PosixError extends UserError {
  /** The `strerror` text alone. */
  readonly text: string;

  constructor(
    readonly code: Errno,
    subject?: string,
  ) {
    super(subject === undefined ? errnoTexts[code] : `${subject}: ${errnoTexts[code]}`);
    this.text = errnoTexts[code];
  }
}
