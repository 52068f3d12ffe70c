import { errnoTexts, PosixError } from '../base/errno.js';
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import type { Clock } from '../clock/clock.js';
import type { Waits } from '../kernel/waits.js';
import { nullDevice, zeroDevice } from './basic-devices.js';
import type { Device } from './device.js';
import { Fifo } from './fifo.js';
import type { Image } from './image.js';
import { Imfs } from './imfs/imfs.js';
import type { Inode } from './imfs/inode.js';
import { Space } from './imfs/space.js';
import { isVolumeRoot, type Location, Mount, type MountOptions } from './mount.js';
import type { OpenFile } from './open-file.js';
import { splitPath } from './paths.js';
import type { DeviceNumber, Entry, NewNode, Stat, Volume } from './volume.js';

const PLAIN_DIRECTORY: NewNode = { type: 'directory', mode: 0o755, uid: 0, gid: 0 };

/** ENOMEM to a program, as RTEMS has no other limit. A person is told the cause. */
class MountLimitError extends PosixError {
  override readonly text = `${errnoTexts.ENOMEM}: the limit of ${limits.mounts} mounts is reached`;

  constructor() {
    super('ENOMEM');
    this.message = this.text;
  }
}

export interface FileSystemOptions {
  /** `CONFIGURE_MAXIMUM_FILE_DESCRIPTORS`. A session's terminal takes none. */
  readonly maxOpenFiles?: number;
  /** The kernel. Without one there are no FIFOs, and no device may wait as it closes. */
  readonly waits?: Waits;
  /** Called with the root volume while it is still exactly the image. */
  readonly restore?: (root: Imfs) => void;
}

/** What all of a target's sessions share: the mount table, the drivers behind /dev and the open files. */
export class FileTables {
  /** What the volumes that live in memory hold between them. */
  readonly memory = new Space();
  /** The root file system first. */
  readonly mounts: Mount[];
  readonly openFiles = new Set<OpenFile>();
  readonly maxOpenFiles: number;
  readonly waits?: Waits;
  /** The I/O manager's drivers. They come first for a character node that `mknod` made. */
  applicationDriver?: (number: DeviceNumber) => Device | undefined;
  private readonly imfs: Imfs;
  /** Each device is a driver of its own, by major number. */
  private readonly drivers = new Map<number, Device>();
  private nextMajor = 0;
  /** By node. */
  private readonly fifos = new WeakMap<object, Fifo>();

  constructor(
    readonly clock: Clock,
    image: Image,
    options: FileSystemOptions = {},
  ) {
    this.maxOpenFiles = options.maxOpenFiles ?? Infinity;
    this.waits = options.waits;
    this.imfs = new Imfs(clock, image, new Space(this.memory));
    this.mounts = [new Mount(this.imfs, { type: 'imfs', target: '/', readOnly: false })];
    options.restore?.(this.imfs);
    this.addDevice('/dev/null', nullDevice, 0o666);
    this.addDevice('/dev/zero', zeroDevice, 0o666);
  }

  get root(): Location {
    return this.mounts[0].root;
  }

  /** Makes the directories on the way. It takes the place of a file, but not of another driver's device. */
  addDevice(path: string, device: Device, mode = 0o755): void {
    const entry = this.entryAt(path);
    const existing = this.imfs.lookup(entry.directory, entry.name);
    if (existing?.ownedByDriver || existing?.type === 'directory') throw new PosixError('EEXIST', path);
    const deviceNumber = { major: this.nextMajor++, minor: 0 };
    this.drivers.set(deviceNumber.major, device);
    this.graft(entry, { type: device.kind, mode, uid: 0, gid: 0, deviceNumber }).ownedByDriver = true;
  }

  /** Does nothing when a user has removed it already. */
  removeDevice(path: string): void {
    const entry = this.entryAt(path);
    const node = this.imfs.lookup(entry.directory, entry.name);
    if (!node?.ownedByDriver) return;
    this.imfs.apply({ kind: 'remove', entry, node, timeMs: this.clock.timeOfDayMs });
    this.dropDriverIfUnnamed(node);
  }

  driverOf(number: DeviceNumber | undefined): Device | undefined {
    return number?.minor === 0 ? this.drivers.get(number.major) : undefined;
  }

  /** What opening a device node leads to. */
  deviceBehind({ mount, node }: Location, { type, deviceNumber }: Stat): Device | undefined {
    const isBuiltIn = mount.volume === this.imfs && (node as Inode).ownedByDriver;
    const asksApplication = deviceNumber && type === 'character' && !isBuiltIn;
    return (
      (asksApplication ? this.applicationDriver?.(deviceNumber) : undefined) ?? this.driverOf(deviceNumber)
    );
  }

  /** `path` is how those who wait for it are described. */
  fifoAt({ node }: Location, path: string): Fifo {
    if (!this.waits) throw new PosixError('ENOSYS');
    const fifo = this.fifos.get(node as Inode) ?? new Fifo(this.waits.signal(`the other end of ${path}`));
    this.fifos.set(node as Inode, fifo);
    return fifo;
  }

  /** Lets a device finish closing after its file has gone. Nobody is left to hear of a failure. */
  finishLater(closing: Job): void {
    function* quietly(): Job {
      try {
        yield* closing;
      } catch (error) {
        if (!(error instanceof PosixError)) throw error;
      }
    }
    this.waits?.spawnService('close', quietly());
  }

  /** Lets a driver go once its device has lost its last name. */
  nameRemoved({ mount, node }: Location): void {
    if (mount.volume === this.imfs) this.dropDriverIfUnnamed(node as Inode);
  }

  /** Makes a directory of the root file system, and those above it, as part of booting. */
  makeMountPoint(path: string): Location {
    const { mount } = this.root;
    let node = this.imfs.root;
    for (const name of splitPath(path)) {
      node = this.imfs.lookup(node, name) ?? this.graft({ directory: node, name }, PLAIN_DIRECTORY);
      if (node.type !== 'directory') throw new PosixError('ENOTDIR');
      if (mount.children.has(node)) throw new PosixError('EBUSY');
    }
    return { mount, node };
  }

  mount(point: Location, volume: Volume, options: MountOptions): void {
    if (isVolumeRoot(point)) throw new PosixError('EBUSY');
    if (!(point.mount.volume instanceof Imfs)) throw new PosixError('ENOTSUP');
    if (this.mounts.length >= limits.mounts) throw new MountLimitError();
    const mount = new Mount(volume, volume.damage ? { ...options, readOnly: true } : options, point);
    point.mount.children.set(point.node, mount);
    this.mounts.push(mount);
  }

  unmount(mount: Mount): void {
    if (!mount.point || mount.users > 0 || mount.children.size > 0) throw new PosixError('EBUSY');
    mount.point.mount.children.delete(mount.point.node);
    this.mounts.splice(this.mounts.indexOf(mount), 1);
    mount.volume.unmount();
  }

  /** Lets go of the disks and the host's files, as at a reset. */
  close(): void {
    for (const file of this.openFiles) file.close();
    for (const mount of this.mounts.splice(1)) mount.volume.unmount();
    this.imfs.beforeChange = undefined;
  }

  private dropDriverIfUnnamed({ ownedByDriver, links, deviceNumber }: Inode): void {
    if (!ownedByDriver || links > 0 || !deviceNumber) return;
    const device = this.drivers.get(deviceNumber.major);
    this.drivers.delete(deviceNumber.major);
    device?.unlinked?.();
  }

  private entryAt(path: string): Entry<Inode> {
    const names = splitPath(path);
    const name = names.pop() ?? '';
    return { directory: this.directoryAt(names), name };
  }

  private directoryAt(names: readonly string[]): Inode {
    let directory = this.imfs.root;
    for (const name of names) {
      const next = this.imfs.lookup(directory, name);
      directory = next?.type === 'directory' ? next : this.graft({ directory, name }, PLAIN_DIRECTORY);
    }
    return directory;
  }

  /** Adds a node that the next boot will add again, so it is no change to save. */
  private graft(entry: Entry<Inode>, fresh: NewNode): Inode {
    const node = this.imfs.newInode(fresh);
    this.imfs.apply({ kind: 'create', entry, node, timeMs: this.clock.timeOfDayMs });
    return node;
  }
}
