import type { Job } from '../../base/job.js';
import { limits } from '../../base/limits.js';
import type { PinFunction } from '../../hardware/gpio/port.js';
import { type Trigger, TRIGGERS, triggers } from '../../hardware/gpio/trigger.js';
import type { Level, Pull } from '../../hardware/pins/level.js';
import { opposite, type Pin } from '../../hardware/pins/pin.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { Outcome, Status } from '../../kernel/status.js';
import type { Bsp } from '../bsp.js';
import {
  type InterruptConfiguration,
  InterruptContext,
  type MakeHandler,
  PinInterrupt,
} from './interrupts.js';

/** `rtems_gpio_pin_conf`. */
export interface PinConfiguration {
  readonly pin: Pin;
  readonly pinFunction: PinFunction;
  readonly pull?: Pull;
  /** An output's first level on the pin, whether or not its logic is inverted. */
  readonly high?: boolean;
  readonly invert?: boolean;
  readonly openDrain?: boolean;
  readonly interrupt?: InterruptConfiguration;
  /** The application's own name for the pin. */
  readonly name?: string;
}

/** What the API remembers of a requested pin. */
export interface Claim {
  readonly configuration: PinConfiguration;
  readonly group?: string;
  interrupt?: PinInterrupt;
}

export function satisfied(done: boolean): Status {
  return done ? 'RTEMS_SUCCESSFUL' : 'RTEMS_UNSATISFIED';
}

/** RTEMS's GPIO API, over every bank of a board. */
export class Gpio {
  private readonly claims = new Map<Pin, Claim>();
  private readonly interruptContext: InterruptContext;
  private readonly interruptServer: InterruptContext;

  constructor(
    readonly board: Bsp,
    private readonly kernel: Kernel,
  ) {
    this.interruptContext = new InterruptContext(kernel, board.warnings, false);
    this.interruptServer = new InterruptContext(kernel, board.warnings, true);
    board.pins.bankRemoved.on((bank) => bank.touchedPins.forEach((pin) => this.release(pin)));
  }

  get interrupts(): PinInterrupt[] {
    return [...this.claims.values()].flatMap(({ interrupt }) => interrupt ?? []);
  }

  /** Handlers have work to do that a real processor would finish before anything else went on. */
  get inInterrupt(): boolean {
    return this.interruptContext.busy || this.interruptServer.busy;
  }

  claimOf(pin: Pin): Claim | undefined {
    return this.claims.get(pin);
  }

  /** Whether a pin was requested for this function, and on its own: a group's pins answer only as a group. */
  isConfigured(pin: Pin, pinFunction: PinFunction): boolean {
    const claim = this.claims.get(pin);
    return claim?.configuration.pinFunction === pinFunction && claim.group === undefined;
  }

  /** Unlike RTEMS, it leaves the pin free when a later step fails. */
  request(configuration: PinConfiguration, group?: string): Status {
    const { pin, pinFunction, high = false, openDrain = false, name } = configuration;
    const { pins } = this.board;
    if (this.claims.has(pin)) return 'RTEMS_RESOURCE_IN_USE';
    if (name !== undefined && (pins.find(name) ?? pin) !== pin) return 'RTEMS_INVALID_NAME';
    const { port } = pin.bank;
    const selected = pins.nets.together(
      () =>
        port.setOpenDrain(pin.line, openDrain) &&
        (pinFunction !== 'out' || port.write(pin.line, high ? 1 : 0)) &&
        port.select(pin.line, pinFunction) &&
        port.setPull(pin.line, configuration.pull ?? 'none'),
    );
    if (!selected) return 'RTEMS_UNSATISFIED';
    this.claims.set(pin, { configuration, group });
    if (name !== undefined) pins.aliases.set(name, pin);
    const status = this.configureInterrupt(configuration);
    if (status !== 'RTEMS_SUCCESSFUL') this.withdraw(pin);
    return status;
  }

  /** As in RTEMS, only the pull and the interrupt can change. */
  update(configuration: PinConfiguration): Status {
    const { pin, pull = 'none' } = configuration;
    if (!this.claims.has(pin)) return 'RTEMS_NOT_CONFIGURED';
    if (!pin.bank.port.setPull(pin.line, pull)) return 'RTEMS_UNSATISFIED';
    this.disableInterrupt(pin);
    return this.configureInterrupt(configuration);
  }

  /** As in RTEMS, the hardware stays as it is: an output goes on driving. */
  release(pin: Pin): void {
    this.disableInterrupt(pin);
    const name = this.claims.get(pin)?.configuration.name;
    if (name !== undefined) this.board.pins.aliases.delete(name);
    this.claims.delete(pin);
  }

  /** Takes back a request that cannot be completed, so that it leaves no output driving. */
  withdraw(pin: Pin): void {
    this.release(pin);
    pin.bank.port.select(pin.line, 'in');
    pin.bank.port.setPull(pin.line, 'none');
  }

  setPull(pin: Pin, pull: Pull): Status {
    return satisfied(pin.bank.port.setPull(pin.line, pull));
  }

  set(pin: Pin, value: Level): Status {
    if (!this.isConfigured(pin, 'out')) return 'RTEMS_NOT_CONFIGURED';
    return satisfied(pin.bank.port.write(pin.line, this.applyLogic(pin, value)));
  }

  /** RTEMS reads only inputs. Reading an output back is how one sees an open-drain line. */
  get(pin: Pin): Outcome<Level> {
    if (!this.isConfigured(pin, 'in') && !this.isConfigured(pin, 'out')) return 'RTEMS_NOT_CONFIGURED';
    const level = pin.bank.port.read(pin.line);
    return level === undefined ? 'RTEMS_UNSATISFIED' : this.applyLogic(pin, level);
  }

  /** Waits for an edge or a level of the value that `get` gives. */
  *wait(pin: Pin, trigger: Trigger, timeoutTicks: number): Job<Status> {
    const value = this.get(pin);
    if (typeof value === 'string') return value;
    const { isLevel } = TRIGGERS[trigger];
    if (isLevel && triggers(trigger, value)) return 'RTEMS_SUCCESSFUL';
    const awaited = trigger === 'both' ? 'an edge' : `a ${trigger} ${isLevel ? 'level' : 'edge'}`;
    const signal = this.kernel.signal(`${awaited} on ${pin.name}`);
    const stopWatching = pin.bank.port.watch(pin.line, (level) => {
      if (triggers(trigger, this.applyLogic(pin, level))) signal.notify();
    });
    try {
      return (yield* signal.wait(timeoutTicks)) ? 'RTEMS_SUCCESSFUL' : 'RTEMS_TIMEOUT';
    } finally {
      stopWatching();
    }
  }

  enableInterrupt(pin: Pin, configuration: InterruptConfiguration): Status {
    const claim = this.claims.get(pin);
    if (!claim || !this.isConfigured(pin, 'in')) return 'RTEMS_NOT_CONFIGURED';
    const context = configuration.threaded ? this.interruptServer : this.interruptContext;
    // A bank has one interrupt vector, which is either threaded or not.
    const clashes = this.interrupts.some((other) => other.pin.bank === pin.bank && other.context !== context);
    if (clashes || claim.interrupt) return 'RTEMS_RESOURCE_IN_USE';
    claim.interrupt = new PinInterrupt(this.kernel, context, pin, configuration);
    return 'RTEMS_SUCCESSFUL';
  }

  disableInterrupt(pin: Pin): Status {
    const claim = this.claims.get(pin);
    if (!claim?.interrupt) return 'RTEMS_NOT_CONFIGURED';
    claim.interrupt.disable();
    claim.interrupt = undefined;
    return 'RTEMS_SUCCESSFUL';
  }

  installHandler(pin: Pin, makeHandler: MakeHandler): Status {
    const interrupt = this.claims.get(pin)?.interrupt;
    if (!interrupt) return 'RTEMS_NOT_CONFIGURED';
    if (!interrupt.shared) return 'RTEMS_TOO_MANY';
    if (interrupt.handlers.length >= limits.simulatedSources) return 'RTEMS_NO_MEMORY';
    interrupt.handlers = [...interrupt.handlers, makeHandler()];
    return 'RTEMS_SUCCESSFUL';
  }

  /** As in RTEMS, a pin's last handler goes whatever is named, and the interrupt with it. */
  removeHandler(pin: Pin, name: string): Status {
    const interrupt = this.claims.get(pin)?.interrupt;
    if (!interrupt || interrupt.handlers.length === 1) return this.disableInterrupt(pin);
    const index = interrupt.handlers.findIndex((handler) => handler.name === name);
    interrupt.handlers[index]?.release?.();
    interrupt.handlers = interrupt.handlers.filter((_, other) => other !== index);
    return 'RTEMS_SUCCESSFUL';
  }

  debounce(pin: Pin, ticks: number): Status {
    const interrupt = this.claims.get(pin)?.interrupt;
    if (!interrupt) return 'RTEMS_NOT_CONFIGURED';
    interrupt.debounceTicks = ticks;
    return 'RTEMS_SUCCESSFUL';
  }

  /** Within a configuration, RTEMS reports every failure of the interrupt as RTEMS_UNSATISFIED. */
  private configureInterrupt({ pin, interrupt }: PinConfiguration): Status {
    return satisfied(!interrupt || this.enableInterrupt(pin, interrupt) === 'RTEMS_SUCCESSFUL');
  }

  private applyLogic(pin: Pin, level: Level): Level {
    return this.claims.get(pin)?.configuration.invert ? opposite(level) : level;
  }
}
