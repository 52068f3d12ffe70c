import { Emitter } from '../../../base/emitter.js';
import { UserError } from '../../../base/errors.js';
import type { Job } from '../../../base/job.js';
import type { Device, Readiness } from '../../../fs/device.js';
import { BusError } from '../../../hardware/buses/bus-error.js';
import type { Channel } from '../../../hardware/chips/sc16is752/channel.js';
import { characterNs } from '../../../hardware/chips/sc16is752/character.js';
import type { FarEnd } from '../../../hardware/chips/sc16is752/far-end.js';
import { FIFO_BYTES, Iir } from '../../../hardware/chips/sc16is752/registers.js';
import type { Sc16is752 } from '../../../hardware/chips/sc16is752/sc16is752.js';
import type { Timeout } from '../../../kernel/status.js';
import type { Signal } from '../../../kernel/waits.js';
import type { Component } from '../../component.js';
import type { SpiBus } from '../../spi/bus.js';
import { type LineSettings, UartDriver } from './uart-driver.js';

/** The size of termios's raw input buffer. */
const BUFFER_BYTES = 256;

/** One channel as a raw terminal device. Its first use sets the chip up, and it then stays open. */
export class SerialPort implements Device {
  readonly kind = 'character';
  /** `damaged` have a parity or framing error, and `dropped` found the buffer full. */
  readonly counts = { sent: 0, received: 0, damaged: 0, dropped: 0 };
  readonly readinessChanged = new Emitter();
  path = '';
  private driver?: UartDriver;
  private readonly input: number[] = [];
  private heard?: Signal;
  private serving = false;
  private removed = false;

  constructor(
    private readonly component: Component,
    private readonly chip: Sc16is752,
    private readonly bus: SpiBus,
    private readonly index: number,
  ) {}

  get channel(): Channel {
    return this.chip.line(this.index).channel;
  }

  get farEnd(): FarEnd {
    return this.chip.line(this.index).farEnd;
  }

  get overruns(): number {
    return this.driver?.overruns ?? 0;
  }

  /** Nothing is received until the chip is set up, and a program may wait for input before it reads. */
  *openChannel(): Job {
    yield* this.use(() => {});
  }

  readiness(): Readiness {
    return { readable: this.input.length > 0, writable: true };
  }

  /** What the interrupt has fetched from the chip so far. */
  takeReceived(): number[] {
    return this.input.splice(0);
  }

  configure(settings: LineSettings): Job {
    return this.use((driver) => driver.configure(settings));
  }

  read(_offset: number, count: number): Job<Uint8Array> {
    return this.receive(count, 0);
  }

  /** Waits for the first byte. It gives none when the timeout comes first; 0 waits for ever. */
  *receive(count: number, timeoutTicks: Timeout): Job<Uint8Array> {
    for (;;) {
      yield* this.use((driver) => this.drain(driver));
      if (this.input.length > 0 || count === 0 || timeoutTicks === 'nowait')
        return Uint8Array.from(this.input.splice(0, count));
      this.heard ??= this.component.board.waits.signal(`input on ${this.path}`);
      if (!(yield* this.heard.wait(timeoutTicks))) return new Uint8Array();
    }
  }

  /** Returns when the last byte has left, as closing a terminal does. */
  *write(_offset: number, bytes: Uint8Array): Job<number> {
    for (let done = 0; ;) {
      const [taken, unsent] = yield* this.use((driver) => [
        driver.transmit(bytes.subarray(done)),
        driver.unsentCount(),
      ]);
      done += taken;
      this.counts.sent += taken;
      if (done === bytes.length && unsent === 0) return done;
      const { format, transmitting } = this.channel;
      if (!format || !transmitting) throw new BusError('EIO', 'the transmitter does not run');
      // Refilling a half-empty FIFO leaves no gap on the line.
      const characters = done < bytes.length ? FIFO_BYTES / 2 : unsent;
      yield* this.component.board.waits.sleepNs(characters * characterNs(format));
    }
  }

  /** The chip is off the board. */
  remove(): void {
    this.removed = true;
    this.heard?.notify();
  }

  private use<Result>(action: (driver: UartDriver) => Result): Job<Result> {
    return this.bus.lock.whenFree(() => {
      if (this.removed) throw new BusError('ENODEV', 'the chip was removed');
      return action((this.driver ??= this.open()));
    });
  }

  private open(): UartDriver {
    const { address: select = 0, node } = this.component;
    const { channel } = this;
    const driver = new UartDriver(
      this.bus,
      { select, speedHz: node.cell('spi-max-frequency') },
      this.index,
      channel.crystalHz,
    );
    driver.initialize();
    channel.heard.on(() => this.onHeard());
    return driver;
  }

  private onHeard(): void {
    this.heard?.notify();
    if (this.serving || this.channel.interrupt === Iir.NONE) return;
    this.serving = true;
    this.component.board.waits.spawnService('IRQS', this.serve());
  }

  /** The interrupt server's work. While the bus fails, the characters stay in the chip. */
  private *serve(): Job {
    try {
      yield* this.use((driver) => this.drain(driver));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    } finally {
      this.serving = false;
    }
  }

  private drain(driver: UartDriver): void {
    const { counts, input } = this;
    for (const { byte, errors } of driver.receive()) {
      counts.received++;
      if (errors) counts.damaged++;
      if (input.length < BUFFER_BYTES) input.push(byte);
      else counts.dropped++;
    }
    if (input.length > 0) this.readinessChanged.emit();
  }
}
