// <rtems/untar.h>, with the reader that `--image` uses.
import { posix } from 'node:path';
import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import { toBytes } from '../../../../base/text.js';
import { ChecksumError, TarError, type TarMember, TarReader } from '../../../../fs/tar.js';
import { limits } from '../../../../base/limits.js';
import type { Application } from '../../../application.js';
import { call, type CallGroup } from '../../../call.js';
import { struct } from '../../../struct.js';
import { makePath } from './libio.js';
import { filesOf } from './user-environment.js';

const RESULT = { successful: 0, failed: 1, invalidChecksum: 2 } as const;

/** Where C wants to be told of each member: a function that prints `line`, and takes this structure. */
const reporterLayout = struct({ print: 'u32', line: 'u32', lineBytes: 'u32' });

interface Kind {
  describe(member: TarMember, path: string): string;
  make(app: Application, member: TarMember, path: string): Job | void;
}

/** By type flag. RTEMS passes over the other kinds. */
const kinds: Record<string, Kind | undefined> = {
  0: {
    describe: ({ size, mode }, path) => `file: ${path} (s:${size},m:${mode.toString(8).padStart(4, '0')})`,
    make(app, { size, mode, content }, path) {
      if (size > limits.fileSystemBytes) throw new PosixError('EFBIG');
      return filesOf(app).writeFile(path, content(), { mode });
    },
  },
  2: {
    describe: ({ linkName }, path) => `symlink: ${linkName} -> ${path}`,
    make: (app, { linkName }, path) => filesOf(app).symlink(linkName, path),
  },
  5: {
    describe: (_, path) => `dir: ${path}`,
    make: (app, { mode }, path) => void makePath(app, path, mode),
  },
};

function* report(app: Application, reporter: number, text: string): Job {
  const { print, line, lineBytes } = reporterLayout.read(app.memory, reporter);
  app.memory.write(line, Uint8Array.of(...toBytes(text).subarray(0, Math.max(lineBytes - 1, 0)), 0));
  yield* app.call(print, reporter);
}

function* unpack(app: Application, folder: string, archive: Uint8Array, reporter: number): Job<number> {
  const files = filesOf(app);
  let path = folder;
  try {
    for (const member of new TarReader(Buffer.from(archive)).members()) {
      const kind = kinds[member.type];
      if (!kind) continue;
      path = folder === '' ? member.name : posix.join(folder, member.name);
      yield* report(app, reporter, kind.describe(member, path));
      makePath(app, posix.dirname(path), 0o777);
      if ((files.tryStat(path, false)?.type ?? 'directory') !== 'directory') files.unlink(path);
      yield* kind.make(app, member, path) ?? [];
    }
    return RESULT.successful;
  } catch (error) {
    if (error instanceof PosixError) yield* report(app, reporter, `${path}: ${error.text}`);
    else if (error instanceof TarError) yield* report(app, reporter, `damaged archive: ${error.message}`);
    else throw error;
    return error instanceof ChecksumError ? RESULT.invalidChecksum : RESULT.failed;
  }
}

export const archiveCalls: CallGroup = {
  name: 'rtems/untar',
  title: 'Archives',
  calls: [
    call(
      'int __virtems_untar_memory(const char *folder, const void *archive, size_t size, void *reporter)',
      (app, folder, archive, size, reporter) =>
        unpack(app, app.memory.string(folder), app.memory.read(archive, size), reporter),
    ),
    call('int __virtems_untar_file(const char *path, void *reporter)', function* (app, path, reporter) {
      return yield* unpack(app, '', yield* filesOf(app).readFile(app.memory.string(path)), reporter);
    }),
  ],
};
