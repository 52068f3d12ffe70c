import { Emitter } from '../base/emitter.js';
import { TreeNode } from '../fdt/tree.js';
import type { Device } from '../fs/device.js';
import { Board, type BoardOptions } from '../hardware/board.js';
import type { Placement } from '../hardware/board-plan.js';
import { vectorsOf } from '../hardware/interrupt-lines.js';
import type { Model } from '../hardware/model.js';
import type { ModelTable } from '../hardware/model-table.js';
import type { Addition } from '../hardware/outside/hotplug.js';
import type { Waits } from '../kernel/waits.js';
import { Component } from './component.js';

/** What drivers need of the file system. */
export interface DeviceNodes {
  addDevice(path: string, device: Device): void;
  removeDevice(path: string): void;
}

export interface BspOptions extends Omit<BoardOptions<Component>, 'clock'> {
  readonly waits: Waits;
  readonly fileSystem: DeviceNodes;
  readonly bootargs?: string;
}

/**
 * A board with its support package: the hardware, and the drivers that run on it.
 * It lists its components and each knows its board, so the two files import each other.
 */
export class Bsp extends Board<Component> {
  readonly waits: Waits;
  readonly fileSystem: DeviceNodes;
  readonly bootargs: string;
  /** The executing thread has made a transfer, which keeps a real bus busy for this many nanoseconds. */
  readonly transferred = new Emitter<number>();

  constructor(options: BspOptions) {
    super({ ...options, clock: options.waits.clock });
    this.waits = options.waits;
    this.fileSystem = options.fileSystem;
    this.bootargs = options.bootargs ?? '';
    this.populate();
  }

  /** The older name of `models`. */
  get drivers(): ModelTable<Model<Component>> {
    return this.models;
  }

  /** The older form of `plug`. */
  add(
    parent: Component | undefined,
    { driver, ...place }: Omit<Addition<Component>, 'model'> & { readonly driver: Model<Component> },
  ): Component {
    return this.plug(parent, { ...place, model: driver });
  }

  /** Adds a component that is only software, such as an application's own bus. It is named after its path. */
  addSoftware(path: string, description: string, start: (component: Component) => void): Component {
    const name = path.slice(path.lastIndexOf('/') + 1);
    const node = new TreeNode(this.tree, this.tree.root, { name, properties: new Map(), children: [] });
    return this.plug(undefined, { node, model: { name: description, compatible: [], attach: start } });
  }

  /** The component whose node claims an address: whose registers an application has reached. */
  componentAt(address: number): Component | undefined {
    const at = BigInt(address);
    return this.components.findLast(({ node }) =>
      node.regions.some((region) => at >= region.address && at < region.address + region.size),
    );
  }

  /** An application handles this vector now, so the drivers of the controllers that raise it step aside. */
  yieldVector(vector: number): void {
    for (const component of this.components) {
      if (vectorsOf(component.node).includes(vector)) component.stopDriver();
    }
  }

  protected createUnit(parent: Component | undefined, placement: Placement<Model<Component>>): Component {
    return new Component(this, parent, placement);
  }
}
