import { packagePath } from '../base/host-files.js';
import type { NonVolatileStore } from '../base/store.js';
import type { Clock } from '../clock/clock.js';
import { createRamDisk } from '../fs/disk.js';
import { FileSystem } from '../fs/file-system.js';
import type { Image } from '../fs/image.js';
import { loadImage } from '../fs/load-image.js';
import { MemoryStore } from '../fs/memory-store.js';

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
  createFileSystem(clock: Clock, options?: { readonly maxOpenFiles?: number }): FileSystem;
  close(): void;
}

let builtInImage: Promise<Image> | undefined;

export async function openStorage(options: StorageOptions): Promise<Storage> {
  const image = await (options.image === undefined
    ? (builtInImage ??= loadImage(packagePath('fs-image')))
    : loadImage(options.image));
  const ramDisk = createRamDisk();
  let fileSystem: FileSystem | undefined;
  return {
    store: new MemoryStore(),
    createFileSystem(clock, { maxOpenFiles } = {}) {
      fileSystem?.close();
      fileSystem = new FileSystem(clock, image, { maxOpenFiles });
      fileSystem.addDevice('/dev/rda', ramDisk);
      return fileSystem;
    },
    close: () => fileSystem?.close(),
  };
}
