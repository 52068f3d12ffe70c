import { type Errno, PosixError } from '../../base/errno.js';

/** A failed transfer. Stock commands print `text`, the bare errno; the message also says what happened. */
export class BusError extends PosixError {
  constructor(code: Errno, reason: string) {
    super(code);
    this.message = `${reason} (${code})`;
  }
}
