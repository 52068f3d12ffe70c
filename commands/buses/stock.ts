import { PosixError } from '../../src/base/errno.js';
import { VerbatimError } from '../../src/base/errors.js';
import { leadingInteger, strtoul } from '../../src/base/strtol.js';
import type { Device } from '../../src/fs/device.js';
import type { Shell } from '../../src/shell/shell.js';

const ULONG_MAX = 0xffffffff;

/** What C's `perror` prints for a failed call. Any other error goes on. */
export function perror(prefix: string, error: unknown): string {
  if (error instanceof PosixError) return `${prefix}: ${error.text}`;
  throw error;
}

/** Opens a path as the stock commands do. It may well not be a bus: they find that out later. */
export function openStockBus(shell: Shell, path: string): Device | undefined {
  try {
    return shell.files.deviceAt(path);
  } catch (error) {
    throw new VerbatimError(perror("Couldn't open bus", error));
  }
}

/** `strtoul` with a check of `errno`, which only a number beyond 32 bits sets. */
export function stockNumber(word: string, complaint: string): number {
  const value = strtoul(word);
  if (value === ULONG_MAX && Math.abs(Number(leadingInteger(word))) > ULONG_MAX)
    throw new VerbatimError(complaint);
  return value;
}
