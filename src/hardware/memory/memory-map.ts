import { Emitter } from '../../base/emitter.js';
import { UserError } from '../../base/errors.js';
import { hex32 } from '../../base/format.js';
import type { Job } from '../../base/job.js';
import { limits } from '../../base/limits.js';
import { SparseBytes } from '../../base/sparse-bytes.js';
import { asBuffer } from '../../base/text.js';
import type { DeviceTree, TreeNode } from '../../fdt/tree.js';
import { isMappedDevice } from '../recognise.js';
import { registerName, UnmodelledAccesses, type UnmodelledBlock } from './unmodelled.js';

export type AccessWidth = 1 | 2 | 4;

/** A controller's answer to a range of addresses. Values are unsigned, and the processor is little-endian. */
export interface MemoryRegion {
  readonly name: string;
  read(offset: number, width: AccessWidth): number;
  write(offset: number, width: AccessWidth, value: number): void;
  /** An application's load or store has reached it. A model may then keep a real bus's pace. */
  usedByApplication?: boolean;
  /** The name of what is at this offset, if the model leaves it out. */
  unmodelledAt?(offset: number): string | undefined;
}

export interface Span {
  readonly base: number;
  readonly size: number;
}

export interface Mapping extends Span {
  readonly region: MemoryRegion;
  /** What backs a range that `mapBytes` has mapped. */
  readonly bytes?: Uint8Array;
}

/** Addresses that a node of the tree claims. */
export interface Window extends Span {
  readonly node: TreeNode;
}

/** How much a long operation does before it yields. */
const CHUNK_BYTES = 16 * 1024;

function windowsOf(tree: DeviceTree): Window[] {
  return tree.nodes
    .flatMap((node) =>
      node.regions.map(({ address, size }) => ({ base: Number(address), size: Number(size), node })),
    )
    .filter(({ base, size }) => size > 0 && Number.isSafeInteger(base + size))
    .sort((a, b) => a.base - b.base);
}

/** Joins sorted spans that touch or overlap. */
function joined(spans: readonly Span[]): Span[] {
  const result: { base: number; size: number }[] = [];
  for (const { base, size } of spans) {
    const last = result.at(-1);
    if (last && base <= last.base + last.size) last.size = Math.max(last.size, base + size - last.base);
    else result.push({ base, size });
  }
  return result;
}

/** Whole words where they fit, as `memcpy` does, so that a register sees one access. */
function forEachAccess(
  address: number,
  count: number,
  access: (at: number, width: AccessWidth) => void,
): void {
  for (let at = 0; at < count;) {
    const width = (address + at) % 4 === 0 && count - at >= 4 ? 4 : 1;
    access(at, width);
    at += width;
  }
}

/** The processor's address space. Every `reg` of the tree is plain storage, unless a controller is mapped there. */
export class MemoryMap {
  readonly mapped = new Emitter<Mapping>();
  /** A line for the log, at the first single access to each register that has no model. */
  readonly unmodelled = new UnmodelledAccesses();
  private readonly blockLists: (() => readonly UnmodelledBlock[])[] = [];
  private readonly storage = new SparseBytes();
  private controllers: Mapping[] = [];
  private treeWindows?: readonly Window[];
  private answering?: readonly Span[];

  constructor(private readonly tree: DeviceTree) {}

  get mappings(): readonly Mapping[] {
    return this.controllers;
  }

  /** In order of address. */
  get windows(): readonly Window[] {
    return (this.treeWindows ??= windowsOf(this.tree));
  }

  /** Puts a controller over whatever is at these addresses. */
  map(base: number, size: number, region: MemoryRegion): void {
    this.add({ base, size, region });
  }

  /** Makes a chip's other controllers plain storage, and names their registers. The list is read when needed. */
  addUnmodelled(blocks: () => readonly UnmodelledBlock[]): void {
    this.blockLists.push(blocks);
    this.answering = undefined;
  }

  /** Puts the caller's own bytes, not a copy, over whatever is at these addresses. The result takes them away. */
  mapBytes(base: number, bytes: Uint8Array, name: string): () => void {
    const buffer = asBuffer(bytes);
    const region: MemoryRegion = {
      name,
      read: (offset, width) => buffer.readUIntLE(offset, width),
      write: (offset, width, value) => void buffer.writeUIntLE(value, offset, width),
    };
    const mapping = { base, size: bytes.length, region, bytes };
    this.add(mapping);
    return () => {
      this.controllers = this.controllers.filter((other) => other !== mapping);
      this.answering = undefined;
    };
  }

  /** How many bytes from `address` on are mapped without a gap. */
  extentAt(address: number): number {
    const spans = (this.answering ??= joined(
      [...this.windows, ...this.controllers, ...this.unmodelledBlocks].sort((a, b) => a.base - b.base),
    ));
    let [low, high] = [0, spans.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (spans[middle].base <= address) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? 0 : Math.max(0, spans[low - 1].base + spans[low - 1].size - address);
  }

  /** Fails, naming the first address that is not mapped. */
  check(address: number, count: number): void {
    const extent = this.extentAt(address);
    if (extent < count) throw new UserError(`nothing is mapped at ${hex32(address + extent)}`);
  }

  noteApplicationAt(address: number): void {
    const mapping = this.controllerIn(address, 1);
    if (mapping) mapping.region.usedByApplication = true;
  }

  read(address: number, width: AccessWidth): number {
    const mapping = this.answererOf(address, width);
    this.noteAccess(address, mapping);
    if (mapping) return mapping.region.read(address - mapping.base, width);
    return asBuffer(this.readBytes(address, width)).readUIntLE(0, width);
  }

  write(address: number, width: AccessWidth, value: number): void {
    const unsigned = (value << (32 - 8 * width)) >>> (32 - 8 * width);
    const mapping = this.answererOf(address, width);
    this.noteAccess(address, mapping);
    if (mapping) return mapping.region.write(address - mapping.base, width, unsigned);
    const bytes = Buffer.alloc(width);
    bytes.writeUIntLE(unsigned, 0, width);
    this.writeBytes(address, bytes);
  }

  readBytes(address: number, count: number): Uint8Array {
    this.check(address, count);
    if (!this.controllerIn(address, count)) return this.storage.read(address, count);
    const bytes = Buffer.alloc(count);
    this.forEachRun(address, count, (at, length, mapping) => {
      const offset = at - (mapping?.base ?? 0);
      const run = bytes.subarray(at - address, at - address + length);
      if (!mapping) run.set(this.storage.read(at, length));
      else if (mapping.bytes) run.set(mapping.bytes.subarray(offset, offset + length));
      else {
        forEachAccess(at, length, (done, width) =>
          run.writeUIntLE(mapping.region.read(offset + done, width), done, width),
        );
      }
    });
    return bytes;
  }

  writeBytes(address: number, bytes: Uint8Array): void {
    this.check(address, bytes.length);
    this.forEachRun(address, bytes.length, (at, length, mapping) => {
      const offset = at - (mapping?.base ?? 0);
      const run = asBuffer(bytes).subarray(at - address, at - address + length);
      if (!mapping) this.store(at, run);
      else if (mapping.bytes) mapping.bytes.set(run, offset);
      else {
        forEachAccess(at, length, (done, width) =>
          mapping.region.write(offset + done, width, run.readUIntLE(done, width)),
        );
      }
    });
  }

  /** Changes nothing unless the whole range is mapped. */
  *fill(address: number, count: number, byte: number): Job {
    this.check(address, count);
    const chunk = new Uint8Array(Math.min(count, CHUNK_BYTES)).fill(byte);
    for (let done = 0; done < count;) {
      if (done > 0) yield;
      // Aligned chunks cover whole pages of the storage, which zeros then give back.
      const length = Math.min(count - done, CHUNK_BYTES - ((address + done) % CHUNK_BYTES));
      this.writeBytes(address + done, chunk.subarray(0, length));
      done += length;
    }
  }

  /** The ranges may overlap. Changes nothing unless both are wholly mapped. */
  *move(destination: number, source: number, count: number): Job {
    this.check(source, count);
    this.check(destination, count);
    for (let done = 0; done < count; done += CHUNK_BYTES) {
      if (done > 0) yield;
      const length = Math.min(CHUNK_BYTES, count - done);
      const at = destination > source ? count - done - length : done;
      this.writeBytes(destination + at, this.readBytes(source + at, length));
    }
  }

  private get unmodelledBlocks(): UnmodelledBlock[] {
    return this.blockLists.flatMap((list) => list());
  }

  private noteAccess(address: number, mapping: Mapping | undefined): void {
    if (!this.unmodelled.isNew(address)) return;
    const name = mapping
      ? mapping.region.unmodelledAt?.(address - mapping.base)
      : this.storedRegisterAt(address);
    const effect = mapping ? 'it reads 0 and ignores writes' : 'it only keeps what is written';
    if (name) this.unmodelled.report(address, name, effect);
  }

  /** The name of plain storage that stands for a register, and not for memory. */
  private storedRegisterAt(address: number): string | undefined {
    const holds = ({ base, size }: Span): boolean => address >= base && address < base + size;
    const window = this.windows.findLast(holds);
    if (window && !isMappedDevice(window.node)) return undefined;
    const block = this.unmodelledBlocks.find(holds);
    if (block) return `${block.name} ${registerName(block.registers, address - block.base)}`;
    const isMemory =
      window?.node.has('device_type') || /ram|memory|display|flash/.test(window?.node.baseName ?? '');
    return window && !isMemory ? `${window.node.name} ${registerName('', address - window.base)}` : undefined;
  }

  /** Zeros take no room on the host. */
  private store(address: number, bytes: Uint8Array): void {
    if (bytes.every((byte) => byte === 0)) return this.storage.erase(address, bytes.length);
    if (this.storage.heldBytes > limits.touchedMemoryBytes) {
      throw new UserError(`at most ${limits.touchedMemoryBytes} bytes of memory can hold anything but zeros`);
    }
    this.storage.write(address, bytes);
  }

  private controllerIn(address: number, count: number): Mapping | undefined {
    return this.controllers.findLast(
      ({ base, size }) => size > 0 && address < base + size && base < address + count,
    );
  }

  private add(mapping: Mapping): void {
    this.controllers.push(mapping);
    this.answering = undefined;
    this.mapped.emit(mapping);
  }

  /** The mapping that takes one access whole. A controller takes any that starts in it. */
  private answererOf(address: number, width: AccessWidth): Mapping | undefined {
    const mapping = this.controllerIn(address, 1);
    if (!mapping?.bytes) return mapping;
    const fits = address + width <= mapping.base + mapping.size;
    return fits && this.controllerIn(address, width) === mapping ? mapping : undefined;
  }

  /** Splits a range, in order of address, into runs that each have one mapping or none. */
  private forEachRun(
    address: number,
    count: number,
    visit: (at: number, length: number, mapping?: Mapping) => void,
  ): void {
    if (count <= 0) return;
    const mapping = this.controllerIn(address, count);
    if (!mapping) return visit(address, count);
    const start = Math.max(address, mapping.base);
    const end = Math.min(address + count, mapping.base + mapping.size);
    this.forEachRun(address, start - address, visit);
    visit(start, end - start, mapping);
    this.forEachRun(end, address + count - end, visit);
  }
}
