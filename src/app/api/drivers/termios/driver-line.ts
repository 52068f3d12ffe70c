// The line under a terminal whose driver is the application's.
import { Emitter } from '../../../../base/emitter.js';
import type { Job } from '../../../../base/job.js';
import type { Signal } from '../../../../kernel/waits.js';
import type { Application } from '../../../application.js';
import { withScratch } from '../support.js';
import type { TtyDriver } from './driver.js';
import type { Line, Patience } from './line.js';
import type { Settings } from './settings.js';
import { Transmitter } from './transmitter.js';
import { bufferSizes } from './tty.js';

export class DriverLine implements Line {
  readonly transmitter: Transmitter;
  readonly changed = new Emitter();
  private readonly input: number[] = [];
  private readonly capacity: number;
  private readonly arrival: Signal;
  /** Until the first `tcsetattr`, RTEMS heeds no XOFF, and a read from a driver with interrupts does not wait. */
  private isConfigured = false;

  constructor(
    private readonly app: Application,
    private readonly tty: number,
    private readonly settings: Settings,
    private readonly driver: TtyDriver,
  ) {
    const { input, output } = app.part(bufferSizes);
    this.capacity = input - 1;
    this.transmitter = new Transmitter(app, driver, output);
    this.arrival = app.kernel.signal('input from a terminal');
  }

  get room(): number {
    return this.driver.mode === 'polled' ? Infinity : this.transmitter.room;
  }

  get waiting(): readonly number[] | undefined {
    return this.driver.mode === 'polled' && this.driver.pollRead ? undefined : this.input;
  }

  send(bytes: ArrayLike<number>, patience: Patience): Job<number> {
    const { app, driver } = this;
    if (driver.mode !== 'polled') return this.transmitter.send(bytes, patience);
    return withScratch(app, bytes.length, function* (buffer) {
      app.memory.write(buffer, Uint8Array.from(bytes));
      yield* driver.write(buffer, bytes.length);
      return bytes.length;
    });
  }

  *receive(ticks: number): Job<number | undefined> {
    const { input, settings } = this;
    if (!this.waiting) return yield* this.poll(ticks);
    while (input.length === 0) {
      if (!this.isConfigured || ticks === 0 || !(yield* this.arrival.wait(ticks === Infinity ? 0 : ticks)))
        return undefined;
    }
    const byte = input.shift();
    const hasRoom = input.length < this.capacity / 2;
    if (this.isConfigured && hasRoom && settings.control('CRTSCTS')) yield* this.driver.startRemote();
    return byte;
  }

  /** A byte from the driver's interrupt. Gives what became of it. */
  *accept(arrived: number): Job<'kept' | 'ignored' | 'dropped'> {
    const { settings } = this;
    const isStop = arrived === settings.character('STOP');
    if (this.isConfigured && settings.input('IXON') && (isStop || arrived === settings.character('START'))) {
      yield* this.transmitter.stop(isStop);
      return 'ignored';
    }
    const byte = settings.received(arrived);
    if (byte === undefined) return 'ignored';
    if (this.input.length >= this.capacity) return 'dropped';
    this.input.push(byte);
    return 'kept';
  }

  wakeReaders(): void {
    this.arrival.notify();
    this.changed.emit();
  }

  *configure(): Job<boolean> {
    const { settings, transmitter } = this;
    this.isConfigured = true;
    transmitter.isStoppable = settings.input('IXON') || settings.input('IXOFF');
    if (!settings.input('IXON')) yield* transmitter.stop(false);
    this.changed.emit();
    return yield* this.driver.setAttributes(this.tty);
  }

  drain(): Job {
    return this.transmitter.drain();
  }

  discardInput(): void {
    this.input.length = 0;
  }

  discardOutput(): void {
    this.transmitter.discard();
  }

  /** Asks once a tick. As in RTEMS, a timeout has to be exceeded. */
  private *poll(ticks: number): Job<number | undefined> {
    const { kernel } = this.app;
    for (const start = kernel.ticks; ;) {
      const arrived = yield* (this.driver.pollRead as () => Job<number>)();
      const byte = arrived < 0 ? undefined : this.settings.received(arrived & 0xff);
      if (byte !== undefined) return byte;
      if (arrived >= 0) yield;
      else if (ticks === 0 || kernel.ticks - start > ticks) return undefined;
      else yield* kernel.sleepTicks(1);
    }
  }
}
