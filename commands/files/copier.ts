import { VerbatimError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import type { FileContext } from '../../src/fs/file-context.js';
import { type Location, sameLocation } from '../../src/fs/mount.js';
import type { OpenFile } from '../../src/fs/open-file.js';
import { joinPath } from '../../src/fs/paths.js';
import type { Stat } from '../../src/fs/volume.js';
import type { Shell } from '../../src/shell/shell.js';
import { forEachChunk } from './input.js';
import { confirm } from './confirm.js';
import { Complaints, failureOf, orFail, posixError } from './failures.js';

const SET_ID_BITS = 0o6000;
const OWNER_BITS = 0o700;

export interface CopyOptions {
  readonly recursive: boolean;
  /** Which symbolic links stand for what they point to. */
  readonly follow: 'all' | 'named' | 'none';
  readonly existing: 'overwrite' | 'replace' | 'ask' | 'keep';
  readonly preserve: boolean;
  readonly hardLinks: boolean;
  readonly verbose: boolean;
}

export interface CopyTask {
  readonly source: string;
  readonly target: string;
}

/** Writes the rest of an open file to a path. `mode` is for a file that has to be made. */
export function* pour(files: FileContext, source: OpenFile, path: string, mode: number): Job {
  const target = yield* files.openWaiting(path, 'w', { mode });
  try {
    yield* forEachChunk(source, (chunk) => target.write(chunk));
  } finally {
    target.close();
  }
}

/** One run of `cp`, or of `mv` from one volume to another. */
export class Copier {
  readonly complaints: Complaints;
  private readonly files: FileContext;
  /** The directories being read and written, from the top down. Meeting one again would never end. */
  private readonly enclosing: Location[] = [];

  constructor(
    private readonly shell: Shell,
    private readonly options: CopyOptions,
  ) {
    this.complaints = new Complaints(shell);
    this.files = shell.files;
  }

  /** Directories go first, as in RTEMS. */
  *copyAll(tasks: readonly CopyTask[]): Job {
    const { follow } = this.options;
    const follows = follow === 'all' || (follow === 'named' && this.enclosing.length === 0);
    const others: CopyTask[] = [];
    for (const task of tasks) {
      if (this.files.tryStat(task.source, follows)?.type === 'directory') yield* this.copy(task, follows);
      else others.push(task);
      yield;
    }
    for (const task of others) yield* this.copy(task, follows);
  }

  private *copy(task: CopyTask, follows: boolean): Job {
    const { files, complaints } = this;
    const { source, target } = task;
    yield;
    if (!complaints.attempt(source, () => files.lstat(source))) return;
    const stat = files.tryStat(source, follows) ?? files.lstat(source);
    const from = files.locate(source, follows);
    const to = files.locate(target);
    if (from && to && sameLocation(from, to)) {
      complaints.add(`${target} and ${source} are identical (not copied).`);
    } else if (from && stat.type === 'directory') {
      yield* this.copyDirectory(task, stat, from);
    } else if (files.tryStat(target)?.type === 'directory') {
      complaints.add(`cannot overwrite directory ${target} with non-directory ${source}`);
    } else {
      const copiesNode = stat.type === 'symlink' ? !follows : stat.type !== 'file' && this.options.recursive;
      if (copiesNode ? this.copyNode(task, stat) : yield* this.copyFile(task, stat))
        yield* this.announce(task);
    }
  }

  private *copyDirectory(task: CopyTask, stat: Stat, location: Location): Job<unknown> {
    const { files, complaints, enclosing } = this;
    const { source, target } = task;
    if (!this.options.recursive) return complaints.add(`${source} is a directory (not copied).`);
    if (enclosing.some((outer) => sameLocation(outer, location))) {
      return complaints.add(`${source}: directory causes a cycle`);
    }
    const existing = files.tryStat(target);
    if (!existing) orFail(`${target}: `, () => files.mkdir(target, stat.mode | OWNER_BITS));
    else if (existing.type !== 'directory') throw new VerbatimError(`${target}: Not a directory`);
    enclosing.push(location, files.locate(target) ?? location);
    yield* this.announce(task);
    let names: string[] = [];
    complaints.attempt(source, () => (names = files.list(source)));
    yield* this.copyAll(
      names.map((name) => ({ source: joinPath(source, name), target: joinPath(target, name) })),
    );
    enclosing.length -= 2;
    if (this.options.preserve) this.preserve(target, stat);
    else if (!existing && (stat.mode & OWNER_BITS) !== OWNER_BITS) {
      complaints.attempt(`chmod: ${target}`, () => files.chmod(target, stat.mode & ~files.umask));
    }
  }

  /** Makes another symbolic link, device node or FIFO. */
  private copyNode({ source, target }: CopyTask, stat: Stat): boolean {
    const { files, complaints } = this;
    const { type, mode, deviceNumber = { major: 0, minor: 0 } } = stat;
    if (files.exists(target) && !complaints.attempt(`unlink: ${target}`, () => files.unlink(target)))
      return false;
    if (type === 'symlink') {
      const text = files.readLink(source);
      return complaints.attempt(`symlink: ${text}`, () => files.symlink(text, target));
    }
    const made =
      type === 'character' || type === 'block'
        ? complaints.attempt(`mknod: ${target}`, () => files.mknod(target, type, mode, deviceNumber))
        : complaints.attempt(`mkfifo: ${target}`, () => files.mkfifo(target, mode));
    return made && (!this.options.preserve || this.preserve(target, stat));
  }

  private *copyFile({ source, target }: CopyTask, stat: Stat): Job<boolean> {
    const { files, complaints, options } = this;
    let file: OpenFile | undefined;
    try {
      file = files.open(source);
      if (files.exists(target)) {
        if (options.existing === 'keep') {
          if (options.verbose) this.shell.println(`${target} not overwritten`);
          return true;
        }
        if (options.existing === 'ask' && !(yield* confirm(this.shell, `overwrite ${target}? (y/n [n]) `))) {
          return complaints.add('not overwritten');
        }
        if (options.existing === 'replace') failureOf(() => files.unlink(target));
      }
      if (options.hardLinks) return complaints.attempt(target, () => files.link(source, target));
      yield* pour(files, file, target, stat.mode & ~SET_ID_BITS);
      return !options.preserve || this.preserve(target, stat);
    } catch (error) {
      return complaints.add(posixError(error).message);
    } finally {
      file?.close();
    }
  }

  /** Keeps the owner where that is allowed, and the mode. RTEMS does not keep times. */
  private preserve(target: string, { uid, gid, mode }: Stat): boolean {
    const { files, complaints } = this;
    const copy = files.tryStat(target);
    if (copy?.uid !== uid || copy.gid !== gid) {
      const error = failureOf(() => files.setAttributes(target, { uid, gid }));
      if (error && error.code !== 'EPERM') complaints.add(`chown: ${target}: ${error.text}`);
      if (error) mode &= ~SET_ID_BITS;
    }
    return copy?.mode === mode || complaints.attempt(`chmod: ${target}`, () => files.chmod(target, mode));
  }

  private *announce({ source, target }: CopyTask): Job {
    if (this.options.verbose) yield* this.shell.write(`${source} -> ${target}\n`);
  }
}
