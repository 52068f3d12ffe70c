import type { Clock } from '../clock/clock.js';
import type { TreeNode } from '../fdt/node.js';
import type { Device } from '../fs/device.js';
import type { Board } from './board.js';
import { addressName, controllerName, type Placement } from './board-plan.js';
import type { ControllerKind, Driver } from './driver.js';
import type { Faults } from './faults.js';
import type { GpioBank } from './gpio/bank.js';

/** A class, as the key under which its instances are found. */
export type Kind<Model> = abstract new (...args: never[]) => Model;

/** Something that the outside world decides and a chip measures. `sim set` and `sim feed` change it. */
export interface Quantity {
  readonly name: string;
  readonly unit?: string;
  readonly min?: number;
  readonly max?: number;
  get(): number;
  set(value: number): void;
}

/** One piece of hardware on a running board: what its driver is handed, and builds the model around. */
export class Component {
  readonly node: TreeNode;
  readonly driver: Driver;
  readonly controller?: ControllerKind;
  /** A controller's number among its kind: the N of `/dev/i2c-N`. */
  readonly number: number;
  /** A chip's I2C address or SPI select. */
  readonly address?: number;
  readonly quantities: Quantity[] = [];
  /** What `sim fault` can do to it. A chip with none uses its bus's, at its address. */
  faults?: Faults;
  /** Its GPIO lines, if its node is a GPIO controller or its driver declares `lines`. */
  bank?: GpioBank;
  /** A few words on its present state for `board`, such as a bus's speed. */
  describe?: () => string;
  /** Why it could not attach. */
  problem?: string;
  readonly devicePaths: string[] = [];
  private readonly models: object[] = [];
  private readonly cleanups: (() => void)[] = [];

  constructor(
    readonly board: Board,
    /** A chip's bus, or a child bus's multiplexer. */
    readonly parent: Component | undefined,
    placement: Placement,
  ) {
    this.node = placement.node;
    this.driver = placement.driver;
    this.controller = placement.controller;
    this.number = placement.number ?? 0;
    this.address = placement.address;
  }

  /** What users call it: `i2c-0`, `can1`, `i2c-0@0x48`, `spi-0@1`, or else the name of its node. */
  get name(): string {
    if (this.controller) return controllerName(this.controller, this.number);
    if (!this.parent || this.address === undefined) return this.node.name;
    return `${this.parent.name}@${addressName(this.parent.controller, this.address)}`;
  }

  get clock(): Clock {
    return this.board.clock;
  }

  /** Makes a model known to `get`, to `above` and to `board.all`. */
  provide<Model extends object>(model: Model): Model {
    this.models.push(model);
    return model;
  }

  all<Model>(kind: Kind<Model>): Model[] {
    return this.models.filter((model): model is Model & object => model instanceof kind);
  }

  get<Model>(kind: Kind<Model>): Model | undefined {
    return this.models.find((model): model is Model & object => model instanceof kind);
  }

  /** The nearest model of a kind among the components above: how a chip finds its bus. */
  above<Model>(kind: Kind<Model>): Model | undefined {
    return this.parent?.get(kind) ?? this.parent?.above(kind);
  }

  /** Adds a node to /dev that goes when the component does. */
  addDevice(path: string, device: Device): void {
    this.board.fileSystem.addDevice(path, device);
    this.devicePaths.push(path);
  }

  /** Runs when the component is taken off the board, the latest first. */
  onRemove(cleanup: () => void): void {
    this.cleanups.push(cleanup);
  }

  /** Undoes what the driver did. To take a component off the board, use `board.remove`. */
  release(): void {
    for (const cleanup of this.cleanups.splice(0).reverse()) cleanup();
    for (const path of this.devicePaths.splice(0)) this.board.fileSystem.removeDevice(path);
    this.models.length = 0;
    this.quantities.length = 0;
  }
}
