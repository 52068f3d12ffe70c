import { PosixError } from '../../src/base/errno.js';
import { VerbatimError } from '../../src/base/errors.js';
import { leadingInteger, toUnsignedLong } from '../../src/base/strtol.js';
import type { Device } from '../../src/fs/device.js';
import type { ChipBus } from '../../src/hardware/model-info.js';
import type { Shell } from '../../src/shell/shell.js';
import { busPath } from './find-bus.js';

/** What C's `perror` prints for a failed call. Any other error goes on. */
export function perror(prefix: string, error: unknown): string {
  if (error instanceof PosixError) return `${prefix}: ${error.text}`;
  throw error;
}

/** Opens a path as the stock commands do, or outside --strict a number. They find out later if it is a bus. */
export function openStockBus(shell: Shell, kind: ChipBus, word: string): Device | undefined {
  const path = shell.strict || shell.files.exists(word) ? word : busPath(kind, word);
  try {
    return shell.files.deviceAt(path);
  } catch (error) {
    throw new VerbatimError(perror("Couldn't open bus", error));
  }
}

/** As RTEMS's bus commands read a number: anything that is none is 0, and only one beyond 32 bits fails. */
export function unsignedOrFail(word: string, complaint: string): number {
  const value = toUnsignedLong(leadingInteger(word) ?? 0n);
  if (value === undefined) throw new VerbatimError(complaint);
  return value;
}
