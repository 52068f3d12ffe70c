import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { errnoTexts, isErrno } from './errno.js';
import { InputError, messageOf } from './errors.js';
import { limits } from './limits.js';
import { decodeText } from './text.js';

const ownFolder = path.dirname(fileURLToPath(import.meta.url));
const packageRoot = path.join(ownFolder, path.basename(ownFolder) === 'base' ? '../..' : '..');

/** A path inside the installed package, whether this code runs from source or from a bundle. */
export function packagePath(...parts: string[]): string {
  return path.join(packageRoot, ...parts);
}

export function hostErrorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Why a call to the host failed, without Node's system-call details. */
export function hostErrorText(error: unknown): string {
  const code = hostErrorCode(error);
  return isErrno(code) ? errnoTexts[code] : messageOf(error);
}

/** Runs a call on a host file, and turns its failure into one line that names the file. */
export function onHostFile<Result>(file: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw hostErrorCode(error) ? new InputError({ file }, hostErrorText(error)) : error;
  }
}

/** Reads to the end in pieces, because a pipe or a device does not tell its size. */
export function readDescriptor(descriptor: number, file: string, maxBytes: number): Buffer {
  const pieces: Buffer[] = [];
  for (let total = 0; total <= maxBytes;) {
    const piece = Buffer.allocUnsafe(64 * 1024);
    const count = fs.readSync(descriptor, piece);
    if (count === 0) return Buffer.concat(pieces);
    pieces.push(piece.subarray(0, count));
    total += count;
  }
  throw new InputError({ file }, `larger than the limit of ${maxBytes} bytes`);
}

export function readHostFile(file: string, maxBytes: number = limits.inputFileBytes): Buffer {
  return onHostFile(file, () => {
    const descriptor = fs.openSync(file, 'r');
    try {
      return readDescriptor(descriptor, file, maxBytes);
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

export function readHostText(file: string, maxBytes?: number): string {
  return decodeText(readHostFile(file, maxBytes));
}

/** Replaces a file so that a crash leaves either the old content or the new. */
export function writeHostFileAtomically(file: string, content: string | Uint8Array): void {
  onHostFile(file, () => {
    const exists = fs.existsSync(file);
    const destination = exists ? fs.realpathSync(file) : file;
    const temporary = `${destination}.${process.pid}.tmp`;
    try {
      fs.writeFileSync(temporary, content, { flush: true, mode: exists ? fs.statSync(file).mode : 0o666 });
      fs.renameSync(temporary, destination);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });
}
