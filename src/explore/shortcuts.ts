// Booting a board's chips and wiping its RAM take longer than a short run does. A search saves most of both.
// A failure is always run again without these shortcuts, so they can accuse nobody.
import { canCalls } from '../app/api/can/own-chip.js';
import { groups as driverGroups } from '../app/api/drivers/index.js';
import { groups as shellGroups } from '../app/api/shell/index.js';
import type { Program } from '../app/program.js';
import { type RecycledInstance, recycleInstancesOf } from '../app/recycling.js';
import { asBuffer } from '../base/text.js';
import { DeviceTree, type NodeData, type TreeNode } from '../fdt/tree.js';
import type { Kernel } from '../kernel/kernel.js';

/** Covers the gaps that aligned blocks leave. */
const SLACK_BYTES = 16 * 1024;
const DEVICE_PATH = /\/dev(?!\/(console|null|zero)\0)/;

/** Registers need no call, but a run that reaches one on a board without them fails. */
function mayUseDevices({ image }: Program): boolean {
  const names = new Set(
    [...driverGroups, ...shellGroups, canCalls].flatMap(({ calls }) => calls.map(({ name }) => name)),
  );
  return (
    image.imports.some(({ name }) => names.has(name)) ||
    DEVICE_PATH.test(asBuffer(image.data).toString('latin1'))
  );
}

function onlyMemory(node: TreeNode): NodeData[] {
  const children = node.children.flatMap(onlyMemory);
  const isKept = children.length > 0 || !node.parent || node.string('device_type') === 'memory';
  return isKept ? [{ name: node.name, properties: node.properties, children }] : [];
}

export class Shortcuts {
  /** The board without its devices, if nothing has a use for them. */
  readonly bareTree: DeviceTree | undefined;
  private readonly instance: RecycledInstance;
  private readonly allBytes: number;
  private usedBytes = 0;

  constructor(
    private readonly program: Program,
    tree: DeviceTree,
    runsAlone: boolean,
  ) {
    const { image, module } = program;
    this.bareTree =
      runsAlone && !mayUseDevices(program) ? new DeviceTree(onlyMemory(tree.root)[0]) : undefined;
    this.instance = recycleInstancesOf(module);
    this.allBytes = image.ramOffset + image.ram.bytes;
  }

  beforeRun(isQuick: boolean): void {
    this.instance.bytesToWipe = isQuick ? Math.min(this.usedBytes, this.allBytes) : this.allBytes;
  }

  /** The heap is the last thing in the RAM, and fills from its start. */
  afterRun({ heap }: Kernel): void {
    const { ram, ramOffset } = this.program.image;
    const { lifetimeAllocatedBytes } = heap.statistics;
    this.usedBytes = Math.max(
      this.usedBytes,
      ramOffset + heap.start - ram.base + lifetimeAllocatedBytes + SLACK_BYTES,
    );
  }
}
