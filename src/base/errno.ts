import { UserError } from './errors.js';

/** Each error's number and what `strerror` says of it on RTEMS, whose C library is Newlib. Numbers that it has no text for are left out. */
const errors = {
  EPERM: [1, 'Not owner'],
  ENOENT: [2, 'No such file or directory'],
  ESRCH: [3, 'No such process'],
  EINTR: [4, 'Interrupted system call'],
  EIO: [5, 'I/O error'],
  ENXIO: [6, 'No such device or address'],
  E2BIG: [7, 'Arg list too long'],
  ENOEXEC: [8, 'Exec format error'],
  EBADF: [9, 'Bad file number'],
  ECHILD: [10, 'No children'],
  EAGAIN: [11, 'No more processes'],
  ENOMEM: [12, 'Not enough space'],
  EACCES: [13, 'Permission denied'],
  EFAULT: [14, 'Bad address'],
  EBUSY: [16, 'Device or resource busy'],
  EEXIST: [17, 'File exists'],
  EXDEV: [18, 'Cross-device link'],
  ENODEV: [19, 'No such device'],
  ENOTDIR: [20, 'Not a directory'],
  EISDIR: [21, 'Is a directory'],
  EINVAL: [22, 'Invalid argument'],
  ENFILE: [23, 'Too many open files in system'],
  EMFILE: [24, 'File descriptor value too large'],
  ENOTTY: [25, 'Not a character device'],
  ETXTBSY: [26, 'Text file busy'],
  EFBIG: [27, 'File too large'],
  ENOSPC: [28, 'No space left on device'],
  ESPIPE: [29, 'Illegal seek'],
  EROFS: [30, 'Read-only file system'],
  EMLINK: [31, 'Too many links'],
  EPIPE: [32, 'Broken pipe'],
  EDOM: [33, 'Mathematics argument out of domain of function'],
  ERANGE: [34, 'Result too large'],
  ENOMSG: [35, 'No message of desired type'],
  EIDRM: [36, 'Identifier removed'],
  EDEADLK: [45, 'Deadlock'],
  ENOLCK: [46, 'No lock'],
  ENOSTR: [60, 'Not a stream'],
  ENODATA: [61, 'No data'],
  ETIME: [62, 'Stream ioctl timeout'],
  ENOSR: [63, 'No stream resources'],
  ENOLINK: [67, 'Virtual circuit is gone'],
  EPROTO: [71, 'Protocol error'],
  EMULTIHOP: [74, 'Multihop attempted'],
  EBADMSG: [77, 'Bad message'],
  ENOSYS: [88, 'Function not implemented'],
  ENOTEMPTY: [90, 'Directory not empty'],
  ENAMETOOLONG: [91, 'File or path name too long'],
  ELOOP: [92, 'Too many symbolic links'],
  EOPNOTSUPP: [95, 'Operation not supported on socket'],
  ECONNRESET: [104, 'Connection reset by peer'],
  ENOBUFS: [105, 'No buffer space available'],
  EAFNOSUPPORT: [106, 'Address family not supported by protocol family'],
  EPROTOTYPE: [107, 'Protocol wrong type for socket'],
  ENOTSOCK: [108, 'Socket operation on non-socket'],
  ENOPROTOOPT: [109, 'Protocol not available'],
  ECONNREFUSED: [111, 'Connection refused'],
  EADDRINUSE: [112, 'Address already in use'],
  ECONNABORTED: [113, 'Software caused connection abort'],
  ENETDOWN: [115, 'Network interface is not configured'],
  ETIMEDOUT: [116, 'Connection timed out'],
  EHOSTDOWN: [117, 'Host is down'],
  EHOSTUNREACH: [118, 'Host is unreachable'],
  EINPROGRESS: [119, 'Connection already in progress'],
  EALREADY: [120, 'Socket already connected'],
  EDESTADDRREQ: [121, 'Destination address required'],
  EMSGSIZE: [122, 'Message too long'],
  EPROTONOSUPPORT: [123, 'Unknown protocol'],
  EADDRNOTAVAIL: [125, 'Address not available'],
  ENETRESET: [126, 'Connection aborted by network'],
  EISCONN: [127, 'Socket is already connected'],
  ENOTCONN: [128, 'Socket is not connected'],
  ENOTSUP: [134, 'Not supported'],
  EILSEQ: [138, 'Illegal byte sequence'],
  EOVERFLOW: [139, 'Value too large for defined data type'],
  ECANCELED: [140, 'Operation canceled'],
  ENOTRECOVERABLE: [141, 'State not recoverable'],
  EOWNERDEAD: [142, 'Previous owner died'],
} as const;

export type Errno = keyof typeof errors;

function column<Index extends 0 | 1>(index: Index): Record<Errno, (typeof errors)[Errno][Index]> {
  const pairs = Object.entries(errors).map(([name, row]) => [name, row[index]]);
  return Object.fromEntries(pairs) as Record<Errno, (typeof errors)[Errno][Index]>;
}

export const errnoNumbers: Readonly<Record<Errno, number>> = column(0);
export const errnoTexts: Readonly<Record<Errno, string>> = column(1);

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
