import type { Emitter } from '../base/emitter.js';
import type { NonVolatileStore } from '../base/store.js';
import type { Clock } from '../clock/clock.js';
import type { DeviceTree, TreeNode } from '../fdt/tree.js';
import { addressName, controllerName, type Placement } from './board-plan.js';
import type { Faults } from './faults.js';
import type { GpioBank } from './gpio/bank.js';
import type { InterruptLines } from './interrupt-lines.js';
import type { MemoryMap } from './memory/memory-map.js';
import type { ControllerKind, ModelInfo } from './model-info.js';
import type { Pins } from './pins/pins.js';
import type { Waveform } from './waveform/waveform.js';

/** A class, as the key under which its instances are found. */
export type Kind<Instance> = abstract new (...args: never[]) => Instance;

/** Something that the outside world decides and a chip measures. `sim set` and `sim feed` change it. */
export interface Quantity {
  readonly name: string;
  readonly unit?: string;
  readonly min?: number;
  readonly max?: number;
  get(): number;
  set(value: number): void;
}

/** One decoded transfer or frame. */
export interface Traffic {
  readonly timeNs: number;
  /** The name of the bus's unit: `i2c-0`, `spi-0`, `can0`. */
  readonly bus: string;
  /** The other controllers that see it, as on a CAN bus. */
  readonly alsoOn?: readonly string[];
  readonly text: string;
}

/** All that a model sees of the board around it. */
export interface Circuit<U extends Unit = Unit> {
  readonly tree: DeviceTree;
  readonly clock: Clock;
  readonly store: NonVolatileStore;
  readonly memory: MemoryMap;
  readonly interrupts: InterruptLines;
  readonly pins: Pins;
  readonly waveform: Waveform;
  readonly traffic: Emitter<Traffic>;
  /** Trouble that no call returns, such as two outputs that drive against each other. */
  readonly warnings: Emitter<string>;
  /** Parents before their children. */
  readonly components: U[];
  /** The first that passes. Models use it at boot, where copying the list would show. */
  find(test: (unit: U) => unknown): U | undefined;
  /** Every object of a kind that has been provided: `board.all(SpiWire)`. */
  all<Instance>(kind: Kind<Instance>): Instance[];
}

/** One piece of hardware on a running board: what a model's `attach` is handed, and builds on. */
export class Unit {
  readonly node: TreeNode;
  readonly model: ModelInfo;
  readonly controller?: ControllerKind;
  /** A controller's number among its kind: the N of `/dev/i2c-N`. */
  readonly number: number;
  /** A chip's I2C address or SPI select. */
  readonly address?: number;
  readonly quantities: Quantity[] = [];
  /** What `sim fault` can do to it. A chip with none uses its bus's, at its address. */
  faults?: Faults;
  /** Its GPIO lines, if its node is a GPIO controller or its model declares `lines`. */
  bank?: GpioBank;
  /** A few words on its present state for `board`, such as a bus's speed. */
  describe?: () => string;
  /** Why it could not attach. */
  problem?: string;
  private readonly provided: object[] = [];
  private readonly cleanups: (() => void)[] = [];

  constructor(
    readonly board: Circuit,
    /** A chip's bus, or a child bus's multiplexer. */
    readonly parent: Unit | undefined,
    placement: Placement,
  ) {
    this.node = placement.node;
    this.model = placement.model;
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

  /** Whether the software on the board calls it that, as it does with a path in /dev. */
  isKnownAs(_name: string): boolean {
    return false;
  }

  get clock(): Clock {
    return this.board.clock;
  }

  /** Makes an object known to `get`, to `above` and to `board.all`. */
  provide<Instance extends object>(instance: Instance): Instance {
    this.provided.push(instance);
    return instance;
  }

  all<Instance>(kind: Kind<Instance>): Instance[] {
    return this.provided.filter((item): item is Instance & object => item instanceof kind);
  }

  get<Instance>(kind: Kind<Instance>): Instance | undefined {
    return this.provided.find((item): item is Instance & object => item instanceof kind);
  }

  /** As `get`, for what its model is known to provide. */
  need<Instance>(kind: Kind<Instance>): Instance {
    const found = this.get(kind);
    if (!found) throw new Error(`${this.name} has no ${kind.name}`);
    return found;
  }

  /** The nearest object of a kind among the units above: how a chip finds its bus. */
  above<Instance>(kind: Kind<Instance>): Instance | undefined {
    return this.parent?.get(kind) ?? this.parent?.above(kind);
  }

  /** Runs when the unit is taken off the board, the latest first. */
  onRemove(cleanup: () => void): void {
    this.cleanups.push(cleanup);
  }

  /** Undoes what `attach` did. To take a unit off the board, use `board.remove`. */
  release(): void {
    for (const cleanup of this.cleanups.splice(0).reverse()) cleanup();
    this.provided.length = 0;
    this.quantities.length = 0;
  }
}
