import type { Job } from '../base/job.js';

/** What stands behind a node in /dev. A call that fails throws a `PosixError`. */
export interface Device {
  readonly kind: 'character' | 'block';
  /** The size in bytes of a device that has one, such as an EEPROM. */
  readonly size?: number;
  /** Up to `count` bytes, and none at the end. A stream ignores `offset`. */
  read?(offset: number, count: number): Job<Uint8Array>;
  /** Returns how many bytes were taken. */
  write?(offset: number, bytes: Uint8Array): Job<number>;
  /** Called when the device's last name is removed. */
  unlinked?(): void;
}
