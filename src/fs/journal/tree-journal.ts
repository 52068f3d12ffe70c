import { PosixError } from '../../base/errno.js';
import { findInImage } from '../image.js';
import type { Change, Imfs } from '../imfs/imfs.js';
import type { Inode } from '../imfs/inode.js';
import { CHUNK_BYTES } from '../open-file.js';
import { joinPath } from '../paths.js';
import type { Entry } from '../volume.js';
import { type NodeRecord, type RecordedEntry, ROOT_ID, type TreeRecord } from './tree-records.js';

interface Saved {
  readonly id: number;
  readonly base?: string;
}

/** A large file of the image whose first bytes are in the records already, under a number with no name yet. */
interface PartlySaved {
  readonly id: number;
  bytes: number;
}

const SAVE_STEP_BYTES = 2 * CHUNK_BYTES;

/**
 * Turns an IMFS's changes into records, and records back into changes. Only what differs from the
 * image is recorded. A node of the image is saved whole, with the directories above it, just before
 * its first change, so the records still make sense on top of an image that was edited since.
 *
 * The records may end at any point: a node gets its name only after its content.
 */
export class TreeJournal {
  private readonly saved = new WeakMap<Inode, Saved>();
  private readonly partlySaved = new Map<Inode, PartlySaved>();
  /** By id, while records are read. */
  private readonly replayed = new Map<number, Inode>();
  private nextId = ROOT_ID + 1;

  constructor(private readonly imfs: Imfs) {
    this.saved.set(imfs.root, { id: ROOT_ID, base: '/' });
    this.replayed.set(ROOT_ID, imfs.root);
  }

  /** Throws EIO for a record that refers to a node that no earlier one introduced. */
  replay(record: TreeRecord): void {
    if (record.kind === 'node') return this.introduce(record);
    const entryAt = ({ directory, name }: RecordedEntry): Entry<Inode> => ({
      directory: this.nodeOf(directory),
      name,
    });
    if (record.kind === 'remove') {
      const entry = entryAt(record.entry);
      const node = this.imfs.lookup(entry.directory, entry.name);
      return node && this.imfs.apply({ ...record, entry, node });
    }
    const node = this.nodeOf(record.id);
    if ('entry' in record && node.type === 'directory')
      requireOutside(this.nodeOf(record.entry.directory), node);
    switch (record.kind) {
      case 'create':
      case 'link':
        return this.imfs.apply({ ...record, node, entry: entryAt(record.entry) });
      case 'rename':
        return this.imfs.apply({ ...record, node, from: entryAt(record.from), entry: entryAt(record.entry) });
      default:
        return this.imfs.apply({ ...record, node });
    }
  }

  /** Ends the replay. From now on `prepare` is called ahead of each change, and `append` with its records. */
  record(append: (record: TreeRecord) => void, prepare: (change: Change) => void): void {
    this.replayed.clear();
    this.imfs.recount();
    this.imfs.beforeChange = (change) => {
      const isNameless = change.kind !== 'create' && change.node.links === 0;
      if (isNameless || change.node.ownedByDriver) return;
      prepare(change);
      for (const record of this.recordsOf(change)) append(record);
    };
    this.imfs.getReady = (node) => this.saveAhead(node, append);
  }

  /**
   * The fewest records that give the tree as it is now. It freezes the IMFS, which the caller thaws.
   *
   * The tree may change while they are read. Names stay as they are now, but bytes and attributes may
   * be newer. That does no harm if the records of those changes follow, since each sets what it changed.
   */
  snapshot(): Generator<TreeRecord> {
    this.imfs.freeze();
    // The new records will not have these beginnings.
    this.partlySaved.clear();
    return this.describeTree(this.nextId);
  }

  /** Nodes that were saved as `firstNewId` or later are left to their own records. */
  private *describeTree(firstNewId: number): Generator<TreeRecord> {
    const { root } = this.imfs;
    yield { kind: 'attributes', id: ROOT_ID, attributes: root.attributes, timeMs: root.attributes.changedMs };
    // A set visits what is added to it meanwhile.
    const visited = new Set([root]);
    for (const directory of visited) {
      if (directory.type !== 'directory') continue;
      const entries = this.imfs.frozenEntriesOf(directory);
      const { id } = this.savedAs(directory);
      for (const [name, origin] of directory.origin?.type === 'directory' ? directory.origin.entries : []) {
        if (entries.get(name)?.origin !== origin)
          yield { kind: 'remove', entry: { directory: id, name }, timeMs: 0 };
      }
      for (const [name, node] of entries) {
        const saved = this.saved.get(node);
        if (!saved || saved.id >= firstNewId) continue;
        if (!visited.has(node)) yield* describe(node, saved);
        visited.add(node);
        yield {
          kind: 'link',
          id: saved.id,
          entry: { directory: id, name },
          timeMs: node.attributes.changedMs,
        };
      }
    }
  }

  /** Saves the next piece of a large file that is about to change, unless little is left of it. */
  private saveAhead(node: Inode, append: (record: TreeRecord) => void): boolean {
    let part = this.partlySaved.get(node);
    const from = part?.bytes ?? 0;
    if (this.saved.has(node) || node.links === 0 || node.size - from <= SAVE_STEP_BYTES) return false;
    if (!part) {
      part = { id: this.nextId++, bytes: 0 };
      append(introduction(node, part));
      this.partlySaved.set(node, part);
    }
    for (const record of contentOf(node, part.id, from, from + SAVE_STEP_BYTES)) append(record);
    part.bytes += SAVE_STEP_BYTES;
    return true;
  }

  private *recordsOf(change: Change): Generator<TreeRecord> {
    const { node, timeMs } = change;
    if (change.kind === 'remove')
      return yield { kind: 'remove', entry: yield* this.saveEntry(change.entry), timeMs };
    if (change.kind === 'create') {
      const entry = yield* this.saveEntry(change.entry);
      const saved = { id: this.nextId++ };
      yield* describe(node, saved);
      this.saved.set(node, saved);
      return yield { kind: 'create', id: saved.id, entry, timeMs };
    }
    const { id } = yield* this.save(node, change.kind === 'truncate' ? change.size : node.size);
    switch (change.kind) {
      case 'link':
        return yield { kind: 'link', id, entry: yield* this.saveEntry(change.entry), timeMs };
      case 'rename': {
        const from = yield* this.saveEntry(change.from);
        return yield { kind: 'rename', id, from, entry: yield* this.saveEntry(change.entry), timeMs };
      }
      case 'write':
        // A reader takes a very long frame for damage.
        for (let done = 0; done < change.data.length; done += CHUNK_BYTES) {
          const data = change.data.subarray(done, done + CHUNK_BYTES);
          yield { kind: 'write', id, offset: change.offset + done, data, timeMs };
        }
        return;
      case 'truncate':
        return yield { kind: 'truncate', id, size: change.size, timeMs };
      case 'attributes':
        return yield { kind: 'attributes', id, attributes: change.attributes, timeMs };
    }
  }

  private *saveEntry({ directory, name }: Entry<Inode>): Generator<TreeRecord, RecordedEntry> {
    return { directory: (yield* this.save(directory)).id, name };
  }

  /** Bytes past `keptBytes` are about to be cut off, and are left out. */
  private *save(node: Inode, keptBytes = node.size): Generator<TreeRecord, Saved> {
    const known = this.saved.get(node);
    if (known) return known;
    const names = this.namesOf(node);
    const entries: RecordedEntry[] = [];
    for (const entry of names) entries.push(yield* this.saveEntry(entry));
    const [{ directory, name }] = names;
    const base =
      node.origin?.type === 'directory' ? joinPath(this.savedAs(directory).base ?? '', name) : undefined;
    const part = this.partlySaved.get(node);
    this.partlySaved.delete(node);
    const saved = { id: part?.id ?? this.nextId++, base };
    if (!part) yield introduction(node, saved);
    yield* contentOf(node, saved.id, part?.bytes ?? 0, part ? node.size : Math.min(keptBytes, node.size));
    for (const entry of entries)
      yield { kind: 'link', id: saved.id, entry, timeMs: node.attributes.changedMs };
    this.saved.set(node, saved);
    return saved;
  }

  /** Only an archive's hard links give an unsaved node several names, and finding those takes a search. */
  private namesOf(node: Inode): Entry<Inode>[] {
    if (node.origin?.type !== 'file' || node.origin.links === 1) return [this.imfs.entryOf(node)];
    const names: Entry<Inode>[] = [];
    const directories = [this.imfs.root];
    for (const directory of directories) {
      for (const [name, child] of this.imfs.entriesOf(directory)) {
        if (child === node) names.push({ directory, name });
        else if (child.type === 'directory') directories.push(child);
      }
    }
    return names;
  }

  private introduce({ id, type, fifo, attributes, target, deviceNumber, base }: NodeRecord): void {
    const origin = base === undefined ? undefined : findInImage(this.imfs.image, base);
    const fresh = { ...attributes, type: fifo ? ('fifo' as const) : type, target, deviceNumber };
    const node = this.imfs.newInode(fresh, 0, origin?.type === 'directory' ? origin : undefined);
    Object.assign(node.attributes, attributes);
    this.saved.set(node, { id, base });
    this.replayed.set(id, node);
    this.nextId = Math.max(this.nextId, id + 1);
  }

  private nodeOf(id: number): Inode {
    const node = this.replayed.get(id);
    if (!node) throw new PosixError('EIO');
    return node;
  }

  private savedAs(node: Inode): Saved {
    return this.saved.get(node) as Saved;
  }
}

/** A directory inside itself would send every walk round for ever. */
function requireOutside(place: Inode, directory: Inode): void {
  for (let at: Inode | undefined = place; at; at = at.entry?.directory) {
    if (at === directory) throw new PosixError('EIO');
    if (!directory.entries?.size) return;
  }
}

function introduction({ type, attributes, target, deviceNumber }: Inode, { id, base }: Saved): TreeRecord {
  const kindOfNode = type === 'fifo' ? ({ type: 'file', fifo: true } as const) : { type };
  return { kind: 'node', id, ...kindOfNode, attributes, target, deviceNumber, base };
}

function* contentOf(node: Inode, id: number, start: number, end: number): Generator<TreeRecord> {
  for (let offset = start; node.type === 'file' && offset < end; offset += CHUNK_BYTES) {
    const data = node.bytes.read(offset, Math.min(CHUNK_BYTES, end - offset));
    yield { kind: 'write', id, offset, data, timeMs: node.attributes.modifiedMs };
  }
}

function* describe(node: Inode, saved: Saved): Generator<TreeRecord> {
  const { size } = node;
  yield introduction(node, saved);
  yield* contentOf(node, saved.id, 0, size);
}
