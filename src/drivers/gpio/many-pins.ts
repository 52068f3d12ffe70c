import { limits } from '../../base/limits.js';
import type { PinFunction } from '../../hardware/gpio/port.js';
import type { Level } from '../../hardware/pins/level.js';
import type { Pin } from '../../hardware/pins/pin.js';
import type { Outcome, Status } from '../../kernel/status.js';
import { type Gpio, type PinConfiguration, satisfied } from './gpio.js';

/** The bits of a `uint32_t`. */
const MAX_PINS = 32;

export interface Group {
  readonly name: string;
  readonly inputs: readonly Pin[];
  readonly outputs: readonly Pin[];
  readonly specifics: readonly Pin[];
}

/** One write or read of a register reaches them all. */
function fitOneRegister(pins: readonly Pin[]): boolean {
  return pins.length <= MAX_PINS && pins.every((pin) => pin.bank === pins[0].bank);
}

/** The operations of RTEMS's GPIO API on several pins. Like RTEMS's, they ignore inverted logic. */
export class ManyPins {
  readonly groups = new Map<string, Group>();

  constructor(private readonly gpio: Gpio) {}

  /** Requests all of the pins or none. A failure comes with the index of the one to blame. */
  request(configurations: readonly PinConfiguration[], group?: string): { status: Status; index: number } {
    const taken = configurations.findIndex(({ pin }) => this.gpio.claimOf(pin));
    if (taken >= 0) return { status: 'RTEMS_RESOURCE_IN_USE', index: taken };
    for (const [index, configuration] of configurations.entries()) {
      const status = this.gpio.request(configuration, group);
      if (status === 'RTEMS_SUCCESSFUL') continue;
      for (const { pin } of configurations.slice(0, index)) this.gpio.withdraw(pin);
      return { status, index };
    }
    return { status: 'RTEMS_SUCCESSFUL', index: -1 };
  }

  set(pins: readonly Pin[], level: Level): Status {
    const status = this.check(pins, 'out');
    return status === 'RTEMS_SUCCESSFUL' ? this.writeBits(pins, level === 1 ? ~0 : 0) : status;
  }

  /** Bit 0 is the first pin. */
  read(pins: readonly Pin[]): Outcome<number> {
    const status = this.check(pins, 'in');
    return status === 'RTEMS_SUCCESSFUL' ? this.readBits(pins) : status;
  }

  defineGroup(name: string, configurations: readonly PinConfiguration[]): Status {
    const pinsWith = (wanted: (pinFunction: PinFunction) => boolean): Pin[] =>
      configurations.filter(({ pinFunction }) => wanted(pinFunction)).map(({ pin }) => pin);
    const inputs = pinsWith((pinFunction) => pinFunction === 'in');
    const outputs = pinsWith((pinFunction) => pinFunction === 'out');
    const specifics = pinsWith((pinFunction) => typeof pinFunction === 'number');
    if (configurations.length === 0 || ![inputs, outputs, specifics].every(fitOneRegister)) {
      return 'RTEMS_UNSATISFIED';
    }
    if (this.groups.has(name)) return 'RTEMS_RESOURCE_IN_USE';
    if (this.groups.size >= limits.simulatedSources) return 'RTEMS_NO_MEMORY';
    const { status } = this.request(configurations, name);
    if (status === 'RTEMS_SUCCESSFUL') this.groups.set(name, { name, inputs, outputs, specifics });
    return status;
  }

  writeGroup({ outputs }: Group, bits: number): Status {
    return outputs.length === 0 ? 'RTEMS_NOT_DEFINED' : this.writeBits(outputs, bits);
  }

  readGroup({ inputs }: Group): Outcome<number> {
    return inputs.length === 0 ? 'RTEMS_NOT_DEFINED' : this.readBits(inputs);
  }

  releaseGroup({ name, inputs, outputs, specifics }: Group): void {
    for (const pin of [...inputs, ...outputs, ...specifics]) this.gpio.release(pin);
    this.groups.delete(name);
  }

  private check(pins: readonly Pin[], pinFunction: PinFunction): Status {
    for (const pin of pins) {
      if (pin.bank !== pins[0].bank) return 'RTEMS_UNSATISFIED';
      if (!this.gpio.isConfigured(pin, pinFunction)) return 'RTEMS_NOT_CONFIGURED';
    }
    return satisfied(pins.length > 0 && pins.length <= MAX_PINS);
  }

  private writeBits(pins: readonly Pin[], bits: number): Status {
    const write = (pin: Pin, index: number): boolean =>
      pin.bank.port.write(pin.line, (bits >>> index) & 1 ? 1 : 0);
    return satisfied(this.gpio.board.pins.nets.together(() => pins.every(write)));
  }

  private readBits(pins: readonly Pin[]): Outcome<number> {
    let bits = 0;
    for (const [index, pin] of pins.entries()) {
      const level = pin.bank.port.read(pin.line);
      if (level === undefined) return 'RTEMS_UNSATISFIED';
      bits += level * 2 ** index;
    }
    return bits;
  }
}
