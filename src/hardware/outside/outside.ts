import { UserError } from '../../base/errors.js';
import { plural } from '../../base/format.js';
import { limits } from '../../base/limits.js';
import { NS_PER_MS } from '../../clock/clock.js';
import { I2cBranch } from '../buses/i2c/branch.js';
import type { FaultOptions, Faults } from '../faults.js';
import type { Drive, Level, Pull } from '../pins/level.js';
import type { PinState } from '../pins/pin.js';
import type { LabelledPin, PinName } from '../pins/pins.js';
import type { Unit } from '../unit.js';
import { Activities, type Activity, type Steps } from './activities.js';
import { findComponent, findPlace, occupant, placeName } from './addressing.js';
import { formatDuration } from './duration.js';
import { type Feed, feedSteps } from './feed.js';
import { type ChipOptions, type OpenCircuit, plugIn } from './hotplug.js';
import { type MasterMessage, OutsideI2cMaster } from './i2c-master.js';
import { findQuantity, rangeProblem } from './quantities.js';
import { bounceSteps, driveSteps, OUTSIDE, pulseSteps } from './stimuli.js';

export interface Delay {
  /** Virtual time before it starts. */
  readonly afterNs?: number;
}

export interface PulseOptions extends Delay {
  /** 1 by default, and `Infinity` until it is stopped. */
  readonly count?: number;
  /** From the start of one pulse to the start of the next: twice the width by default. */
  readonly periodNs?: number;
}

export interface BounceOptions extends Delay {
  readonly bounces?: number;
  readonly durationNs?: number;
}

/** An LED or a button. */
export interface Indicator {
  readonly name: string;
  readonly pin: string;
  /** Lit, or pressed. */
  readonly active: boolean;
}

/** A small push button bounces about this much. */
const DEFAULT_BOUNCES = 4;
const DEFAULT_BOUNCE_NS = 2 * NS_PER_MS;

function activeLevel({ activeLow }: LabelledPin): Level {
  return activeLow ? 0 : 1;
}

/**
 * Acts on a board as a hand or an instrument would. Chips and buses are named as `sim` names them:
 * `0@0x48`, `spi-0@1`, `can0`. Nothing here waits; what takes time goes on as the clock moves.
 */
export class Outside<U extends Unit = Unit> {
  readonly activities: Activities;
  private readonly feedRows = new WeakMap<Activity, number>();

  constructor(private readonly board: OpenCircuit<U>) {
    this.activities = new Activities(board.clock);
  }

  get leds(): Indicator[] {
    return this.indicators('led');
  }

  get buttons(): Indicator[] {
    return this.indicators('button');
  }

  /** What a probe shows: 0, 1, `z` for floating or `x` for a conflict. */
  probe(pin: PinName): PinState {
    return this.board.pins.get(pin).state;
  }

  drive(name: PinName, drive: Drive, { afterNs }: Delay = {}): void {
    const pin = this.board.pins.get(name);
    if (afterNs) this.activities.start(pin.name, `drive ${drive}`, driveSteps(pin, drive), afterNs);
    else pin.drive(OUTSIDE, drive);
  }

  /** Fits or removes a resistor. */
  pull(pin: PinName, pull: Pull): void {
    this.board.pins.get(pin).pull(OUTSIDE, pull);
  }

  wire(a: PinName, b: PinName): void {
    const { pins } = this.board;
    if (pins.get(a) === pins.get(b)) throw new UserError(`${a} and ${b} are the same pin`);
    pins.nets.wire(pins.get(a), pins.get(b));
  }

  /** Removes the wire between two pins, or all wires from one. */
  unwire(a: PinName, b?: PinName): void {
    const { pins } = this.board;
    const pin = pins.get(a);
    const others = pin.wires.filter((other) => b === undefined || other === pins.get(b));
    if (others.length === 0)
      throw new UserError(`no wire goes from ${a}${b === undefined ? '' : ` to ${b}`}`);
    pins.nets.unwire(pin, others);
  }

  pulse(name: PinName, level: Level, widthNs: number, options: PulseOptions = {}): Activity {
    const pin = this.board.pins.get(name);
    const { count = 1, periodNs = 2 * widthNs, afterNs } = options;
    if (!(widthNs >= 1)) throw new UserError('a pulse must have a width');
    if (!(periodNs > widthNs)) throw new UserError('the period must be longer than the pulse');
    const pulses = count === Infinity ? 'pulses' : plural(count, 'pulse');
    const every = count > 1 ? ` every ${formatDuration(periodNs)}` : '';
    const description = `${pulses} to ${level} for ${formatDuration(widthNs)}${every}`;
    return this.activities.start(
      pin.name,
      description,
      pulseSteps(pin, level, widthNs, periodNs, count),
      afterNs,
    );
  }

  /** Drives a pin to a level as a mechanical contact does. */
  bounce(name: PinName, level: Level, options: BounceOptions = {}): Activity {
    const pin = this.board.pins.get(name);
    const { bounces = DEFAULT_BOUNCES, durationNs = DEFAULT_BOUNCE_NS, afterNs } = options;
    const description = `bounce to ${level} for ${formatDuration(durationNs)}`;
    return this.activities.start(
      pin.name,
      description,
      bounceSteps(pin, level, bounces, durationNs),
      afterNs,
    );
  }

  /** Holds a button down for a time, or until `release`. */
  press(name: PinName, durationNs?: number, delay: Delay = {}): void {
    const level = activeLevel(this.button(name));
    if (durationNs === undefined) this.drive(name, level, delay);
    else this.pulse(name, level, durationNs, delay);
  }

  release(name: PinName, delay: Delay = {}): void {
    this.drive(this.button(name).pin.number, 'z', delay);
  }

  component(name: string): U {
    return findComponent(this.board, name);
  }

  get(chip: string, quantity: string): number {
    return findQuantity(this.component(chip), quantity).get();
  }

  set(chip: string, name: string, value: number): void {
    const quantity = findQuantity(this.component(chip), name);
    const problem = rangeProblem(quantity, value);
    if (problem) throw new UserError(problem);
    quantity.set(value);
  }

  /** Plays a table from `parseFeed`, in place of any that the chip is playing. */
  feed(chip: string, feed: Feed, { loop = false, afterNs }: Delay & { loop?: boolean } = {}): Activity {
    const { name } = this.component(chip);
    const quantities = feed.columns.map(({ quantity }) => quantity.name).join(', ');
    const description = `feed of ${quantities}, ${plural(feed.timesNs.length, 'row')}${loop ? ' in a loop' : ''}`;
    const others = this.activities.running.filter(({ subject }) => subject !== name);
    const rows = others.reduce((sum, other) => sum + (this.feedRows.get(other) ?? 0), feed.timesNs.length);
    if (rows > limits.feedRows)
      throw new UserError(`the feeds would have more than ${limits.feedRows} rows in all`);
    this.activities.stop(name);
    const activity = this.activities.start(name, description, feedSteps(feed, loop), afterNs);
    this.feedRows.set(activity, feed.timesNs.length);
    return activity;
  }

  /** A transfer by another master, for a caller that waits through its steps. */
  i2cMaster(bus: string, messages: readonly MasterMessage[]): OutsideI2cMaster {
    const branch = this.component(bus).get(I2cBranch);
    if (!branch) throw new UserError(`${bus} is not an I2C bus`);
    return new OutsideI2cMaster(branch.wire, messages);
  }

  /** The same, as the clock moves. A failure becomes one of the board's warnings. */
  i2cTransfer(bus: string, messages: readonly MasterMessage[], { afterNs }: Delay = {}): OutsideI2cMaster {
    const master = this.i2cMaster(bus, messages);
    const { name } = this.component(bus);
    const { warnings } = this.board;
    function* steps(): Steps {
      try {
        yield* master.steps();
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        warnings.emit(`another master on ${name}: ${error.message}`);
      }
    }
    this.activities.start(name, `transfer of ${plural(messages.length, 'message')}`, steps(), afterNs);
    return master;
  }

  /** Stops the pulses on a pin or the feed of a chip, or all of them. */
  stop(subject?: PinName): void {
    const name =
      subject === undefined
        ? undefined
        : (this.board.pins.find(subject) ?? this.component(`${subject}`)).name;
    this.activities.stop(name);
  }

  addChip(place: string, compatible: string, options: ChipOptions = {}): U {
    return plugIn(this.board, findPlace(this.board, place), compatible, options);
  }

  removeChip(name: string): void {
    const chip = this.component(name);
    if (chip.address === undefined) throw new UserError(`${chip.name} is not a chip on a bus`);
    this.activities.stop(chip.name);
    this.board.remove(chip);
  }

  /** Makes a bus, or one address on it, fail. */
  fault(target: string, kind: string, options: FaultOptions = {}): void {
    const { faults, address } = this.faultsAt(target, kind);
    faults.inject(kind, { address, ...options });
  }

  /** Clears one kind of fault at a target, or all there, or all on the board. */
  clearFaults(target?: string, kind?: string): void {
    if (target === undefined) return this.board.components.forEach(({ faults }) => faults?.clear());
    const { faults, address } = this.faultsAt(target, kind);
    faults.clear(kind, address);
    if (kind === undefined) occupant(findPlace(this.board, target))?.faults?.clear();
  }

  /** The kinds of fault that a target can have, each with a line of help. */
  faultKinds(target: string): Readonly<Record<string, string>> {
    return {
      ...this.faultsAt(target).faults.kinds,
      ...occupant(findPlace(this.board, target))?.faults?.kinds,
    };
  }

  /** A chip's own faults, if it has this kind, and otherwise its bus's at its address. */
  private faultsAt(target: string, kind?: string): { faults: Faults; address?: number } {
    const place = findPlace(this.board, target);
    const own = occupant(place)?.faults;
    if (own && kind !== undefined && Object.hasOwn(own.kinds, kind)) return { faults: own };
    if (!place.component.faults) throw new UserError(`${placeName(place)} has no faults to inject`);
    return { faults: place.component.faults, address: place.address };
  }

  private indicators(role: LabelledPin['role']): Indicator[] {
    return this.board.pins.labelled
      .filter((label) => label.role === role)
      .map((label) => ({
        name: label.name,
        pin: label.pin.name,
        active: label.pin.state === activeLevel(label),
      }));
  }

  private button(name: PinName): LabelledPin {
    const pin = this.board.pins.get(name);
    const button = this.board.pins.labelled.find((label) => label.role === 'button' && label.pin === pin);
    if (!button) throw new UserError(`${name} is not a button of this board; drive the pin instead`);
    return button;
  }
}
