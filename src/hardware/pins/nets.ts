import { Emitter } from '../../base/emitter.js';
import type { Drive, Level } from './level.js';
import { type Pin, type PinState, type Source, Strength } from './pin.js';

/** How often one change may lead to another before the pins count as oscillating. */
const MAX_CONSEQUENCES = 10_000;

/** The pin, and every pin that wires join to it. */
export function netOf(pin: Pin): Pin[] {
  if (pin.wires.length === 0) return [pin];
  const net = new Set([pin]);
  for (const member of net) for (const other of member.wires) net.add(other);
  return [...net];
}

export function describeEffect({ strength, level }: Source): string {
  return strength === Strength.drive ? `drives ${level}` : `pulls ${level === 1 ? 'up' : 'down'}`;
}

export function describeSource(source: Source): string {
  return `${source.strength === Strength.bias ? 'the board' : source.owner} ${describeEffect(source)}`;
}

/** The sources that decide a net's state. */
function strongestSources(net: readonly Pin[]): Source[] {
  const sources = net.flatMap((pin) => pin.sources);
  const strength = sources.reduce((strongest, source) => Math.max(strongest, source.strength), 0);
  return sources.filter((source) => source.strength === strength);
}

function stateOf(sources: readonly Source[]): PinState {
  if (sources.length === 0) return 'z';
  const [{ level, strength }] = sources;
  if (sources.every((source) => source.level === level)) return level;
  // Resistors that pull against each other do no harm, and leave the level undefined.
  return strength === Strength.drive ? 'x' : 'z';
}

/** Works out the state of each net from its sources, and tells the pins' listeners. */
export class Nets {
  /** A pin's state changed. */
  readonly changed = new Emitter<Pin>();
  /** Changes with the same round happened at once. */
  round = 0;
  /** The board is up. Until then the pins only find their first levels. */
  started = false;
  private readonly announcements: { pin: Pin; level: Level }[] = [];
  private announcing = false;

  constructor(private readonly warnings: Emitter<string>) {}

  setSource(pin: Pin, owner: string, strength: Strength, drive: Drive): void {
    const old = pin.sources.find((source) => source.owner === owner && source.strength === strength);
    if ((old?.level ?? 'z') === drive) return;
    const others = pin.sources.filter((source) => source !== old);
    pin.sources = drive === 'z' ? others : [...others, { owner, strength, level: drive }];
    this.resolve(pin);
    this.announce();
  }

  wire(a: Pin, b: Pin): void {
    if (a === b || a.wires.includes(b)) return;
    a.wires = [...a.wires, b];
    b.wires = [...b.wires, a];
    this.resolve(a);
    this.announce();
  }

  /** Removes the wires from a pin to the others given, or to all. */
  unwire(pin: Pin, others: readonly Pin[] = pin.wires): void {
    pin.wires = pin.wires.filter((other) => !others.includes(other));
    for (const other of others) other.wires = other.wires.filter((end) => end !== pin);
    for (const end of [pin, ...others]) this.resolve(end);
    this.announce();
  }

  /** Changes several pins as one write to a port does: no listener sees some changed and others not. */
  together<Result>(change: () => Result): Result {
    if (this.announcing) return change();
    this.announcing = true;
    try {
      return change();
    } finally {
      this.announcing = false;
      this.announce();
    }
  }

  private resolve(start: Pin): void {
    const net = netOf(start);
    const sources = strongestSources(net);
    const state = stateOf(sources);
    if (state === 'x' && net.some((pin) => pin.state !== 'x')) {
      this.warnings.emit(`conflict on ${start.name}: ${sources.map(describeSource).join(', ')}`);
    }
    for (const pin of net) {
      if (pin.state === state) continue;
      const levelBefore = pin.level;
      pin.state = state;
      this.changed.emit(pin);
      if (pin.level === levelBefore) continue;
      pin.hasToggled = this.started;
      this.announcements.push({ pin, level: pin.level });
    }
  }

  /** A listener may drive other pins. Their listeners run after it, so that all see changes in order. */
  private announce(): void {
    if (this.announcing) return;
    this.announcing = true;
    try {
      const limit = this.announcements.length + MAX_CONSEQUENCES;
      for (const [index, { pin, level }] of this.announcements.entries()) {
        if (index === limit)
          return this.warnings.emit(`${pin.name} oscillates: its level feeds back to itself`);
        pin.changed.emit(level);
      }
    } finally {
      this.announcements.length = 0;
      this.round++;
      this.announcing = false;
    }
  }
}
