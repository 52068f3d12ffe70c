import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { Draft, type DraftNode, Effort, type Target } from './draft.js';
import { compiled, restoreLinks, shiftPhandles } from './fixups.js';
import { linkTree, PHANDLE_PROPERTIES, phandleOf } from './link.js';
import type { DeviceTree, TreeNode } from './tree.js';
import { decodeCells, decodeStrings, encodeString } from './values.js';

/** Copies a tree into a form that can change. Fixups change values in place, so an overlay's are copied too. */
export function* toDraft(tree: DeviceTree, role: 'base' | 'overlay'): Job<Draft> {
  const draft = new Draft();
  const effort = new Effort();
  function* copy(from: TreeNode, to: DraftNode): Job {
    from.properties.forEach((value, name) =>
      to.properties.set(name, { value: role === 'base' ? value : new Uint8Array(value) }),
    );
    if (effort.isDueAfter(from)) yield;
    for (const child of from.children) yield* copy(child, to.open(child.name));
  }
  yield* copy(tree.root, draft.root);
  draft.plugin = true;
  for (const reservation of tree.reservations) draft.reservations.push(reservation);
  for (const [label, path] of tree.labels) {
    const node = path.startsWith('/') && draft.find(path);
    if (!node) continue;
    draft.addLabel(label, node);
    if (effort.isDueAfter(node)) yield;
  }
  return draft;
}

class OverlayMerger {
  private readonly effort = new Effort();
  /** By the phandles of the base, and of the overlay as its nodes arrive. */
  private readonly byPhandle = new Map<number | undefined, DraftNode>();

  constructor(
    private readonly base: DeviceTree,
    private readonly draft: Draft,
  ) {
    this.draft.root.walk((node) => this.byPhandle.set(phandleOf(node), node));
  }

  *apply(overlay: Draft): Job<DeviceTree> {
    yield;
    const highestPhandle = this.base.nodes.reduce((highest, node) => Math.max(highest, node.phandle ?? 0), 0);
    const localUses = shiftPhandles(overlay, highestPhandle);
    restoreLinks(overlay);
    yield* this.mergeRoot(overlay);
    for (const { target, content } of overlay.fragments)
      yield* this.merge(content, this.requireInBase(target));
    for (const cell of localUses) {
      const node = this.byPhandle.get(cell.readUInt32BE());
      cell.writeUInt32BE((node && phandleOf(node)) ?? cell.readUInt32BE());
    }
    return yield* linkTree(this.draft, this.base.bootCpu);
  }

  /** `fragment@N` nodes go to their targets. Other nodes at the root are added to the base's root. */
  private *mergeRoot({ root, plugin }: Draft): Job {
    if (!plugin) root.properties.forEach((property, name) => this.draft.root.properties.set(name, property));
    for (const node of root.children.values()) {
      const content = node.child('__overlay__');
      if (content) yield* this.merge(content, this.targetOf(node));
      else if (!/^(__\w+__|fragment@.*)$/.test(node.name))
        yield* this.merge(node, this.draft.root.open(node.name));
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

  /** An alias often names another bus than the label of the same name, so it is only suggested. */
  private requireInBase(target: Target): DraftNode {
    const { name, place } = target;
    if (this.draft.find(name) || name.includes('/')) return this.draft.require(target);
    const aliased = this.base.aliases.get(name);
    const cause = this.base.labels.size > 0 ? '' : ' (the board has no labels; compile it with dtc -@)';
    return place.fail(
      `no node has the label ${name}${cause}${aliased ? `; the alias ${name} is &{${aliased.path}}` : ''}`,
    );
  }

  private *merge(from: DraftNode, to: DraftNode): Job {
    if (this.effort.isDueAfter(from)) yield;
    if (from.deleted) {
      to.delete();
      this.draft.root.deleted = false;
      return;
    }
    if (to.depth > limits.deviceTreeDepth) {
      compiled('BADOVERLAY').fail(`nodes are nested more than ${limits.deviceTreeDepth} deep`);
    }
    // A node keeps the phandle that it has, because the base refers to it by that.
    const kept = phandleOf(to) === undefined ? [] : PHANDLE_PROPERTIES;
    from.properties.forEach((property, name) => kept.includes(name) || to.properties.set(name, property));
    this.byPhandle.set(phandleOf(from), to);
    for (const label of from.labels ?? []) {
      this.draft.find(label)?.labels?.delete(label);
      this.draft.addLabel(label, to);
      this.draft.root.child('__symbols__')?.properties.set(label, { value: encodeString(to.path) });
    }
    for (const child of from.children.values()) yield* this.merge(child, to.open(child.name));
  }
}

/** A new tree with the overlay's changes. The overlay is used up. */
export function* applyOverlay(base: DeviceTree, overlay: Draft): Job<DeviceTree> {
  return yield* new OverlayMerger(base, yield* toDraft(base, 'base')).apply(overlay);
}
