import { Emitter } from '../base/emitter.js';
import { UserError } from '../base/errors.js';
import type { NonVolatileStore } from '../base/store.js';
import type { Clock } from '../clock/clock.js';
import type { DeviceTree } from '../fdt/tree.js';
import { type BoardPlan, type Placement, planBoard } from './board-plan.js';
import { InterruptLines } from './interrupt-lines.js';
import { MemoryMap } from './memory/memory-map.js';
import type { Model } from './model.js';
import type { ControllerKind } from './model-info.js';
import type { ModelTable } from './model-table.js';
import type { Addition, OpenCircuit } from './outside/hotplug.js';
import { Outside } from './outside/outside.js';
import { Pins } from './pins/pins.js';
import { RegisterBlock } from './registers/register-block.js';
import type { Kind, Traffic, Unit } from './unit.js';
import { tracePins } from './waveform/pin-trace.js';
import type { WaveSink } from './waveform/sink.js';
import { Waveform } from './waveform/waveform.js';

export interface BoardOptions<U extends Unit> {
  readonly tree: DeviceTree;
  readonly clock: Clock;
  readonly store: NonVolatileStore;
  readonly models: ModelTable<Model<U>>;
  /** Where the waveform goes. It outlives a reset, so its owner closes it. */
  readonly waveSink?: WaveSink;
}

/** The hardware that a device tree describes. A subclass says what its units are, and then calls `populate`. */
export abstract class Board<U extends Unit = Unit> implements OpenCircuit<U> {
  readonly tree: DeviceTree;
  readonly clock: Clock;
  readonly store: NonVolatileStore;
  readonly models: ModelTable<Model<U>>;
  readonly memory: MemoryMap;
  readonly waveform: Waveform;
  readonly pins: Pins;
  readonly interrupts = new InterruptLines();
  readonly traffic = new Emitter<Traffic>();
  readonly warnings = new Emitter<string>();
  private readonly attached = new Set<U>();
  private readonly plan: BoardPlan<Model<U>>;
  private outsideWorld?: Outside<U>;
  private readonly numbers: Partial<Record<ControllerKind, Set<number>>> = {};

  constructor(options: BoardOptions<U>) {
    this.tree = options.tree;
    this.clock = options.clock;
    this.store = options.store;
    this.models = options.models;
    this.plan = planBoard(this.tree, this.models);
    this.memory = new MemoryMap(this.tree);
    this.memory.unmodelled.on((line) => this.warnings.emit(line));
    this.memory.mapped.on(({ region }) => region instanceof RegisterBlock && region.connect(this.interrupts));
    this.waveform = new Waveform(this.clock, options.waveSink);
    this.pins = new Pins(this, this.plan.banks);
  }

  /** What a hand or an instrument can do to the board. */
  get outside(): Outside<U> {
    return (this.outsideWorld ??= new Outside(this));
  }

  get components(): U[] {
    return [...this.attached];
  }

  find(test: (unit: U) => unknown): U | undefined {
    for (const unit of this.attached) if (test(unit)) return unit;
    return undefined;
  }

  all<Instance>(kind: Kind<Instance>): Instance[] {
    return this.components.flatMap((unit) => unit.all(kind));
  }

  plug(parent: U | undefined, addition: Addition<U>): U {
    const { node, model, controller } = addition;
    const number = controller && this.claimNumber(controller);
    const unit = this.createUnit(parent, { ...addition, number });
    if (model.lines) this.pins.addBank(node, model, number ?? this.claimNumber('gpio'));
    try {
      this.attach(unit, model);
    } catch (error) {
      this.remove(unit);
      throw error;
    }
    return unit;
  }

  remove(unit: U): void {
    if (!this.attached.delete(unit)) return;
    for (const child of this.components) if (child.parent === unit) this.remove(child);
    unit.release();
    if (unit.controller) this.numbersInUse(unit.controller).delete(unit.number);
    if (unit.bank) {
      this.numbersInUse('gpio').delete(unit.bank.number);
      this.pins.removeBank(unit.bank);
    }
  }

  /** Stops the outside world, and ends this board's part of the waveform. */
  close(): void {
    this.outsideWorld?.stop();
    this.waveform.finish();
  }

  protected abstract createUnit(parent: U | undefined, placement: Placement<Model<U>>): U;

  /** Builds the model of every node. One that cannot be built stays, with its `problem`. */
  protected populate(): void {
    const units = new Map<Placement | undefined, U>();
    for (const placement of this.plan.placements) {
      const parent = units.get(placement.parent);
      const unit = this.createUnit(parent, placement);
      units.set(placement, unit);
      unit.problem = parent?.problem && `${parent.name} is not attached`;
      try {
        this.attach(unit, placement.model);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        unit.problem = error.message;
      }
    }
    this.pins.nets.started = true;
    tracePins(this.waveform, this.pins, this.clock);
  }

  private attach(unit: U, model: Model<U>): void {
    this.attached.add(unit);
    unit.bank = this.pins.bankOf(unit.node);
    if (unit.problem) return;
    try {
      model.attach?.(unit);
    } catch (error) {
      unit.release();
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
