import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { type Draft, type DraftNode, type DraftProperty, Effort } from './draft.js';
import { DeviceTree } from './tree.js';
import { decodeCells, encodeCell, encodeString } from './values.js';

export const PHANDLE_PROPERTIES = ['phandle', 'linux,phandle'];

/** The property that gives a node its phandle. `phandle = <&self>` only asks for one. */
function phandleProperty(node: DraftNode): DraftProperty | undefined {
  const property = node.properties.get('phandle') ?? node.properties.get('linux,phandle');
  return property?.links ? undefined : property;
}

export function phandleOf(node: DraftNode): number | undefined {
  const property = phandleProperty(node);
  return property && decodeCells(property.value)[0];
}

/** Fills in references, giving out phandles in dtc's order so that both make the same tree. */
class Linker {
  private readonly taken = new Map<number, DraftNode>();
  private nextPhandle = 1;
  private pathBytes = 0;

  constructor(private readonly draft: Draft) {}

  *run(): Job {
    const { root } = this.draft;
    const nodes: DraftNode[] = [];
    root.walk((node) => nodes.push(node));
    const effort = new Effort();
    for (const node of nodes) {
      if (effort.isDueAfter(node)) yield;
      this.claimPhandle(node);
    }
    for (const node of nodes) {
      if (effort.isDueAfter(node)) yield;
      node.properties.forEach((property, name) => {
        if (property?.links) node.properties.set(name, { value: this.resolve(property) });
      });
    }
    root.walk((node) => node.omitIfUnreferenced && node.delete());
  }

  private claimPhandle(node: DraftNode): void {
    const property = phandleProperty(node);
    if (!property) return;
    const [phandle] = decodeCells(property.value);
    const owner = this.taken.get(phandle);
    if (owner) property.place?.fail(`phandle ${phandle} already belongs to ${owner.path}`);
    if (property.value.length !== 4 || phandle === 0 || phandle === 0xffffffff) {
      property.place?.fail('a phandle is one cell, from 1 to 0xfffffffe');
    }
    this.taken.set(phandle, node);
  }

  private phandleFor(node: DraftNode): number {
    const phandle = phandleOf(node);
    if (phandle !== undefined) return phandle;
    while (this.taken.has(this.nextPhandle)) this.nextPhandle++;
    node.properties.set('phandle', { value: encodeCell(this.nextPhandle) });
    return this.nextPhandle++;
  }

  private resolve({ value, links = [] }: DraftProperty): Uint8Array {
    const pieces: Uint8Array[] = [];
    let copied = 0;
    for (const link of links) {
      const node = this.draft.require(link);
      node.omitIfUnreferenced = false;
      if (link.kind === 'phandle') {
        value.set(encodeCell(this.phandleFor(node)), link.offset);
        continue;
      }
      const path = encodeString(node.path);
      this.pathBytes += path.length;
      if (this.pathBytes > limits.deviceTreeBytes)
        link.place.fail(`the tree is over ${limits.deviceTreeBytes} bytes`);
      pieces.push(value.subarray(copied, link.offset), path);
      copied = link.offset;
    }
    return pieces.length === 0 ? value : Buffer.concat([...pieces, value.subarray(copied)]);
  }
}

/** As in dtc, the first processor listed is the one that boots. */
function firstCpu({ root }: Draft): number {
  const [cpu] = root.child('cpus')?.children.values() ?? [];
  const reg = cpu?.value('reg');
  return reg?.length === 4 ? decodeCells(reg)[0] : 0;
}

/** Resolves a draft's references and makes it a tree. */
export function* linkTree(draft: Draft, bootCpu = firstCpu(draft)): Job<DeviceTree> {
  yield* new Linker(draft).run();
  const labels = draft.labelPaths();
  return new DeviceTree(yield* draft.root.toData(), draft.reservations, bootCpu, labels);
}
