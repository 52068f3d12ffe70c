import { PosixError } from '../../src/base/errno.js';
import { UserError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import { limits } from '../../src/base/limits.js';
import { asBuffer } from '../../src/base/text.js';
import type { BufferLease } from '../../src/shell/buffers.js';
import type { Shell } from '../../src/shell/shell.js';
import type { Input } from '../../src/shell/streams.js';
import { forEachChunk, withInput } from '../files/input.js';

export const NEWLINE = 0x0a;

/** About what holding on to a piece of input costs, however small it is. */
export const PIECE_COST_BYTES = 128;

/**
 * Gives `use` each file in turn, or standard input for `-` or no files at all. One that cannot be read
 * gets a line of its own and the rest go on. False if that happened.
 */
export function* forEachSource(
  shell: Shell,
  command: string,
  paths: readonly string[],
  use: (input: Input, name: string) => Job,
): Job<boolean> {
  let allRead = true;
  for (const path of paths.length > 0 ? paths : ['-']) {
    const leases = shell.buffers.count;
    try {
      yield* withInput(shell, path === '-' ? undefined : path, (input) => use(input, shell.shown(path)));
    } catch (error) {
      if (!(error instanceof PosixError)) throw error;
      shell.warn(`${command}: ${error.message}`);
      allRead = false;
    }
    shell.buffers.releaseFrom(leases);
    yield;
  }
  return allRead;
}

/** Hands over whole lines as they arrive, without their ends and with one character to a byte, until `take` returns false. */
export function* forEachLineBatch(
  input: Input,
  lease: BufferLease,
  take: (lines: string[]) => Job<boolean>,
): Job {
  let unfinished = '';
  let heldBytes = 0;
  let wantsMore = true;
  yield* forEachChunk(input, function* (chunk) {
    const lines = asBuffer(chunk).toString('latin1').split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    heldBytes = lines.length > 0 ? unfinished.length : heldBytes + chunk.length + PIECE_COST_BYTES;
    hold(lease, heldBytes, 'a line');
    return (wantsMore = yield* take(lines));
  });
  if (wantsMore && unfinished !== '') yield* take([unfinished]);
}

export function hold(lease: BufferLease, bytes: number, what: string): void {
  if (bytes > limits.inputFileBytes)
    throw new UserError(`${what} is over the limit of ${limits.inputFileBytes} bytes`, 2);
  lease.resize(bytes);
}
