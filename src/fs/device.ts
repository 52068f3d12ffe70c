import type { Emitter } from '../base/emitter.js';
import type { Job } from '../base/job.js';

/** How a file is opened, as the flags of C's `open` say it. */
export interface OpenFlags {
  readonly readable: boolean;
  readonly writable: boolean;
  readonly creates?: boolean;
  /** With `creates`: the file must not exist yet. */
  readonly exclusive?: boolean;
  readonly truncates?: boolean;
  /** The last name of the path must not be a symbolic link. */
  readonly noFollow?: boolean;
  /** `fcntl` changes these two while the file is open, so a device looks at them at each call. */
  append?: boolean;
  nonBlocking?: boolean;
  /** The word that an application passed, for a driver of its own. */
  readonly bits?: number;
}

/** What `select` and `poll` ask. A call is ready when it would not wait, even if it would fail. */
export interface Readiness {
  readonly readable: boolean;
  readonly writable: boolean;
  /** The other end has gone. */
  readonly hungUp?: boolean;
  /** The answer to `FIONREAD`. */
  readonly pendingBytes?: number;
}

/** A device while it is open. A call that fails throws a `PosixError`. */
export interface Channel {
  /** The size in bytes of a device that has one, such as an EEPROM. */
  readonly size?: number;
  /** Up to `count` bytes, and none at the end. A stream ignores `offset`. */
  read?(offset: number, count: number, flags?: OpenFlags): Job<Uint8Array>;
  /** Returns how many bytes were taken. */
  write?(offset: number, bytes: Uint8Array, flags?: OpenFlags): Job<number>;
  /** `argumentAddress` is in the memory of the application that calls. */
  ioctl?(request: number, argumentAddress: number, flags?: OpenFlags): Job<number> | number;
  /** A device without this is always ready. */
  readiness?(): Readiness;
  /** Emits whenever `readiness` may have a new answer. */
  readonly readinessChanged?: Emitter;
  /** Called once for each open that succeeded. */
  closeChannel?(): Job | void;
}

/** What stands behind a node in /dev. */
export interface Device extends Channel {
  readonly kind: 'character' | 'block';
  /**
   * May wait, or refuse by throwing. A device that keeps something for each open returns a channel,
   * which gets the calls of that open file. Otherwise the device gets them itself.
   */
  openChannel?(flags: OpenFlags): Job<Channel | void> | Channel | void;
  /** Called when the device's last name is removed. */
  unlinked?(): void;
}
