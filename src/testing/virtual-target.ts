import { UserError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { NS_PER_MS } from '../clock/clock.js';
import type { BspOutside as Outside } from '../drivers/plugin-types.js';
import type { FileContext } from '../fs/file-context.js';
import type { FaultOptions } from '../hardware/faults.js';
import type { Drive, PinState } from '../hardware/pins/pin.js';
import type { PinName } from '../hardware/pins/pins.js';
import { checkSpelling, type TargetOptions } from '../system/options.js';
import { startSystem, type System } from '../system/system.js';
import type { LogLine } from '../target/log.js';
import type { Machine } from '../target/machine.js';
import { type ClockMode, parseClockMode } from '../target/pacer.js';
import { CanPort } from '../transports/can/port.js';
import type { Address } from '../transports/listener.js';
import { openPorts, type PortOptions, type Ports } from '../transports/ports.js';
import { openLocalSession } from './local-session.js';
import type { Session, SessionOptions } from './session.js';

export interface TargetClock {
  mode: ClockMode;
  /** Since boot. */
  readonly ticks: number;
  readonly nowMs: number;
  /** Moves time on, in any mode, and resolves when the tasks have done all that was due. */
  tick(ticks?: number): Promise<void>;
  advance(ms: number): Promise<void>;
}

export interface TargetPins {
  /** 0, 1, `z` for floating or `x` for a conflict. */
  get(pin: PinName): PinState;
  /** Drives a pin from outside, or lets go of it with `z`. */
  drive(pin: PinName, drive: Drive): void;
  wire(a: PinName, b: PinName): void;
}

/** A chip is named by its bus and address, as in `0@0x48`. */
export interface TargetSensors {
  get(chip: string, quantity: string): number;
  set(chip: string, quantity: string, value: number): void;
}

/** A place is a bus, a chip or a CAN controller, and the kinds are those of `sim fault`. */
export interface TargetFaults {
  inject(place: string, kind: string, options?: FaultOptions): void;
  clear(place?: string, kind?: string): void;
}

/** The target's files, as root sees them. */
export interface TargetFiles {
  read(path: string): Promise<Uint8Array>;
  readText(path: string): Promise<string>;
  write(path: string, data: string | Uint8Array): Promise<void>;
  list(directory: string): Promise<string[]>;
  exists(path: string): Promise<boolean>;
  mkdir(path: string): Promise<void>;
}

/** The telnet address, and the port of each other service that was asked for. */
export type OpenPorts = Address & Pick<PortOptions, 'rawPort' | 'socketcand' | 'slcan'>;

function checkAmount(name: string, amount: number, valid: (amount: number) => boolean): void {
  if (!valid(amount) || amount < 0) throw new UserError(`cannot move time on by ${amount} ${name}`);
}

function clockOf(machine: Machine): TargetClock {
  const { pacer } = machine;
  return {
    get mode() {
      return pacer.mode;
    },
    set mode(mode) {
      machine.enter(() => (pacer.mode = parseClockMode(mode)));
    },
    get ticks() {
      return machine.enter(() => machine.target.kernel.ticks);
    },
    get nowMs() {
      return machine.enter(() => machine.target.clock.nowNs / NS_PER_MS);
    },
    async tick(ticks = 1) {
      checkAmount('ticks', ticks, Number.isSafeInteger);
      await machine.call(() => pacer.tick(ticks));
    },
    async advance(ms) {
      checkAmount('ms', ms, Number.isFinite);
      await machine.call(() => pacer.advance(Math.round(ms * NS_PER_MS)));
    },
  };
}

function filesOf(machine: Machine): TargetFiles {
  const run = <Result>(job: (files: FileContext) => Job<Result>): Promise<Result> =>
    machine.call(function* ({ fileSystem }) {
      const files = fileSystem.context();
      try {
        return yield* job(files);
      } finally {
        files.release();
      }
    });
  const call = <Result>(action: (files: FileContext) => Result): Promise<Result> =>
    run(function* (files) {
      return action(files);
    });
  return {
    read: (path) => run((files) => files.readFile(path)),
    readText: (path) => run((files) => files.readText(path)),
    write: (path, data) => run((files) => files.writeFile(path, data)),
    list: (directory) => call((files) => files.list(directory).sort()),
    exists: (path) => call((files) => files.exists(path)),
    mkdir: (path) => call((files) => files.mkdir(path)),
  };
}

/** A target in this process, as a test holds it. */
export class VirtualTarget {
  readonly clock: TargetClock;
  readonly files: TargetFiles;
  readonly pins: TargetPins = {
    get: (pin) => this.outside((outside) => outside.probe(pin)),
    drive: (pin, drive) => this.outside((outside) => outside.drive(pin, drive)),
    wire: (a, b) => this.outside((outside) => outside.wire(a, b)),
  };
  readonly sensors: TargetSensors = {
    get: (chip, quantity) => this.outside((outside) => outside.get(chip, quantity)),
    set: (chip, quantity, value) => this.outside((outside) => outside.set(chip, quantity, value)),
  };
  readonly faults: TargetFaults = {
    inject: (place, kind, options) => this.outside((outside) => outside.fault(place, kind, options)),
    clear: (place, kind) => this.outside((outside) => outside.clearFaults(place, kind)),
  };
  private readonly canPorts = new Map<string | undefined, CanPort>();
  private readonly ports: Ports[] = [];

  constructor(private readonly system: System) {
    this.clock = clockOf(system.machine);
    this.files = filesOf(system.machine);
  }

  /** What tasks and interrupt handlers have printed. */
  get log(): LogLine[] {
    return [...this.system.machine.target.log.lines];
  }

  /** Opens a shell, with no socket between. */
  async session(options?: SessionOptions): Promise<Session> {
    return (await openLocalSession(this.system, options)).session;
  }

  /** Acts on the board with all that `sim` can do: pulses, bounce, buttons, adding and removing chips. */
  outside<Result>(act: (outside: Outside) => Result): Result {
    const { machine } = this.system;
    if (!machine.isOpen) throw new UserError('the target is closed');
    return machine.enter(() => act(machine.target.board.outside));
  }

  /** The test's own node on a controller's bus, the first by default. It receives from this call on. */
  can(controller?: string): CanPort {
    const port = this.canPorts.get(controller) ?? new CanPort(this.system.machine, { controller });
    this.canPorts.set(controller, port);
    return port;
  }

  /** Opens the telnet port, on a free number unless one is given, and any other way in that is named. */
  async listen(options: PortOptions = {}): Promise<OpenPorts> {
    const ports = await openPorts(this.system, { ...options, port: options.port ?? 0 });
    this.ports.push(ports);
    const { telnet, raw, socketcand, slcan } = ports.listeners;
    const { host, port } = telnet as Address;
    return { host, port, rawPort: raw?.port, socketcand: socketcand?.port, slcan: slcan?.port };
  }

  /** Resolves once nothing more can happen without input or the wall clock. */
  idle(): Promise<void> {
    return this.system.machine.idle();
  }

  /** Boots again, which ends every session. */
  reset(): Promise<void> {
    this.system.machine.reset();
    return this.idle();
  }

  /** Ends every session and closes every port and file, so that nothing keeps Node alive. */
  async close(): Promise<void> {
    for (const port of this.canPorts.values()) port.close();
    this.canPorts.clear();
    this.system.machine.close();
    await Promise.all(this.ports.map((ports) => ports.close()));
  }
}

/** Boots a target in this process. Its clock is `fast` unless the options say otherwise. */
export async function boot(options: TargetOptions = {}): Promise<VirtualTarget> {
  checkSpelling(options);
  return new VirtualTarget(await startSystem(options));
}
