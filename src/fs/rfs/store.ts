import type { Job } from '../../base/job.js';
import { asBuffer } from '../../base/text.js';
import type { Disk } from '../disk.js';
import { Bitmap } from './bitmap.js';
import type { Layout } from './layout.js';

/** A volume below the level of files: its blocks, and the record of which blocks and inodes are in use. */
export class Store {
  readonly blocks: Bitmap;
  readonly inodes: Bitmap;

  private constructor(
    readonly disk: Disk,
    readonly layout: Layout,
    bigEndian: boolean,
  ) {
    this.blocks = new Bitmap(disk, layout.superblock.groupBlocks, bigEndian);
    this.inodes = new Bitmap(disk, layout.superblock.groupInodes, bigEndian);
  }

  static *load(disk: Disk, layout: Layout, bigEndian = false): Job<Store> {
    const store = new Store(disk, layout, bigEndian);
    for (let index = 0; index < layout.superblock.groups; index++) {
      const group = layout.group(index);
      store.blocks.addGroup(group.base * layout.blockBytes, group.size);
      store.inodes.addGroup((group.base + 1) * layout.blockBytes, layout.inodesIn(group));
      yield;
    }
    return store;
  }

  readBlock(block: number): Buffer {
    const { blockBytes } = this.layout;
    return asBuffer(this.disk.readAt(block * blockBytes, blockBytes));
  }

  writeBlock(block: number, bytes: Uint8Array): void {
    this.disk.writeAt(block * this.layout.blockBytes, bytes);
  }
}
