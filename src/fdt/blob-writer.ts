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
import type { DeviceTree, TreeNode } from './tree.js';

interface Layout {
  /** The offset of each property name in the strings block. */
  readonly names: ReadonlyMap<string, number>;
  readonly stringsSize: number;
  readonly structureSize: number;
}

function measure(tree: DeviceTree): Layout {
  const names = new Map<string, number>();
  let stringsSize = 0;
  let structureSize = 4;
  for (const node of tree.nodes) {
    structureSize += 8 + alignToCell(node.name.length + 1);
    for (const [name, value] of node.properties) {
      structureSize += 12 + alignToCell(value.length);
      if (names.has(name)) continue;
      names.set(name, stringsSize);
      stringsSize += name.length + 1;
    }
  }
  return { names, stringsSize, structureSize };
}

/** Flattens a tree as a version 17 blob. */
export function writeBlob(tree: DeviceTree): Uint8Array {
  const { names, stringsSize, structureSize } = measure(tree);
  const structureOffset = HEADER_BYTES + RESERVATION_BYTES * (tree.reservations.length + 1);
  const stringsOffset = structureOffset + structureSize;
  const blob = Buffer.alloc(stringsOffset + stringsSize);

  const fields: Record<keyof typeof header, number> = {
    magic: MAGIC,
    totalSize: blob.length,
    structureOffset,
    stringsOffset,
    reservationsOffset: HEADER_BYTES,
    version: VERSION,
    lastCompatibleVersion: FIRST_VERSION,
    bootCpu: tree.bootCpu,
    stringsSize,
    structureSize,
  };
  for (const [name, value] of Object.entries(fields))
    blob.writeUInt32BE(value, header[name as keyof typeof header]);

  let offset = HEADER_BYTES;
  for (const { address, size } of tree.reservations) {
    offset = blob.writeBigUInt64BE(size, blob.writeBigUInt64BE(address, offset));
  }

  offset = structureOffset;
  const writeCells = (...cells: number[]): void =>
    cells.forEach((cell) => (offset = blob.writeUInt32BE(cell, offset)));
  const writeNode = (node: TreeNode): void => {
    writeCells(tags.beginNode);
    offset = alignToCell(offset + blob.write(node.name, offset, 'latin1') + 1);
    for (const [name, value] of node.properties) {
      writeCells(tags.property, value.length, names.get(name) as number);
      blob.set(value, offset);
      offset = alignToCell(offset + value.length);
    }
    node.children.forEach(writeNode);
    writeCells(tags.endNode);
  };
  writeNode(tree.root);
  writeCells(tags.end);

  for (const [name, nameOffset] of names) blob.write(name, stringsOffset + nameOffset, 'latin1');
  return blob;
}
