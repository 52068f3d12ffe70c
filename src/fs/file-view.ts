import { PosixError } from '../base/errno.js';
import type { Device } from './device.js';
import type { FileTables } from './file-tables.js';
import { type Location, pathOf } from './mount.js';
import { type OpenFile, pathIn } from './open-file.js';
import { joinPath } from './paths.js';
import { type Credentials, EXECUTE, READ, requireAccess, WRITE } from './permissions.js';
import { onPath, resolve, type Resolved, splitWithinLimits } from './resolve.js';
import type { Stat } from './volume.js';

/** The files as one session sees them: who it is, where it is, and the calls that only look. */
export class FileView implements Credentials {
  uid = 0;
  gid = 0;
  groups: readonly number[] = [];
  protected root: Location;
  protected directory: Location;

  constructor(readonly fileSystem: FileTables) {
    this.root = this.directory = fileSystem.root;
    fileSystem.root.mount.users += 2;
  }

  get cwd(): string {
    return pathOf(this.directory, this.root);
  }

  chdir(to: string | OpenFile): void {
    onPath(pathIn(to), () => {
      const directory = this.requireDirectory(this.find(to), EXECUTE);
      splitWithinLimits(pathOf(directory, this.fileSystem.root));
      this.moveTo(this.root, directory);
    });
  }

  /** As in RTEMS, root finds the path from the real root, and so can leave again. No other user can. */
  chroot(path: string): void {
    const top = this.uid === 0 ? this.fileSystem.root : this.root;
    onPath(path, () => {
      const root = this.requireDirectory(resolve(this, top, top, path, true).location, EXECUTE);
      this.moveTo(root, root);
    });
  }

  stat(path: string): Stat {
    return onPath(path, () => this.statOf(this.find(path)));
  }

  /** As `stat`, but of a symbolic link itself. */
  lstat(path: string): Stat {
    return onPath(path, () => this.statOf(this.find(path, false)));
  }

  /** As `stat` or `lstat`, with nothing in place of an error. */
  tryStat(path: string, follow = true): Stat | undefined {
    const location = this.locate(path, follow);
    return location && this.statOf(location);
  }

  exists(path: string): boolean {
    return this.locate(path) !== undefined;
  }

  /** What a path leads to, if anything: for telling whether two paths are one file. */
  locate(path: string, follow = true): Location | undefined {
    try {
      return this.resolve(path, follow).location;
    } catch (error) {
      if (error instanceof PosixError) return undefined;
      throw error;
    }
  }

  /** Throws unless the user has all of `access`, a sum of `READ`, `WRITE` and `EXECUTE`. */
  access(path: string, access: number): void {
    onPath(path, () => requireAccess(this, this.find(path), access));
  }

  /** The absolute path of a file, with no links or dots in it. */
  realPath(path: string): string {
    const location = onPath(path, () => this.find(path));
    if (this.statOf(location).type === 'directory') return pathOf(location, this.root);
    const { directory, name } = this.resolve(path, true);
    return joinPath(pathOf(directory, this.root), name);
  }

  /** The names in a directory, in the volume's own order and without `.` and `..`. */
  list(path: string): string[] {
    return onPath(path, () => {
      const { mount, node } = this.findDirectory(path, READ);
      return mount.volume.list(node);
    });
  }

  readLink(path: string): string {
    return onPath(path, () => {
      const { mount, node } = this.find(path, false);
      if (mount.volume.stat(node).type !== 'symlink') throw new PosixError('EINVAL');
      return mount.volume.readLink(node);
    });
  }

  /** The device that a path names, which the user must be allowed to read and write. Nothing for any other file. */
  deviceAt(path: string, access = READ | WRITE): Device | undefined {
    return onPath(path, () => {
      const location = this.find(path);
      return this.deviceOf(location, requireAccess(this, location, access));
    });
  }

  protected moveTo(root: Location, directory: Location): void {
    for (const { mount } of [this.root, this.directory]) mount.users--;
    for (const { mount } of [root, directory]) mount.users++;
    this.root = root;
    this.directory = directory;
  }

  protected resolve(path: string, follow: boolean): Resolved {
    return resolve(this, this.root, this.directory, path, follow);
  }

  protected find(file: string | OpenFile, follow = true): Location {
    const { location } = typeof file === 'string' ? this.resolve(file, follow) : file;
    if (!location) throw new PosixError('ENOENT');
    return location;
  }

  protected findDirectory(path: string, access: number): Location {
    return this.requireDirectory(this.resolve(path, true).location, access);
  }

  private requireDirectory(location: Location | undefined, access: number): Location {
    if (!location) throw new PosixError('ENOENT');
    if (requireAccess(this, location, access).type !== 'directory') throw new PosixError('ENOTDIR');
    return location;
  }

  /** As `stat`, for what is known by its place, such as an open file. */
  statOf({ mount, node }: Location): Stat {
    const stat = mount.volume.stat(node);
    const size = this.fileSystem.driverOf(stat.deviceNumber)?.size;
    return size === undefined ? stat : { ...stat, size };
  }

  protected deviceOf(location: Location, stat: Stat): Device | undefined {
    const device = this.fileSystem.deviceBehind(location, stat);
    if (stat.deviceNumber && !device) throw new PosixError('EBADF');
    return device;
  }
}
