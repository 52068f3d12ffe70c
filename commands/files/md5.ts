import type { Hash } from 'node:crypto';
import { PosixError } from '../../src/base/errno.js';
import type { Job } from '../../src/base/job.js';
import { CHUNK_BYTES, type OpenFile } from '../../src/fs/open-file.js';
import type { Command } from '../../src/shell/command.js';
import { orFail, orFailJob } from './failures.js';

/** Reads only as much as `stat` reported, so an endless device counts as empty. */
function* digest(hash: Hash, file: OpenFile, size: number): Job<string> {
  while (file.position < size) {
    const chunk = yield* file.read(Math.min(CHUNK_BYTES, size - file.position));
    if (chunk.length === 0) throw new PosixError('EIO');
    hash.update(chunk);
  }
  return hash.digest('hex');
}

export const md5: Command = {
  name: 'md5',
  topic: 'files',
  summary: 'print the MD5 digests of files',
  usage: 'FILE...',
  stock: true,
  raw: true,
  *run(shell, { words }) {
    const { createHash } = yield* shell.kernel.awaitHost(import('node:crypto'));
    for (const path of words) {
      const { size } = orFail(`error: stat of ${path}: `, () => shell.files.stat(path));
      const file = orFail(`error: opening ${path}: `, () => shell.files.open(path));
      try {
        const sum = yield* orFailJob(`error: reading ${path}: `, digest(createHash('md5'), file, size));
        yield* shell.write(`MD5 (${path}) = ${sum}\n`);
      } finally {
        file.close();
      }
    }
  },
};
