import fs from 'node:fs';
import path from 'node:path';
import { PosixError } from '../../base/errno.js';
import { isSeparator, splitPath } from '../paths.js';
import type { Attributes, Content, Entry, NewNode, Stat, Usage, Volume } from '../volume.js';
import { hostCall, readAt, writeAt } from './host-call.js';

const { O_NOFOLLOW, O_NONBLOCK, O_RDONLY, O_WRONLY, O_RDWR } = fs.constants;

/** The target may not make a file of the host set-user-id. */
const PERMISSION_BITS = 0o777;

/** The host's pipes, sockets and devices stay out of sight. */
function isShown(file: fs.Stats | fs.Dirent): boolean {
  return file.isFile() || file.isDirectory() || file.isSymbolicLink();
}

/**
 * A folder of the host. A node is a file's real path there. The host never follows a link for the
 * target: a link's text goes back to the target's own path walk, where `/` is the target's root.
 */
export class HostVolume implements Volume<string> {
  /** `root` must be a real path, with no links in it. */
  constructor(readonly root: string) {}

  stat(node: string): Stat {
    const stat = this.onNode(node, () => fs.lstatSync(node));
    return {
      type: stat.isDirectory() ? 'directory' : stat.isSymbolicLink() ? 'symlink' : 'file',
      mode: stat.mode & PERMISSION_BITS,
      uid: 0,
      gid: 0,
      accessedMs: Math.floor(stat.atimeMs),
      modifiedMs: Math.floor(stat.mtimeMs),
      changedMs: Math.floor(stat.ctimeMs),
      size: stat.size,
      links: stat.nlink,
      inode: stat.ino,
      blocks: stat.blocks,
    };
  }

  lookup(directory: string, name: string): string | undefined {
    return this.onEntry({ directory, name }, (file) => {
      const stat = fs.lstatSync(file, { throwIfNoEntry: false });
      if (stat && !isShown(stat)) throw new PosixError('EACCES');
      // On a host that ignores case, only the real spelling passes the check in `requireReal`.
      return (
        stat &&
        (stat.isDirectory() ? path.join(directory, path.basename(fs.realpathSync.native(file))) : file)
      );
    });
  }

  entryOf(directory: string): Entry<string> {
    return { directory: path.dirname(directory), name: path.basename(directory) };
  }

  list(directory: string): string[] {
    this.requireReal(directory);
    const entries = hostCall(() => fs.readdirSync(directory, { withFileTypes: true }));
    return entries.filter(isShown).map(({ name }) => name);
  }

  readLink(node: string): string {
    return this.onNode(node, () => fs.readlinkSync(node));
  }

  create(entry: Entry<string>, { type, mode, target = '' }: NewNode): string {
    // A link that points up or out would be a trap for the host's own programs.
    const leadsOut = isSeparator(target[0]) || splitPath(target).includes('..');
    return this.onEntry(entry, (file) => {
      if (type === 'directory') fs.mkdirSync(file, mode & PERMISSION_BITS);
      else if (type === 'file') fs.closeSync(fs.openSync(file, 'wx', (mode & PERMISSION_BITS) | 0o200));
      else if (type === 'symlink' && !leadsOut) fs.symlinkSync(target, file);
      else throw new PosixError('EPERM');
      return file;
    });
  }

  link(entry: Entry<string>, node: string): void {
    this.onNode(node, () => this.onEntry(entry, (file) => fs.linkSync(node, file)));
  }

  remove(_entry: Entry<string>, node: string): void {
    this.onNode(node, () => (fs.lstatSync(node).isDirectory() ? fs.rmdirSync(node) : fs.unlinkSync(node)));
  }

  rename(_from: Entry<string>, to: Entry<string>, node: string): void {
    this.onNode(node, () => this.onEntry(to, (file) => fs.renameSync(node, file)));
  }

  /** Only the mode reaches the host: its files all belong to the target's root. */
  setAttributes(node: string, { mode, uid, gid }: Partial<Attributes>): void {
    if (uid || gid) throw new PosixError('EPERM');
    this.onNode(node, () => {
      if (fs.lstatSync(node).isSymbolicLink()) throw new PosixError('ENOENT');
      if (mode !== undefined) fs.chmodSync(node, mode & PERMISSION_BITS);
    });
  }

  open(node: string, writable: boolean): Content {
    const access = !writable ? O_RDONLY : this.stat(node).mode & 0o400 ? O_RDWR : O_WRONLY;
    const descriptor = this.onNode(node, () => fs.openSync(node, access | O_NOFOLLOW | O_NONBLOCK));
    return {
      get size() {
        return hostCall(() => fs.fstatSync(descriptor).size);
      },
      read: (offset, count) => readAt(descriptor, offset, count),
      write: (offset, bytes) => writeAt(descriptor, offset, bytes),
      truncate: (size) => hostCall(() => fs.ftruncateSync(descriptor, size)),
      close: () => fs.closeSync(descriptor),
    };
  }

  usage(): Usage {
    const { bsize, blocks, bavail } = hostCall(() => fs.statfsSync(this.root));
    return { totalBytes: blocks * bsize, freeBytes: bavail * bsize };
  }

  unmount(): void {}

  private onEntry<Result>({ directory, name }: Entry<string>, call: (file: string) => Result): Result {
    this.requireReal(directory);
    return hostCall(() => call(path.join(directory, name)));
  }

  private onNode<Result>(node: string, call: () => Result): Result {
    if (node !== this.root) this.requireReal(path.dirname(node));
    return hostCall(call);
  }

  /** A session may still stand in a directory whose place a link has taken since. */
  private requireReal(directory: string): void {
    if (hostCall(() => fs.realpathSync.native(directory)) !== directory) throw new PosixError('ENOENT');
  }
}
