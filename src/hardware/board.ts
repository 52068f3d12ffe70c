import { Emitter } from '../base/emitter.js';
import { UserError } from '../base/errors.js';
import type { NonVolatileStore } from '../base/store.js';
import type { Clock } from '../clock/clock.js';
import type { DeviceTree } from '../fdt/tree.js';
import type { Device } from '../fs/device.js';
import type { Waits } from '../kernel/waits.js';
import { type BoardPlan, type Placement, planBoard } from './board-plan.js';
import { Component, type Kind } from './component.js';
import type { ControllerKind, Driver } from './driver.js';
import { DriverTable } from './driver-table.js';
import { InterruptLines } from './interrupt-lines.js';
import { MemoryMap } from './memory/memory-map.js';
import { Outside } from './outside/outside.js';
import { Pins } from './pins/pins.js';
import { RegisterBlock } from './registers/register-block.js';
import { tracePins } from './waveform/pin-trace.js';
import { Waveform, type WaveSink } from './waveform/waveform.js';

/** What a board needs of the file system. */
export interface DeviceNodes {
  addDevice(path: string, device: Device): void;
  removeDevice(path: string): void;
}

export interface BoardOptions {
  readonly tree: DeviceTree;
  readonly waits: Waits;
  readonly fileSystem: DeviceNodes;
  readonly store: NonVolatileStore;
  readonly bootargs?: string;
  /** Rows from plug-ins. They come before the built-in ones. */
  readonly extraDrivers?: readonly Driver[];
  /** Where the waveform goes. It outlives a reset, so its owner closes it. */
  readonly waveSink?: WaveSink;
}

/** One decoded transfer or frame. */
export interface Traffic {
  readonly timeNs: number;
  /** The name of the bus's component: `i2c-0`, `spi-0`, `can0`. */
  readonly bus: string;
  /** The other controllers that see it, as on a CAN bus. */
  readonly alsoOn?: readonly string[];
  readonly text: string;
}

/** The hardware that a device tree describes. */
export class Board {
  readonly tree: DeviceTree;
  readonly waits: Waits;
  readonly clock: Clock;
  readonly fileSystem: DeviceNodes;
  readonly store: NonVolatileStore;
  readonly bootargs: string;
  readonly drivers: DriverTable;
  readonly memory: MemoryMap;
  readonly waveform: Waveform;
  readonly pins: Pins;
  readonly interrupts = new InterruptLines();
  readonly traffic = new Emitter<Traffic>();
  /** Trouble that no call returns, such as two outputs that drive against each other. */
  readonly warnings = new Emitter<string>();
  private readonly attached = new Set<Component>();
  private readonly plan: BoardPlan;
  private outsideWorld?: Outside;
  private readonly numbers: Partial<Record<ControllerKind, Set<number>>> = {};

  constructor(options: BoardOptions) {
    this.tree = options.tree;
    this.waits = options.waits;
    this.clock = options.waits.clock;
    this.fileSystem = options.fileSystem;
    this.store = options.store;
    this.bootargs = options.bootargs ?? '';
    this.drivers = DriverTable.with(options.extraDrivers);
    this.plan = planBoard(this.tree, this.drivers);
    this.memory = new MemoryMap(this.tree);
    this.memory.mapped.on(({ region }) => region instanceof RegisterBlock && region.connect(this.interrupts));
    this.waveform = new Waveform(this.clock, options.waveSink);
    this.pins = new Pins(this, this.plan.banks);

    const components = new Map<Placement | undefined, Component>();
    for (const placement of this.plan.placements) {
      const parent = components.get(placement.parent);
      const component = new Component(this, parent, placement);
      components.set(placement, component);
      component.problem = parent?.problem && `${parent.name} is not attached`;
      try {
        this.attach(component);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        component.problem = error.message;
      }
    }
    this.pins.nets.started = true;
    tracePins(this.waveform, this.pins, this.clock);
  }

  /** What a hand or an instrument can do to the board. */
  get outside(): Outside {
    return (this.outsideWorld ??= new Outside(this));
  }

  /** Parents before their children. */
  get components(): Component[] {
    return [...this.attached];
  }

  /** The first that passes. Drivers use it at boot, where copying the list would show. */
  find(test: (component: Component) => unknown): Component | undefined {
    for (const component of this.attached) if (test(component)) return component;
    return undefined;
  }

  /** Every model of a kind that a driver has provided: `board.all(I2cBus)`. */
  all<Model>(kind: Kind<Model>): Model[] {
    return this.components.flatMap((component) => component.all(kind));
  }

  /** Adds hardware that the tree does not have: a chip plugged in, or a multiplexer's child bus. */
  add(parent: Component | undefined, placement: Omit<Placement, 'parent' | 'number'>): Component {
    const { node, driver, controller } = placement;
    const number = controller && this.claimNumber(controller);
    const component = new Component(this, parent, { ...placement, number });
    if (driver.lines) this.pins.addBank(node, driver, number ?? this.claimNumber('gpio'));
    try {
      this.attach(component);
    } catch (error) {
      this.remove(component);
      throw error;
    }
    return component;
  }

  /** Takes a component off the board, with everything behind it. */
  remove(component: Component): void {
    if (!this.attached.delete(component)) return;
    for (const child of this.components) if (child.parent === component) this.remove(child);
    component.release();
    if (component.controller) this.numbersInUse(component.controller).delete(component.number);
    if (component.bank) {
      this.numbersInUse('gpio').delete(component.bank.number);
      this.pins.removeBank(component.bank);
    }
  }

  /** Stops the outside world, and ends this board's part of the waveform. */
  close(): void {
    this.outsideWorld?.stop();
    this.waveform.finish();
  }

  private attach(component: Component): void {
    this.attached.add(component);
    component.bank = this.pins.bankOf(component.node);
    if (component.problem) return;
    try {
      component.driver.attach?.(component);
    } catch (error) {
      component.release();
      throw error;
    }
  }

  private numbersInUse(kind: ControllerKind): Set<number> {
    return (this.numbers[kind] ??= new Set(this.plan.numbers[kind]));
  }

  private claimNumber(kind: ControllerKind): number {
    const inUse = this.numbersInUse(kind);
    let number = 0;
    while (inUse.has(number)) number++;
    inUse.add(number);
    return number;
  }
}
