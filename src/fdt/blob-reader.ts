import { hex } from '../base/format.js';
import { type Job, runAtOnce } from '../base/job.js';
import { limits } from '../base/limits.js';
import { asBuffer } from '../base/text.js';
import type { Region } from './addresses.js';
import {
  alignToCell,
  FIRST_VERSION,
  header,
  HEADER_BYTES,
  MAGIC,
  RESERVATION_BYTES,
  tags,
  VERSION,
} from './blob-format.js';
import { FdtError } from './errors.js';
import { isWritableName, MAX_NAME_CHARACTERS } from './names.js';
import { DeviceTree, type NodeData } from './tree.js';

const ENTRIES_PER_YIELD = 1000;

export function isBlob(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && asBuffer(bytes).readUInt32BE(header.magic) === MAGIC;
}

/** Walks the structure block, and checks all of it, where libfdt checks only what it is asked for. */
class StructureReader {
  private offset = 0;
  private nodeCount = 0;
  private propertyCount = 0;
  private readonly propertyNames = new Map<number, string>();

  constructor(
    private readonly structure: Buffer,
    private readonly strings: Buffer,
  ) {}

  *readRoot(): Job<NodeData> {
    if (this.readTag() !== tags.beginNode) this.fail('the tree does not start with a node');
    const root = yield* this.readNode(0);
    if (this.readTag() !== tags.end) this.fail('something follows the root node');
    return root;
  }

  private *readNode(depth: number): Job<NodeData> {
    if (depth > limits.deviceTreeDepth)
      this.fail(`nodes are nested more than ${limits.deviceTreeDepth} deep`);
    if (this.nodeCount++ > limits.deviceTreeNodes) {
      throw new FdtError('NO_MEMORY', `more than ${limits.deviceTreeNodes} nodes`);
    }
    const name = this.nameAt(this.structure, this.offset);
    if (depth === 0 ? name !== '' : !isWritableName(name)) this.fail('a node has a bad name');
    this.offset = alignToCell(this.offset + name.length + 1);
    const properties = new Map<string, Uint8Array>();
    const children = new Map<string, NodeData>();
    for (let tag; (tag = this.readTag()) !== tags.endNode;) {
      if ((this.nodeCount + this.propertyCount) % ENTRIES_PER_YIELD === 0) yield;
      if (tag === tags.property) {
        this.readProperty(properties);
      } else if (tag === tags.beginNode) {
        const child = yield* this.readNode(depth + 1);
        if (children.has(child.name)) this.fail(`node ${child.name} appears twice`);
        children.set(child.name, child);
      } else {
        this.fail(`unexpected tag 0x${hex(tag)}`);
      }
    }
    return { name, properties, children: [...children.values()] };
  }

  private readProperty(properties: Map<string, Uint8Array>): void {
    if (++this.propertyCount > limits.deviceTreeProperties) {
      throw new FdtError('NO_MEMORY', `more than ${limits.deviceTreeProperties} properties`);
    }
    const length = this.readCell();
    const name = this.propertyName(this.readCell());
    const end = this.offset + length;
    if (end > this.structure.length) throw new FdtError('TRUNCATED', `property ${name} runs past the end`);
    if (properties.has(name)) this.fail(`property ${name} appears twice`);
    properties.set(
      name,
      new Uint8Array(this.structure.buffer, this.structure.byteOffset + this.offset, length),
    );
    this.offset = alignToCell(end);
  }

  private propertyName(offset: number): string {
    let name = this.propertyNames.get(offset);
    if (name !== undefined) return name;
    if (offset >= this.strings.length)
      throw new FdtError('BADOFFSET', 'a name lies outside the strings block');
    name = this.nameAt(this.strings, offset);
    if (!isWritableName(name)) this.fail('a property has a bad name');
    this.propertyNames.set(offset, name);
    return name;
  }

  private nameAt(block: Buffer, offset: number): string {
    const end = block.indexOf(0, offset);
    if (end < 0) throw new FdtError('TRUNCATED', 'a name runs past the end of its block');
    if (end - offset > MAX_NAME_CHARACTERS) this.fail(`a name is over ${MAX_NAME_CHARACTERS} characters`);
    return block.toString('latin1', offset, end);
  }

  private readTag(): number {
    let tag = this.readCell();
    while (tag === tags.nop) tag = this.readCell();
    return tag;
  }

  private readCell(): number {
    if (this.offset + 4 > this.structure.length)
      throw new FdtError('TRUNCATED', 'the structure block ends early');
    this.offset += 4;
    return this.structure.readUInt32BE(this.offset - 4);
  }

  private fail(reason: string): never {
    throw new FdtError('BADSTRUCTURE', `${reason}, near byte ${this.offset} of the structure block`);
  }
}

function readReservations(block: Buffer): Region[] {
  const reservations: Region[] = [];
  for (let at = 0; at + RESERVATION_BYTES <= block.length; at += RESERVATION_BYTES) {
    const size = block.readBigUInt64BE(at + 8);
    if (size === 0n) return reservations;
    if (reservations.length >= limits.deviceTreeProperties) {
      throw new FdtError('NO_MEMORY', `more than ${limits.deviceTreeProperties} reservations`);
    }
    reservations.push({ address: block.readBigUInt64BE(at), size });
  }
  throw new FdtError('TRUNCATED', 'the list of reserved memory never ends');
}

/** Reads a flattened tree, whose values stay in `bytes`. A fault is an `FdtError`. */
export function readBlob(bytes: Uint8Array): DeviceTree {
  return runAtOnce(readLongBlob(bytes));
}

/** As `readBlob`, but it yields now and then. */
export function* readLongBlob(bytes: Uint8Array): Job<DeviceTree> {
  if (!isBlob(bytes)) throw new FdtError('BADMAGIC', 'not a device tree blob');
  if (bytes.length < HEADER_BYTES) throw new FdtError('TRUNCATED', 'the header is incomplete');
  const blob = asBuffer(bytes);
  const field = (name: keyof typeof header): number => blob.readUInt32BE(header[name]);

  const version = field('version');
  if (version < FIRST_VERSION || field('lastCompatibleVersion') > Math.min(version, VERSION)) {
    throw new FdtError('BADVERSION', `version ${version}, readable from ${field('lastCompatibleVersion')}`);
  }
  const totalSize = field('totalSize');
  if (totalSize > bytes.length) {
    throw new FdtError('TRUNCATED', `the header says ${totalSize} bytes, and there are ${bytes.length}`);
  }
  const block = (name: string, start: number, size = totalSize - start): Buffer => {
    if (start >= HEADER_BYTES && size >= 0 && start + size <= totalSize)
      return blob.subarray(start, start + size);
    throw new FdtError('TRUNCATED', `the ${name} block lies outside the blob`);
  };
  const reservations = readReservations(block('reservation', field('reservationsOffset')));
  const structure = block(
    'structure',
    field('structureOffset'),
    version < VERSION ? undefined : field('structureSize'),
  );
  const strings = block('strings', field('stringsOffset'), field('stringsSize'));
  return new DeviceTree(
    yield* new StructureReader(structure, strings).readRoot(),
    reservations,
    field('bootCpu'),
  );
}
