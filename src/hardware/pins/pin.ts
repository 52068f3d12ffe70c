import type { Drive, Level, Pull } from './level.js';
import { Emitter } from '../../base/emitter.js';
import type { GpioBank } from '../gpio/bank.js';
import type { Nets } from './nets.js';

export type { Drive, Level, Pull };

/** What a probe shows, in a waveform's letters: `z` is floating and `x` a conflict. */
export type PinState = Level | 'z' | 'x';

/** A stronger source wins over a weaker one, with no conflict. */
export const Strength = { bias: 1, pull: 2, drive: 3 } as const;
export type Strength = (typeof Strength)[keyof typeof Strength];

export interface Source {
  /** Who it is, as a report of a conflict names it: `PA23`, `i2c-0@0x48`, `outside`. */
  readonly owner: string;
  readonly strength: Strength;
  readonly level: Level;
}

const PULL_LEVELS: Readonly<Record<Pull, Drive>> = { up: 1, down: 0, none: 'z' };

const STATE_WORDS: Readonly<Record<PinState, string>> = { 0: '0', 1: '1', z: 'floating', x: 'conflict' };

export function describeState(state: PinState): string {
  return STATE_WORDS[state];
}

export function opposite(level: Level): Level {
  return level === 1 ? 0 : 1;
}

/**
 * A point that several things can drive. Pins that are wired together are one net, with one state.
 * A pin, its bank and the nets each hand out the others, so those three files import one another.
 */
export class Pin {
  /** The level changed. */
  readonly changed = new Emitter<Level>();
  /** Only `Nets` writes the fields below. */
  state: PinState = 'z';
  /** Its level has changed since the board came up, for a controller that starts to look only later. */
  hasToggled = false;
  sources: readonly Source[] = [];
  wires: readonly Pin[] = [];

  constructor(
    private readonly nets: Nets,
    readonly bank: GpioBank,
    readonly line: number,
  ) {}

  get name(): string {
    return this.bank.pinName(this.line);
  }

  /** The number that RTEMS's GPIO API knows it by. */
  get number(): number {
    return this.bank.layout.firstPin + this.line;
  }

  /** What an input reads. A floating net reads 0, and in a conflict the low side wins. */
  get level(): Level {
    return this.state === 1 ? 1 : 0;
  }

  /** Replaces what `owner` drove before. */
  drive(owner: string, drive: Drive): void {
    this.nets.setSource(this, owner, Strength.drive, drive);
  }

  pull(owner: string, pull: Pull): void {
    this.nets.setSource(this, owner, Strength.pull, PULL_LEVELS[pull]);
  }

  /** A resistor that the tree only implies, as at a button or an interrupt line. Any `pull` overrides it. */
  bias(owner: string, pull: Pull): void {
    this.nets.setSource(this, owner, Strength.bias, PULL_LEVELS[pull]);
  }
}
