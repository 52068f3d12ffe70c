import { asBuffer } from '../base/text.js';
import type { Draft, DraftNode, Link, Place } from './draft.js';
import { FdtError } from './errors.js';
import { PHANDLE_PROPERTIES } from './link.js';
import { decodeCells, decodeStrings } from './values.js';

/** A compiled overlay has no lines to point at, so its faults are libfdt's errors. */
export function compiled(kind: 'NOTFOUND' | 'BADOVERLAY'): Place {
  return {
    fail(reason) {
      throw new FdtError(kind, reason);
    },
  };
}

/** The four bytes of an overlay that a fixup names. */
function cellAt(node: DraftNode | undefined, property: string, offset: number): Buffer {
  const value = node?.value(property);
  if (value && Number.isInteger(offset) && offset >= 0 && offset + 4 <= value.length) {
    return asBuffer(value).subarray(offset, offset + 4);
  }
  return compiled('BADOVERLAY').fail(`a fixup of ${property} points outside the overlay`);
}

/** Moves a compiled overlay's own phandles, and its uses of them, above those of the base. Gives the uses. */
export function shiftPhandles(overlay: Draft, delta: number): Buffer[] {
  const uses: Buffer[] = [];
  const shift = (cell: Buffer): void => void cell.writeUInt32BE((cell.readUInt32BE() + delta) >>> 0);
  overlay.root.walk((node) => {
    for (const name of PHANDLE_PROPERTIES) if (node.value(name)) shift(cellAt(node, name, 0));
  });
  const findUses = (fixups: DraftNode, node: DraftNode | undefined): void => {
    for (const [name, offsets] of fixups.properties) {
      for (const offset of offsets ? decodeCells(offsets.value) : []) uses.push(cellAt(node, name, offset));
    }
    for (const child of fixups.children.values()) findUses(child, node?.child(child.name));
  };
  const localFixups = overlay.root.child('__local_fixups__');
  if (localFixups) findUses(localFixups, overlay.root);
  uses.forEach(shift);
  return uses;
}

/** Turns `__fixups__`, whose entries are `LABEL = "PATH:PROPERTY:OFFSET"`, back into references. */
export function restoreLinks(overlay: Draft): void {
  for (const [label, uses] of overlay.root.child('__fixups__')?.properties ?? []) {
    for (const use of uses ? decodeStrings(uses.value) : []) {
      const [path, name, offsetText] = use.split(':');
      const [node, offset] = [overlay.find(path), Number(offsetText)];
      cellAt(node, name, offset);
      const property = node?.properties.get(name);
      const link: Link = { name: label, place: compiled('NOTFOUND'), kind: 'phandle', offset };
      if (property) (property.links ??= []).push(link);
    }
  }
}
