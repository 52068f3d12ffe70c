// A terminal whose driver is the application's, from its first open to its last close.
import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import type { Application } from '../../../application.js';
import { Fault } from '../../../fault.js';
import { struct } from '../../../struct.js';
import { ioRequest } from '../ioctl.js';
import { allocate, free } from '../support.js';
import { handlerLayout, TTY_FIELDS_OFFSET, type TtyDriver, ttyLayout } from './driver.js';
import { DriverLine } from './driver-line.js';
import { Settings } from './settings.js';
import { Tty, VERDICTS } from './tty.js';

const INITIAL_BAUD = 9600;
const DISCIPLINES = 8;
const PPP_DISCIPLINE = 5;
const INVALID_NUMBER = 10;

const TIOCGETD = ioRequest('out', 't', 26, 4);
const TIOCSETD = ioRequest('in', 't', 27, 4);
/** Each sets a function and its argument. */
const WAKE_UPS = new Map([
  [ioRequest('in', 't', 11, 8), ttyLayout.offsets.onSent],
  [ioRequest('in', 't', 12, 8), ttyLayout.offsets.onReceived],
]);

/** An entry of `rtems_termios_linesw`, by which an application puts its own discipline in place of the usual. */
const disciplineLayout = struct({
  open: 'u32',
  close: 'u32',
  read: 'u32',
  write: 'u32',
  received: 'u32',
  sent: 'u32',
  ioctl: 'u32',
  modem: 'u32',
});

export const transferArguments = struct({
  iop: 'u32',
  offset: 'i64',
  buffer: 'u32',
  count: 'u32',
  flags: 'u32',
  moved: 'u32',
});
export const controlArguments = struct({ iop: 'u32', request: 'u32', argument: 'u32', result: 'i32' });

/** For `app.part`. The terminals are by their addresses. */
export const termiosState = (): {
  open: Map<number, DriverTty>;
  signalHandler: number;
  disciplines?: number;
} => ({
  open: new Map(),
  signalHandler: 0,
});

/** The methods that take `args` are RTEMS's `rtems_termios_read` and its like, and give a status code. */
export class DriverTty {
  readonly address: number;
  readonly line: DriverLine;
  readonly tty: Tty;
  /** The function that hears of input has been called, and nobody has read since. */
  private isAnnounced = false;

  constructor(
    private readonly app: Application,
    private readonly driver: TtyDriver,
    numbers: { major?: number; minor?: number } = {},
  ) {
    const { memory } = app;
    const handlerOffset = TTY_FIELDS_OFFSET + ttyLayout.offsets.handler;
    const address = (this.address = allocate(app, handlerOffset + handlerLayout.bytes));
    const settings = new Settings(INITIAL_BAUD, memory.ram.subarray(address - memory.base));
    this.change({ ...numbers, context: driver.context });
    handlerLayout.write(memory, address + handlerOffset, driver.handler);
    this.line = new DriverLine(app, address, settings, driver);
    this.tty = new Tty(app, settings, this.line);
    const state = app.part(termiosState);
    this.tty.onSignal = function* (byte) {
      return (
        VERDICTS[state.signalHandler && (yield* app.call(state.signalHandler, byte, address))] ?? 'continue'
      );
    };
    state.disciplines ??= app.addressOf('rtems_termios_linesw') ?? 0;
    state.open.set(address, this);
  }

  get fields(): ReturnType<typeof ttyLayout.read> {
    return ttyLayout.read(this.app.memory, this.address + TTY_FIELDS_OFFSET);
  }

  get isOpen(): boolean {
    return this.app.part(termiosState).open.get(this.address) === this;
  }

  /** False if the driver refuses. */
  *open(args: number): Job<boolean> {
    const { opens } = this.fields;
    this.change({ opens: opens + 1 });
    if (opens > 0 || (yield* this.driver.firstOpen(this.address, args))) return true;
    this.destroy();
    return false;
  }

  *close(args: number): Job {
    const { opens } = this.fields;
    if (opens === 1 && this.hook('close')) yield* this.app.call(this.hook('close'), this.address);
    else if (opens === 1) yield* this.tty.writing.holding(() => this.line.drain());
    this.change({ opens: this.fields.opens - 1 });
    if (this.fields.opens > 0) return;
    yield* this.driver.lastClose(this.address, args);
    this.destroy();
  }

  *read(args: number): Job<number> {
    const { app, tty } = this;
    const { buffer, count } = transferArguments.read(app.memory, args);
    yield* tty.reading.obtain();
    try {
      if (this.hook('read')) return yield* app.call(this.hook('read'), this.address, args);
      const bytes = yield* tty.read(count);
      app.memory.write(buffer, bytes);
      transferArguments.write(app.memory, args, { moved: bytes.length });
      return 0;
    } finally {
      this.isAnnounced = false;
      tty.reading.release();
    }
  }

  write(args: number, mayWait: boolean): Job<number> {
    const { app, tty, address } = this;
    const { buffer, count } = transferArguments.read(app.memory, args);
    const hook = this.hook('write');
    return tty.writing.holding(function* () {
      if (hook) return yield* app.call(hook, address, args);
      transferArguments.write(app.memory, args, {
        moved: yield* tty.write(app.memory.read(buffer, count), mayWait),
      });
      return 0;
    });
  }

  control(args: number): Job<number> {
    return this.tty.writing.holding(() => this.answer(args));
  }

  /** `rtems_termios_enqueue_raw_characters`. Gives how many did not fit. */
  *enqueue(bytes: Uint8Array): Job<number> {
    const { line, app } = this;
    const { settings } = this.tty;
    let dropped = 0;
    if (this.hook('received')) {
      for (const byte of bytes) yield* app.call(this.hook('received'), byte, this.address);
      yield* this.announce();
      return 0;
    }
    for (const byte of bytes) {
      const outcome = yield* line.accept(byte);
      if (outcome === 'dropped') dropped++;
      const waiting = line.waiting ?? [];
      const isEnough = settings.local('ICANON')
        ? settings.endsLine(waiting.at(-1) ?? -1)
        : waiting.length >= settings.character('MIN');
      if (outcome === 'dropped' || (outcome === 'kept' && isEnough)) yield* this.announce();
    }
    if (dropped > 0) this.change({ dropped: this.fields.dropped + dropped });
    line.wakeReaders();
    return dropped;
  }

  /** `rtems_termios_dequeue_characters`. Gives how many the driver is handed next. */
  *dequeue(count: number): Job<number> {
    if (this.driver.mode !== 'task') return yield* this.refill(count);
    this.app.kernel.spawnService('TxT', this.refillIfOpen(count));
    return 0;
  }

  /** `rtems_termios_rxirq_occured`: a task asks the driver for one byte. */
  *collect(): Job {
    const byte = this.isOpen && this.driver.pollRead ? yield* this.driver.pollRead() : -1;
    if (byte >= 0) yield* this.enqueue(Uint8Array.of(byte));
  }

  private *refillIfOpen(count: number): Job {
    if (this.isOpen) yield* this.refill(count);
  }

  private *refill(count: number): Job<number> {
    const { app, address } = this;
    const isPpp = this.fields.discipline === PPP_DISCIPLINE;
    if (this.hook('sent') && (isPpp || this.driver.mode === 'task'))
      yield* app.call(this.hook('sent'), address, count);
    if (isPpp) return 0;
    const { next, isDone } = yield* this.line.transmitter.sent(count);
    const { onSent, onSentArgument } = this.fields;
    if (isDone && onSent) yield* app.call(onSent, address, onSentArgument);
    this.line.changed.emit();
    return next;
  }

  private *announce(): Job {
    const { onReceived, onReceivedArgument } = this.fields;
    if (!onReceived || this.isAnnounced) return;
    this.isAnnounced = true;
    yield* this.app.call(onReceived, this.address, onReceivedArgument);
  }

  private *answer(args: number): Job<number> {
    const { app, address, driver } = this;
    const { memory } = app;
    const { request, argument } = controlArguments.read(memory, args);
    const wakeUp = WAKE_UPS.get(request);
    controlArguments.write(memory, args, { result: 0 });
    if (yield* this.tty.control(request, argument)) return 0;
    if (wakeUp !== undefined) memory.copy(address + TTY_FIELDS_OFFSET + wakeUp, argument, 8);
    else if (request === TIOCGETD) memory.setU32(argument, this.fields.discipline);
    else if (request === TIOCSETD) return yield* this.setDiscipline(memory.u32(argument));
    else if (this.hook('ioctl')) return yield* app.call(this.hook('ioctl'), address, args);
    else if (driver.ioctl)
      controlArguments.write(memory, args, { result: yield* driver.ioctl(request, argument) });
    else return INVALID_NUMBER;
    return 0;
  }

  private *setDiscipline(discipline: number): Job<number> {
    const { app, address } = this;
    if (discipline >= DISCIPLINES) throw new PosixError('EBADF');
    const status = this.hook('close') && (yield* app.call(this.hook('close'), address));
    this.change({ discipline, disciplineState: 0 });
    return this.hook('open') ? yield* app.call(this.hook('open'), address) : status;
  }

  private hook(name: keyof typeof disciplineLayout.offsets): number {
    const table = this.app.part(termiosState).disciplines;
    return table
      ? this.app.memory.u32(
          table + this.fields.discipline * disciplineLayout.bytes + disciplineLayout.offsets[name],
        )
      : 0;
  }

  private change(fields: Partial<DriverTty['fields']>): void {
    ttyLayout.write(this.app.memory, this.address + TTY_FIELDS_OFFSET, fields);
  }

  private destroy(): void {
    this.app.part(termiosState).open.delete(this.address);
    this.line.transmitter.free();
    free(this.app, this.address);
  }
}

export function ttyAt(app: Application, address: number): DriverTty {
  const tty = app.part(termiosState).open.get(address);
  if (!tty) throw new Fault('a termios function was given a terminal that is not open');
  return tty;
}
