import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { boot, type Session, type TargetOptions, type VirtualTarget } from '../../src/index.js';
import { Disk } from '../../src/fs/disk.js';
import { scratch } from '../support/programs.js';

export interface Running {
  readonly target: VirtualTarget;
  readonly shell: Session;
  /** Runs a line that must succeed, and gives its output. */
  ok(line: string): Promise<string>;
  /** Runs a line that must fail, and gives its output. */
  fails(line: string): Promise<string>;
}

export async function attach(target: VirtualTarget): Promise<Running> {
  const shell = await target.session({ timeoutMs: 60_000 });
  const run = async (line: string, succeeds: boolean): Promise<string> => {
    const { output, status } = await shell.run(line);
    expect(status === 0, `${line}\n${output}`).toBe(succeeds);
    return output;
  };
  return { target, shell, ok: (line) => run(line, true), fails: (line) => run(line, false) };
}

/** A target with one session, closed after the test. */
export async function start(options: TargetOptions = {}): Promise<Running> {
  const target = await boot({ clock: 'manual', ...options });
  onTestFinished(() => target.close());
  return attach(target);
}

/** Bytes that are the same in every run and do not repeat soon. */
export function noise(length: number, seed = 1): Buffer {
  return Buffer.from(
    Uint8Array.from({ length }, () => (seed = (Math.imul(seed, 1103515245) + 12345) >>> 0) >>> 16),
  );
}

/** A disk image of zeros, removed after the test. */
export function blankDisk(bytes: number): string {
  const file = path.join(scratch({ 'disk.img': '' }), 'disk.img');
  fs.truncateSync(file, bytes);
  return file;
}

/** A disk whose bytes the test can see. It counts as one that outlives the process. */
export function diskOn(bytes: Buffer, written?: () => void): Disk {
  const write = (offset: number, data: Uint8Array): void => {
    bytes.set(data, offset);
    written?.();
  };
  const read = (offset: number, count: number) => Buffer.from(bytes.subarray(offset, offset + count));
  return new Disk({ read, write, sync() {} }, bytes.length);
}
