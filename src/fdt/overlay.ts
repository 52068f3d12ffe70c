import { limits } from '../base/limits.js';
import { asBuffer } from '../base/text.js';
import { Draft, type DraftNode, type Fragment, type Link, type Place } from './draft.js';
import { FdtError } from './errors.js';
import { linkTree, PHANDLE_PROPERTIES, phandleOf } from './link.js';
import type { TreeNode } from './node.js';
import type { DeviceTree } from './tree.js';
import { decodeCells, decodeStrings, encodeString } from './values.js';

/** A compiled overlay has no lines to point at, so its faults are libfdt's errors. */
function compiled(kind: 'NOTFOUND' | 'BADOVERLAY'): Place {
  return {
    fail(reason) {
      throw new FdtError(kind, reason);
    },
  };
}

/** Copies a tree into a form that can change. */
export function toDraft(tree: DeviceTree): Draft {
  const draft = new Draft();
  const copy = (from: TreeNode, to: DraftNode): void => {
    from.properties.forEach((value, name) => to.properties.set(name, { value: new Uint8Array(value) }));
    for (const child of from.children) copy(child, to.open(child.name));
  };
  copy(tree.root, draft.root);
  draft.plugin = true;
  for (const reservation of tree.reservations) draft.reservations.push(reservation);
  for (const [label, path] of tree.labels) {
    const node = path.startsWith('/') && draft.find(path);
    if (node) draft.addLabel(label, node);
  }
  return draft;
}

/** The four bytes of an overlay that a fixup names. */
function cellAt(node: DraftNode | undefined, property: string, offset: number): Buffer {
  const value = node?.value(property);
  if (value && Number.isInteger(offset) && offset >= 0 && offset + 4 <= value.length) {
    return asBuffer(value).subarray(offset, offset + 4);
  }
  return compiled('BADOVERLAY').fail(`a fixup of ${property} points outside the overlay`);
}

/** Moves a compiled overlay's own phandles, and its uses of them, above those of the base. */
function shiftPhandles(overlay: Draft, delta: number): void {
  const shift = (cell: Buffer): void => void cell.writeUInt32BE((cell.readUInt32BE() + delta) >>> 0);
  overlay.root.walk((node) => {
    for (const name of PHANDLE_PROPERTIES) if (node.value(name)) shift(cellAt(node, name, 0));
  });
  const shiftUses = (fixups: DraftNode, node: DraftNode | undefined): void => {
    for (const [name, offsets] of fixups.properties) {
      for (const offset of offsets ? decodeCells(offsets.value) : []) shift(cellAt(node, name, offset));
    }
    for (const child of fixups.children.values()) shiftUses(child, node?.child(child.name));
  };
  const localFixups = overlay.root.child('__local_fixups__');
  if (localFixups) shiftUses(localFixups, overlay.root);
}

/** Turns `__fixups__`, whose entries are `LABEL = "PATH:PROPERTY:OFFSET"`, back into references. */
function restoreLinks(overlay: Draft): void {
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

class OverlayMerger {
  private readonly draft: Draft;

  private readonly byPhandle = new Map<number | undefined, DraftNode>();

  constructor(private readonly base: DeviceTree) {
    this.draft = toDraft(base);
    this.draft.root.walk((node) => this.byPhandle.set(phandleOf(node), node));
  }

  apply(overlay: Draft): DeviceTree {
    shiftPhandles(
      overlay,
      this.base.nodes.reduce((highest, node) => Math.max(highest, node.phandle ?? 0), 0),
    );
    restoreLinks(overlay);
    this.mergeRoot(overlay);
    for (const fragment of overlay.fragments) this.mergeFragment(fragment);
    return linkTree(this.draft, this.base.bootCpu);
  }

  /** `fragment@N` nodes go to their targets. Other nodes at the root are added to the base's root. */
  private mergeRoot({ root, plugin }: Draft): void {
    if (!plugin) root.properties.forEach((property, name) => this.draft.root.properties.set(name, property));
    for (const node of root.children.values()) {
      const content = node.child('__overlay__');
      if (content) this.merge(content, this.targetOf(node));
      else if (!/^(__\w+__|fragment@.*)$/.test(node.name)) this.merge(node, this.draft.root.open(node.name));
    }
  }

  private targetOf(fragment: DraftNode): DraftNode {
    const target = fragment.properties.get('target');
    const path = fragment.properties.get('target-path');
    const place = (target ?? path)?.place ?? compiled('NOTFOUND');
    const link = (target ?? path)?.links?.[0];
    if (link) return this.requireInBase(link);
    if (target) {
      const [phandle = 0] = decodeCells(target.value);
      return this.byPhandle.get(phandle) ?? place.fail(`no node has the phandle ${phandle}`);
    }
    if (!path) return compiled('BADOVERLAY').fail(`${fragment.name} has no target or target-path`);
    const [name = ''] = decodeStrings(path.value);
    return this.draft.find(this.base.find(name)?.path ?? name) ?? place.fail(`no node has the path ${name}`);
  }

  private mergeFragment({ target, content }: Fragment): void {
    this.merge(content, this.requireInBase(target));
  }

  /** An alias often names another bus than the label of the same name, so it is only suggested. */
  private requireInBase(target: Fragment['target']): DraftNode {
    const { name, place } = target;
    if (this.draft.find(name) || name.includes('/')) return this.draft.require(target);
    const aliased = this.base.aliases.get(name);
    const cause = this.base.labels.size > 0 ? '' : ' (the board has no labels; compile it with dtc -@)';
    return place.fail(
      `no node has the label ${name}${cause}${aliased ? `; the alias ${name} is &{${aliased.path}}` : ''}`,
    );
  }

  private merge(from: DraftNode, to: DraftNode): void {
    if (from.deleted) return to.delete();
    if (to.depth > limits.deviceTreeDepth) {
      compiled('BADOVERLAY').fail(`nodes are nested more than ${limits.deviceTreeDepth} deep`);
    }
    from.properties.forEach((property, name) => to.properties.set(name, property));
    this.byPhandle.set(phandleOf(to), to);
    for (const label of from.labels ?? []) {
      this.draft.addLabel(label, to);
      this.draft.root.child('__symbols__')?.properties.set(label, { value: encodeString(to.path) });
    }
    for (const child of from.children.values()) this.merge(child, to.open(child.name));
  }
}

/** A new tree with the overlay's changes. The overlay is used up. */
export function applyOverlay(base: DeviceTree, overlay: Draft): DeviceTree {
  return new OverlayMerger(base).apply(overlay);
}
