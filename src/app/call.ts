// How the functions that applications call are declared. The prototype in the C header, the conversion of
// the arguments, the line in the trace and the entry in the reference all come from one such declaration.
import type { Errno } from '../base/errno.js';
import type { Job } from '../base/job.js';
import type { Status } from '../kernel/status.js';
import type { Application } from './application.js';
import { nameOf } from './prototype.js';

/** A status or an error stands for its number. A thrown `PosixError` sets `errno`, and gives -1 or NULL. */
export type CallResult = number | bigint | boolean | void | Status | Errno;

/** `...` arrives as the address of the arguments. */
export type Handler = (app: Application, ...args: number[]) => CallResult | Job<CallResult>;

export interface Call {
  readonly name: string;
  readonly prototype: string;
  readonly handler: Handler;
}

export interface CallGroup {
  /** The prototypes are in `<virtems/calls/NAME.h>`. */
  readonly name: string;
  /** Its heading in the reference. */
  readonly title: string;
  readonly calls: readonly Call[];
}

/** One whose name begins with `__` serves virtems's own C, and is not in the reference. */
export function call(prototype: string, handler: Handler): Call {
  return { name: nameOf(prototype), prototype, handler };
}
