import { PosixError } from '../base/errno.js';
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { decodeLongText } from '../base/text.js';
import type { Device, OpenFlags } from './device.js';
import { FileView } from './file-view.js';
import { isVolumeRoot, type Location, type MountOptions, pathOf, placeOf, sameLocation } from './mount.js';
import { OpenFile, type OpenMode, openModes, pathIn } from './open-file.js';
import { isSeparator, joinPath } from './paths.js';
import { EXECUTE, READ, requireAccess, WRITE } from './permissions.js';
import { onPath, requireValidName, type Resolved } from './resolve.js';
import type { Attributes, Content, DeviceNumber, Entry, NewNode, Stat, Volume } from './volume.js';

export interface OpenOptions {
  /** The mode of a file that has to be made, before the umask. */
  readonly mode?: number;
  /** The shell opens it for itself, so it takes none of the configured descriptors. */
  readonly uncounted?: boolean;
  /** `release` leaves it open, as a C program's descriptors belong to no one task. */
  readonly outlivesContext?: boolean;
}

export interface ReadOptions extends OpenOptions {
  /** Hears how many bytes are about to be held, and may refuse by throwing. */
  readonly onGrowth?: (bytes: number) => void;
}

/** RTEMS's `LINK_MAX`, which only IMFS enforces. */
const IMFS_LINK_MAX = 8;

function notForDirectories(): never {
  throw new PosixError('EISDIR');
}

/** A program may open a directory, to ask about it. */
const DIRECTORY_CONTENT: Content = {
  size: 0,
  read: notForDirectories,
  write: notForDirectories,
  truncate: notForDirectories,
  close() {},
};

function* connected(file: OpenFile): Job<OpenFile> {
  let isConnected = false;
  try {
    yield* file.connect();
    isConnected = true;
    return file;
  } finally {
    if (!isConnected) file.close();
  }
}

/**
 * A session's view, with the system calls that open and change files. They follow RTEMS where that
 * differs from POSIX, and fail with a `PosixError` that names the path.
 */
export class FileContext extends FileView {
  umask = 0o022;
  private opened?: Set<OpenFile>;

  /** The same user in the same place, to be released by itself. */
  clone(): FileContext {
    const copy = new FileContext(this.fileSystem);
    Object.assign(copy, { uid: this.uid, gid: this.gid, groups: this.groups, umask: this.umask });
    copy.moveTo(this.root, this.directory);
    return copy;
  }

  /** Closes its files, and stops keeping a volume busy. */
  release(): void {
    for (const file of this.opened ?? []) file.close();
    this.moveTo(this.fileSystem.root, this.fileSystem.root);
  }

  mkdir(path: string, mode = 0o777): void {
    onPath(path, () =>
      this.create(this.resolve(path, true), { type: 'directory', mode: mode & ~this.umask }),
    );
  }

  /** For `addDevice`: the whole path of a new name. Nothing unless the user may make it, on the root file system. */
  pathFromRealRoot(path: string): string | undefined {
    try {
      const resolved = this.resolveNew(path, false);
      const { name } = this.freeEntry(resolved, this.fileSystem.root);
      return joinPath(pathOf(resolved.directory, this.fileSystem.root), name);
    } catch (error) {
      if (error instanceof PosixError) return undefined;
      throw error;
    }
  }

  mknod(path: string, type: 'character' | 'block', mode: number, deviceNumber: DeviceNumber): void {
    onPath(path, () => this.create(this.resolveNew(path), { type, mode: mode & ~this.umask, deviceNumber }));
  }

  mkfifo(path: string, mode = 0o666): void {
    onPath(path, () => this.create(this.resolveNew(path), { type: 'fifo', mode: mode & ~this.umask }));
  }

  /** The ends of a FIFO that keeps no name. As in RTEMS it is made in /tmp, which is made too if need be. */
  *pipe(): Job<[reading: OpenFile, writing: OpenFile]> {
    const path = '/tmp/.fifo';
    if (!this.exists('/tmp')) this.mkdir('/tmp');
    this.mkfifo(path, 0o600);
    let reading: OpenFile | undefined;
    try {
      reading = yield* this.openWaiting(path, { ...openModes.r, nonBlocking: true });
      reading.flags.nonBlocking = false;
      return [reading, yield* this.openWaiting(path, { readable: false, writable: true })];
    } catch (error) {
      reading?.close();
      throw error;
    } finally {
      this.unlink(path);
    }
  }

  symlink(target: string, path: string): void {
    onPath(path, () => {
      if (target.length > limits.pathCharacters) throw new PosixError('ENAMETOOLONG');
      this.create(this.resolveNew(path, false), { type: 'symlink', mode: 0o777, target });
    });
  }

  link(existing: string, path: string): void {
    const location = onPath(existing, () => this.find(existing));
    onPath(path, () => {
      const entry = this.freeEntry(this.resolveNew(path), location);
      if (this.statOf(location).type === 'directory') throw new PosixError('EPERM');
      if (location.mount.options.type === 'imfs' && this.statOf(location).links >= IMFS_LINK_MAX)
        throw new PosixError('EMLINK');
      location.mount.volume.link(entry, location.node);
    });
  }

  /** As in RTEMS, it replaces nothing: `to` must not exist. */
  rename(from: string, to: string): void {
    onPath(from, () => {
      const destination = this.resolveNew(to, false);
      if (destination.location) throw new PosixError('EEXIST');
      const { entry, location } = this.findEntry(from);
      const newEntry = this.freeEntry(destination, location);
      for (let at: Location | undefined = destination.directory; at; at = placeOf(at)?.parent) {
        if (sameLocation(at, location)) throw new PosixError('EINVAL');
      }
      location.mount.volume.rename(entry, newEntry, location.node);
    });
  }

  /** As in RTEMS, it removes an empty directory too. */
  unlink(path: string): void {
    onPath(path, () => this.remove(this.findEntry(path)));
  }

  rmdir(path: string): void {
    onPath(path, () => {
      const found = this.findEntry(path);
      if (this.statOf(found.location).type !== 'directory') throw new PosixError('ENOTDIR');
      this.remove(found);
    });
  }

  chmod(path: string, mode: number): void {
    this.setAttributes(path, { mode: mode & 0o7777 });
  }

  /** Changes the mode, owner or times. Only the owner and root may, but the times also whoever may write. */
  setAttributes(file: string | OpenFile, attributes: Partial<Attributes>, { follow = true } = {}): void {
    onPath(pathIn(file), () => {
      const location = this.find(file, follow);
      const { mount, node } = location;
      if (mount.options.readOnly) throw new PosixError('EROFS');
      if (this.uid !== 0 && this.uid !== mount.volume.stat(node).uid) {
        if ((attributes.mode ?? attributes.uid ?? attributes.gid) !== undefined)
          throw new PosixError('EPERM');
        requireAccess(this, location, WRITE);
      }
      mount.volume.setAttributes(node, attributes);
    });
  }

  /**
   * Never waits: a device or a FIFO does its part of opening at the first transfer. Commands give a
   * mode. Programs give flags, and get RTEMS's own rules on directories and on truncating.
   */
  open(path: string, how: OpenMode | OpenFlags = 'r', options: OpenOptions = {}): OpenFile {
    return onPath(path, () => {
      if (!options.uncounted) this.requireDescriptor();
      const isProgram = typeof how !== 'string';
      const flags: OpenFlags = { ...(isProgram ? how : openModes[how]) };
      const { location, stat } = this.findToOpen(path, flags, options.mode ?? 0o666);
      if (stat.type === 'directory' && (flags.writable || !isProgram)) throw new PosixError('EISDIR');
      if (isProgram && flags.truncates && (!flags.writable || stat.type === 'fifo'))
        throw new PosixError('EINVAL');
      const file = this.adopt(path, flags, location, this.backingOf(path, location, stat, flags), options);
      try {
        if (flags.truncates) file.truncate(0);
      } catch (error) {
        file.close();
        throw error;
      }
      return file;
    });
  }

  /** As `open`, but waits until a device is ready, or until a FIFO has its other end. */
  *openWaiting(path: string, how: OpenMode | OpenFlags = 'r', options?: OpenOptions): Job<OpenFile> {
    return yield* connected(this.open(path, how, options));
  }

  /** `dup` as in RTEMS: the same file opened again, with a position of its own. A FIFO does not wait. */
  *reopen({ path, flags, location, device }: OpenFile, options?: OpenOptions): Job<OpenFile> {
    const file = onPath(path, () => {
      this.requireDescriptor();
      const stat = this.statOf(location);
      const again = { ...flags, nonBlocking: flags.nonBlocking || stat.type === 'fifo' };
      return this.adopt(
        path,
        again,
        location,
        device ?? this.backingOf(path, location, stat, again),
        options,
      );
    });
    yield* connected(file);
    file.flags.nonBlocking = flags.nonBlocking;
    return file;
  }

  *readFile(path: string, maxBytes: number = limits.inputFileBytes, options?: ReadOptions): Job<Uint8Array> {
    const file = this.open(path, 'r', options);
    try {
      const pieces: Uint8Array[] = [];
      for (let piece; (piece = yield* file.read()).length > 0; pieces.push(piece)) {
        const bytes = Math.max(file.position, file.size ?? 0);
        if (bytes > maxBytes) throw new PosixError('EFBIG', path);
        options?.onGrowth?.(bytes);
      }
      return Buffer.concat(pieces);
    } finally {
      file.close();
    }
  }

  *readText(path: string, maxBytes?: number, options?: OpenOptions): Job<string> {
    return yield* decodeLongText(yield* this.readFile(path, maxBytes, options));
  }

  *writeFile(path: string, data: string | Uint8Array, options?: OpenOptions): Job {
    const file = yield* this.openWaiting(path, 'w', options);
    try {
      yield* file.write(data);
    } finally {
      file.close();
    }
  }

  /** Takes charge of the volume, even when it fails. */
  mount(volume: Volume, options: MountOptions): void {
    try {
      const point = this.findDirectory(options.target, READ | WRITE | EXECUTE);
      this.fileSystem.mount(point, volume, options);
    } catch (error) {
      volume.unmount();
      throw error;
    }
  }

  unmount(path: string): void {
    onPath(path, () => {
      const location = this.find(path);
      if (!isVolumeRoot(location)) throw new PosixError('EACCES');
      this.fileSystem.unmount(location.mount);
    });
  }

  /** Only a directory that is yet to be made may be named with a separator at the end. */
  private resolveNew(path: string, follow = true): Resolved {
    const resolved = this.resolve(path, follow);
    if (!resolved.location && isSeparator(path.at(-1))) throw new PosixError('ENOENT');
    return resolved;
  }

  /** A name that is about to be taken away. */
  private findEntry(path: string): { entry: Entry; location: Location } {
    const { directory, name, location } = this.resolve(path, false);
    requireAccess(this, directory, WRITE);
    if (!location) throw new PosixError('ENOENT');
    if (name === '.') throw new PosixError('EINVAL');
    if (isVolumeRoot(location) || sameLocation(location, this.root)) throw new PosixError('EBUSY');
    if (name === '..') throw new PosixError('ENOTEMPTY');
    return { entry: { directory: directory.node, name }, location };
  }

  /** A name that is about to be given, to a new node or to `existing`. */
  private freeEntry({ directory, name, location }: Resolved, existing?: Location): Entry {
    if (location) throw new PosixError('EEXIST');
    requireAccess(this, directory, WRITE);
    if (existing && existing.mount !== directory.mount) throw new PosixError('EXDEV');
    requireValidName(name);
    return { directory: directory.node, name };
  }

  private create(resolved: Resolved, fresh: Omit<NewNode, 'uid' | 'gid'>): Location {
    const { mount } = resolved.directory;
    return {
      mount,
      node: mount.volume.create(this.freeEntry(resolved), { ...fresh, uid: this.uid, gid: this.gid }),
    };
  }

  private remove({ entry, location }: { entry: Entry; location: Location }): void {
    location.mount.volume.remove(entry, location.node);
    this.fileSystem.nameRemoved(location);
  }

  private requireDescriptor(): void {
    const { openFiles, maxOpenFiles } = this.fileSystem;
    if (openFiles.size >= maxOpenFiles) throw new PosixError('ENFILE');
  }

  /** Makes an open file, which keeps its volume busy until it is closed. */
  private adopt(
    path: string,
    flags: OpenFlags,
    location: Location,
    backing: Content | Device,
    options?: OpenOptions,
  ): OpenFile {
    const { fileSystem } = this;
    const opened = (this.opened ??= new Set());
    const file = new OpenFile(path, flags, location, backing, {
      closed() {
        location.mount.users--;
        fileSystem.openFiles.delete(file);
        opened.delete(file);
      },
      finishLater: (job) => fileSystem.finishLater(job),
      *awaitHost(promise) {
        if (fileSystem.waits) yield* fileSystem.waits.awaitHost(promise);
      },
    });
    location.mount.users++;
    if (!options?.uncounted) fileSystem.openFiles.add(file);
    if (!options?.outlivesContext) opened.add(file);
    return file;
  }

  private findToOpen(path: string, flags: OpenFlags, newMode: number): { location: Location; stat: Stat } {
    const resolved = this.resolveNew(path, !flags.noFollow);
    if (!resolved.location && !flags.creates) throw new PosixError('ENOENT');
    if (resolved.location && flags.creates && flags.exclusive) throw new PosixError('EEXIST');
    const location =
      resolved.location ?? this.create(resolved, { type: 'file', mode: newMode & ~this.umask });
    const access = (flags.readable ? READ : 0) | (flags.writable ? WRITE : 0);
    return { location, stat: requireAccess(this, location, resolved.location ? access : 0) };
  }

  private backingOf(path: string, location: Location, stat: Stat, flags: OpenFlags): Content | Device {
    if (stat.type === 'symlink') throw new PosixError('ELOOP');
    if (stat.type === 'directory') return DIRECTORY_CONTENT;
    if (stat.type === 'fifo') return this.fileSystem.fifoAt(location, path);
    return this.deviceOf(location, stat) ?? location.mount.volume.open(location.node, flags.writable);
  }
}
