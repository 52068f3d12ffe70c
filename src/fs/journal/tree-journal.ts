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

/**
 * Turns an IMFS's changes into records, and records back into changes. Only what differs from the
 * image is recorded. A node of the image is saved whole, with the directories above it, just before
 * its first change, so the records still make sense on top of an image that was edited since.
 *
 * The records may end at any point: a node gets its name only after its content.
 */
export class TreeJournal {
  private readonly saved = new WeakMap<Inode, Saved>();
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
  }

  /**
   * The fewest records that give the tree as it is now. It freezes the IMFS, which the caller thaws.
   *
   * The tree may change while they are read. Names stay as they are now, but bytes and attributes may
   * be newer. That does no harm if the records of those changes follow, since each sets what it changed.
   */
  snapshot(): Generator<TreeRecord> {
    this.imfs.freeze();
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
    const { id } = yield* this.save(node);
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

  private *save(node: Inode): Generator<TreeRecord, Saved> {
    const known = this.saved.get(node);
    if (known) return known;
    const names = this.namesOf(node);
    const entries: RecordedEntry[] = [];
    for (const entry of names) entries.push(yield* this.saveEntry(entry));
    const [{ directory, name }] = names;
    const base =
      node.origin?.type === 'directory' ? joinPath(this.savedAs(directory).base ?? '', name) : undefined;
    const saved = { id: this.nextId++, base };
    yield* describe(node, saved);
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

function* describe(node: Inode, { id, base }: Saved): Generator<TreeRecord> {
  const { type, attributes, target, deviceNumber, size } = node;
  const kindOfNode = type === 'fifo' ? ({ type: 'file', fifo: true } as const) : { type };
  yield { kind: 'node', id, ...kindOfNode, attributes, target, deviceNumber, base };
  for (let offset = 0; type === 'file' && offset < size; offset += CHUNK_BYTES) {
    const data = node.bytes.read(offset, Math.min(CHUNK_BYTES, size - offset));
    yield { kind: 'write', id, offset, data, timeMs: attributes.modifiedMs };
  }
}
