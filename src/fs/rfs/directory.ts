import { isUtf8 } from 'node:buffer';
import { PosixError } from '../../base/errno.js';
import { makeRoom, readBlocks, writeBlocks } from '../block-file.js';
import type { BlockMap } from './block-map.js';
import { Damage, type Layout, UNUSED } from './layout.js';
import { nameHash } from './name-hash.js';

/** An entry is its inode's number, its name's hash and its own length, and then the name. */
const HEADER_BYTES = 10;
const NO_ENTRY = 0xffff;

export interface DirectoryEntry {
  readonly inode: number;
  readonly hash: number;
  readonly nameBytes: Buffer;
  readonly name: string;
}

/** One block of a directory. Its entries lie packed from its start. */
interface Page {
  readonly index: number;
  readonly entries: DirectoryEntry[];
  usedBytes: number;
}

export function entryBytes({ nameBytes }: DirectoryEntry): number {
  return HEADER_BYTES + nameBytes.length;
}

/** Throws at the first entry that cannot be one. */
export function* readEntries(block: Buffer, layout: Layout): Generator<DirectoryEntry> {
  for (let at = 0, length; at < block.length - HEADER_BYTES; at += length) {
    length = block.readUInt16BE(at + 8);
    if (length === NO_ENTRY) return;
    if (length <= HEADER_BYTES || length >= layout.superblock.maxNameBytes || at + length > block.length)
      throw new Damage(`entry length appears corrupt: ${length}`);
    const inode = block.readUInt32BE(at);
    if (inode === 0 || inode > layout.inodes) throw new Damage(`entry ino appears corrupt: ino=${inode | 0}`);
    const nameBytes = block.subarray(at + HEADER_BYTES, at + length);
    const name = nameBytes.toString(isUtf8(nameBytes) ? 'utf8' : 'latin1');
    yield { inode, hash: block.readUInt32BE(at + 4), nameBytes, name };
  }
}

/** A directory's entries, `.` and `..` among them. Each change is one write of one block. */
export class Directory {
  private readonly pages: Page[] = [];
  private readonly byName = new Map<string, { entry: DirectoryEntry; page: Page }>();

  constructor(
    private readonly map: BlockMap,
    private readonly layout: Layout,
  ) {
    const { blockBytes } = layout;
    for (let index = 0; index < map.levels[0].length; index++) {
      const page = this.addPage();
      for (const entry of readEntries(readBlocks(map, index * blockBytes, blockBytes), layout))
        this.enter(page, entry);
    }
  }

  get entries(): DirectoryEntry[] {
    return this.pages.flatMap(({ entries }) => entries);
  }

  get names(): string[] {
    return this.entries.map(({ name }) => name).filter((name) => name !== '.' && name !== '..');
  }

  find(name: string): number | undefined {
    return this.byName.get(name)?.entry.inode;
  }

  /** The entry goes into the first block that has room. */
  add(name: string, inode: number): void {
    const { map } = this;
    const { blockBytes, superblock } = this.layout;
    const nameBytes = Buffer.from(name);
    const entry = { inode, hash: nameHash(nameBytes), nameBytes, name };
    const length = entryBytes(entry);
    if (length >= superblock.maxNameBytes) throw new PosixError('ENAMETOOLONG');
    if (name.includes('\0')) throw new PosixError('EINVAL');
    const roomy = this.pages.find(({ usedBytes }) => usedBytes + length < blockBytes);
    if (!roomy) makeRoom(map, (this.pages.length + 1) * blockBytes);
    const page = roomy ?? this.addPage();
    this.enter(page, entry);
    this.write(page);
  }

  /** Points an entry at another inode, if it is there. */
  redirect(name: string, inode: number): void {
    const found = this.byName.get(name);
    if (!found) return;
    const { entries } = found.page;
    found.entry = entries[entries.indexOf(found.entry)] = { ...found.entry, inode };
    this.write(found.page);
  }

  remove(name: string): void {
    const found = this.byName.get(name);
    if (!found) throw new PosixError('ENOENT');
    const { entry, page } = found;
    this.byName.delete(name);
    page.entries.splice(page.entries.indexOf(entry), 1);
    page.usedBytes -= entryBytes(entry);
    while (this.pages.at(-1)?.usedBytes === 0) this.pages.pop();
    this.write(page);
  }

  private addPage(): Page {
    const page = { index: this.pages.length, entries: [], usedBytes: 0 };
    this.pages.push(page);
    return page;
  }

  private enter(page: Page, entry: DirectoryEntry): void {
    page.entries.push(entry);
    page.usedBytes += entryBytes(entry);
    if (!this.byName.has(entry.name)) this.byName.set(entry.name, { entry, page });
  }

  private write({ index, entries }: Page): void {
    const { blockBytes } = this.layout;
    const block = Buffer.alloc(blockBytes, UNUSED);
    let at = 0;
    for (const entry of entries) {
      block.writeUInt32BE(entry.inode, at);
      block.writeUInt32BE(entry.hash, at + 4);
      block.writeUInt16BE(entryBytes(entry), at + 8);
      block.set(entry.nameBytes, at + HEADER_BYTES);
      at += entryBytes(entry);
    }
    writeBlocks(this.map, index * blockBytes, block);
    this.map.commit(this.pages.length * blockBytes);
  }
}
