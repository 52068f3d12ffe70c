import { VerbatimError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import { CHUNK_BYTES, type OpenFile } from '../../src/fs/open-file.js';
import { joinPath } from '../../src/fs/paths.js';
import { WRITE } from '../../src/fs/permissions.js';
import type { Stat } from '../../src/fs/volume.js';
import type { Shell } from '../../src/shell/shell.js';
import { describeProtection } from './describe.js';
import { confirm, isInteractive } from './confirm.js';
import { Complaints, failureOf, posixError } from './failures.js';

/** What `rm -P` writes over a file, one pass each. */
const SCRUB_BYTES = [0xff, 0x00, 0xff];

export interface RemoveOptions {
  readonly recursive?: boolean;
  readonly emptyDirectories?: boolean;
  readonly force?: boolean;
  readonly ask?: boolean;
  readonly scrub?: boolean;
  readonly verbose?: boolean;
}

/** One run of `rm`, or the end of a `mv` from one volume to another. */
export class Remover {
  readonly complaints: Complaints;

  constructor(
    private readonly shell: Shell,
    private readonly options: RemoveOptions,
  ) {
    this.complaints = new Complaints(shell);
  }

  *remove(path: string): Job<unknown> {
    const { shell, options, complaints } = this;
    const { files } = shell;
    yield;
    const error = failureOf(() => files.lstat(path));
    if (error) return (options.force && error.code === 'ENOENT') || complaints.add(error.message);
    const stat = files.lstat(path);
    const isDirectory = stat.type === 'directory';
    if (isDirectory && !options.recursive && !options.emptyDirectories) {
      return complaints.add(`${path}: is a directory`);
    }
    if (!options.force && !(yield* this.mayRemove(path, stat))) return;
    if (isDirectory && options.recursive) {
      let names: string[] = [];
      if (!complaints.attempt(path, () => (names = files.list(path)))) return;
      for (const name of names) yield* this.remove(joinPath(path, name));
    }
    if (options.scrub && stat.type === 'file' && !(yield* this.scrub(path, stat))) return;
    if (complaints.attempt(path, () => files.unlink(path)) && options.verbose)
      yield* shell.write(`${path}\n`);
  }

  private *mayRemove(path: string, stat: Stat): Job<boolean> {
    const { shell, options } = this;
    if (options.ask) return yield* confirm(shell, `remove ${path}? `);
    if (!isInteractive(shell) || stat.type === 'symlink') return true;
    if (!failureOf(() => shell.files.access(path, WRITE))) return true;
    if (options.scrub) throw new VerbatimError(`${path}: -P was specified, but file is not writable`);
    const protection = yield* describeProtection(shell.files, stat);
    // RTEMS has no file flags, and says so where BSD would list them.
    return yield* confirm(shell, `override ${protection} no supported for ${path}? `);
  }

  private *scrub(path: string, { size, links, inode }: Stat): Job<boolean> {
    if (links > 1 && !this.options.force) {
      return this.complaints.add(`${path} (inode ${inode}): not overwritten due to multiple links`);
    }
    let file: OpenFile | undefined;
    try {
      file = this.shell.files.open(path, 'c');
      for (const byte of SCRUB_BYTES) {
        const chunk = new Uint8Array(Math.min(size, CHUNK_BYTES)).fill(byte);
        for (file.seek(0); file.position < size;) yield* file.write(chunk.subarray(0, size - file.position));
      }
      return true;
    } catch (error) {
      return this.complaints.add(posixError(error).message);
    } finally {
      file?.close();
    }
  }
}
