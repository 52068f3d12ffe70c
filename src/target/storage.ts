import type { NonVolatileStore } from '../base/store.js';
import type { Clock } from '../clock/clock.js';
import { createRamDisk } from '../fs/disk.js';
import { FileSystem, type FileSystemOptions } from '../fs/file-system.js';
import { openHostDisk } from '../fs/host/host-disk.js';
import type { Image } from '../fs/image.js';
import { loadBuiltInImage, loadImage } from '../fs/load-image.js';
import { MemoryStore } from '../fs/memory-store.js';
import { mountHostFolder, parseHostMount } from './host-mounts.js';
import { StateFolder } from './state/state-folder.js';

export interface StorageOptions {
  /** A folder or an archive, in place of the built-in image. */
  readonly image?: string;
  /** Host folders, each as `HOST:TARGET[:rw]`. */
  readonly mount?: readonly string[];
  /** A host file to be /dev/sda. */
  readonly disk?: string;
  /** The folder that keeps files and cells between runs. */
  readonly state?: string;
  readonly warn: (message: string) => void;
}

/** All that a target stores and that outlives a reset. */
export interface Storage {
  readonly store: NonVolatileStore;
  /** Gives the files of a new boot, and closes those of the one before. */
  createFileSystem(clock: Clock, options?: Omit<FileSystemOptions, 'restore'>): FileSystem;
  close(): void;
}

let builtInImage: Image | undefined;

export async function openStorage(options: StorageOptions): Promise<Storage> {
  const image =
    options.image === undefined
      ? (builtInImage ??= loadBuiltInImage())
      : await loadImage(options.image, options.warn);
  const hostMounts = (options.mount ?? []).map(parseHostMount);
  const ramDisk = createRamDisk();
  const hostDisk = options.disk === undefined ? undefined : openHostDisk(options.disk);
  let state: StateFolder | undefined;
  try {
    if (options.state !== undefined) state = await StateFolder.open(options.state, options.warn);
  } catch (error) {
    hostDisk?.close();
    throw error;
  }
  let fileSystem: FileSystem | undefined;
  let isClosed = false;
  return {
    store: state ?? new MemoryStore(),
    createFileSystem(clock, settings) {
      fileSystem?.close();
      for (const disk of [ramDisk, hostDisk?.disk]) disk?.releaseAll();
      fileSystem = new FileSystem(clock, image, { ...settings, restore: (root) => state?.restore(root) });
      fileSystem.addDevice('/dev/rda', ramDisk);
      if (hostDisk) fileSystem.addDevice('/dev/sda', hostDisk.disk);
      for (const mount of hostMounts) mountHostFolder(fileSystem, mount);
      return fileSystem;
    },
    close() {
      if (isClosed) return;
      isClosed = true;
      fileSystem?.close();
      hostDisk?.close();
      state?.close();
    },
  };
}
