// What runtime/src/drivers/rtems-fdt.c needs of the host: blobs, in the application's memory.
import { PosixError } from '../../../base/errno.js';
import type { Job } from '../../../base/job.js';
import { limits } from '../../../base/limits.js';
import { writeBlob } from '../../../fdt/blob-writer.js';
import { FdtError } from '../../../fdt/errors.js';
import { gunzipTree, isGzip } from '../../../fdt/gzip.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { filesOf } from '../libc/files/user-environment.js';
import { allocate } from './support.js';

const BLOB_ALIGNMENT = 8;
const HEADER_BYTES = 40;
const [NO_MEMORY, NOT_FOUND, READ_FAIL, TRUNCATED] = [-101, -102, -103, -8];
const [PLAIN, GZIP] = [1, 2];

function place(app: Application, blob: Uint8Array): number {
  const address = allocate(app, Math.max(blob.length, HEADER_BYTES), BLOB_ALIGNMENT);
  app.memory.write(address, blob);
  return address;
}

const boardBlob = (app: Application): { address: number } => ({
  address: place(app, writeBlob(app.target.board.tree)),
});

function* load(app: Application, path: number, formats: number, answer: number): Job<number> {
  try {
    const bytes = yield* filesOf(app).readFile(app.memory.string(path), limits.deviceTreeBytes);
    const unpacks = formats & GZIP && isGzip(bytes);
    if (!unpacks && !(formats & PLAIN)) return READ_FAIL;
    const blob = Buffer.from(unpacks ? yield* app.kernel.awaitHost(gunzipTree(bytes)) : bytes);
    if (
      blob.toString('hex', 0, 4) === 'd00dfeed' &&
      (blob.length < HEADER_BYTES || blob.readUInt32BE(4) > blob.length)
    )
      return TRUNCATED;
    app.memory.setU32(answer, place(app, blob));
    return 0;
  } catch (error) {
    if (error instanceof FdtError) return READ_FAIL;
    if (!(error instanceof PosixError)) throw error;
    return ['ENOMEM', 'EFBIG'].includes(error.code)
      ? NO_MEMORY
      : ['ENOENT', 'ENOTDIR'].includes(error.code)
        ? NOT_FOUND
        : READ_FAIL;
  }
}

export const deviceTreeCalls: CallGroup = {
  name: 'bsp/fdt',
  title: "The board's device tree",
  calls: [
    call('const void *__virtems_board_tree(void)', (app) => app.part(boardBlob).address),
    call('int __virtems_load_tree(const char *path, int formats, void **blob)', load),
  ],
};
