// Termios on the terminals that virtems brings: the board's serial ports, the console and a session's window.
import { PosixError } from '../../../../base/errno.js';
import { UserError } from '../../../../base/errors.js';
import { type Job, runAtOnce } from '../../../../base/job.js';
import { toBytes } from '../../../../base/text.js';
import { SerialPort } from '../../../../drivers/chips/sc16is752/port.js';
import { type ConsoleInput, makeConsoleInput } from '../../../../drivers/console-input.js';
import { UartPort } from '../../../../drivers/samv71/uart.js';
import type { Readiness } from '../../../../fs/device.js';
import { parseFraming } from '../../../../hardware/chips/sc16is752/character.js';
import type { Output } from '../../../../shell/streams.js';
import type { Terminal } from '../../../../shell/terminal.js';
import type { Application } from '../../../application.js';
import { ioRequest } from '../ioctl.js';
import { type DriverFile, refuseSeek } from '../node.js';
import type { Line } from './line.js';
import { CR, LF, Settings } from './settings.js';
import { INPUT_REQUESTS, Tty } from './tty.js';

const BOARD_BAUD = 115_200;
const AHEAD_BYTES = 256;
const TIOCGWINSZ = ioRequest('out', 't', 104, 8);

type Port = SerialPort | UartPort;

/** Keeps what has arrived. Writing returns only when all is sent, so nothing is left to drain. */
abstract class BoardLine implements Line {
  readonly room = Infinity;
  readonly waiting: number[] = [];

  constructor(readonly settings = new Settings(BOARD_BAUD)) {}

  /** More may be fetched ahead of a read. */
  get hasRoom(): boolean {
    return this.waiting.length < AHEAD_BYTES;
  }

  abstract send(bytes: ArrayLike<number>): Job<number>;

  /** Some bytes, or none after that many ticks. */
  protected abstract fetch(ticks: number): Job<Iterable<number> | undefined>;

  *receive(ticks: number): Job<number | undefined> {
    while (this.waiting.length === 0) if (!(yield* this.refill(ticks))) return undefined;
    return this.waiting.shift();
  }

  *refill(ticks: number): Job<boolean> {
    const bytes = yield* this.fetch(ticks);
    this.accept(bytes ?? []);
    return bytes !== undefined;
  }

  accept(bytes: Iterable<number>): void {
    for (const arrived of bytes) {
      const byte = this.settings.received(arrived);
      if (byte !== undefined) this.waiting.push(byte);
    }
  }

  *configure(): Job<boolean> {
    return true;
  }

  *drain(): Job {}

  discardInput(): void {
    this.waiting.length = 0;
  }
}

class PortLine extends BoardLine {
  constructor(private readonly port: Port) {
    super();
  }

  send(bytes: ArrayLike<number>): Job<number> {
    return this.port.write(0, Uint8Array.from(bytes));
  }

  override *configure(): Job<boolean> {
    const { settings } = this;
    const parity = settings.control('PARENB') ? (settings.control('PARODD') ? 'O' : 'E') : 'N';
    const framing = parseFraming(`${settings.dataBits}${parity}${settings.control('CSTOPB') ? 2 : 1}`);
    try {
      yield* this.port.configure({ baud: settings.baud || undefined, framing });
      return true;
    } catch (error) {
      if (error instanceof UserError) return false;
      throw error;
    }
  }

  protected *fetch(ticks: number): Job<Uint8Array | undefined> {
    const bytes = yield* this.port.receive(Infinity, ticks === 0 ? 'nowait' : ticks === Infinity ? 0 : ticks);
    return bytes.length > 0 ? bytes : undefined;
  }
}

/** A window puts CR before LF and expands tabs by itself, so only the echo passes here. */
abstract class WindowLine extends BoardLine {
  constructor(private readonly output: Output) {
    super();
  }

  *send(bytes: ArrayLike<number>): Job<number> {
    this.output.put(Uint8Array.from(bytes).filter((byte, index) => byte !== CR || bytes[index + 1] !== LF));
    yield* this.output.drain();
    return bytes.length;
  }
}

class ConsoleLine extends WindowLine {
  constructor(
    output: Output,
    private readonly input: ConsoleInput,
  ) {
    super(output);
  }

  protected fetch(ticks: number): Job<Uint8Array | undefined> {
    return this.input.take(ticks);
  }
}

class SessionLine extends WindowLine {
  constructor(
    private readonly app: Application,
    private readonly terminal: Terminal,
  ) {
    super(terminal);
  }

  protected *fetch(ticks: number): Job<Uint8Array | undefined> {
    const { terminal, settings } = this;
    // Without ISIG, Ctrl-C is a key like any other.
    terminal.fullScreen = !settings.local('ISIG');
    try {
      let key = ticks === Infinity ? yield* terminal.readKey() : terminal.pollKey();
      for (let left = ticks; !key && left > 0 && left < Infinity; left--) {
        yield* this.app.kernel.sleepTicks(1);
        key = terminal.pollKey();
      }
      // A key that has only a name, such as the window's resizing, is no input.
      return key && toBytes('text' in key ? key.text : key.name.replace(/^[a-z]+$/i, ''));
    } finally {
      terminal.fullScreen = false;
    }
  }
}

const terminals = (): WeakMap<object, Tty<BoardLine>> => new WeakMap();

function ttyFor(app: Application, key: object, makeLine: () => BoardLine): Tty<BoardLine> {
  let tty = app.part(terminals).get(key);
  if (tty) return tty;
  const line = makeLine();
  app.part(terminals).set(key, (tty = new Tty(app, line.settings, line)));
  return tty;
}

function fileOf(
  tty: Tty<BoardLine>,
  stream: DriverFile['stream'],
): DriverFile & Required<Pick<DriverFile, 'ioctl'>> {
  return {
    stream,
    seek: refuseSeek,
    *ioctl(request, argument) {
      if (INPUT_REQUESTS.includes(request) && tty.line.hasRoom) yield* tty.line.refill(0);
      if (yield* tty.control(request, argument)) return 0;
      throw new PosixError('EBADF');
    },
  };
}

export function isSerialPort(device: unknown): device is Port {
  return device instanceof SerialPort || device instanceof UartPort;
}

export function serialPortFile(app: Application, port: Port): DriverFile {
  const tty = ttyFor(app, port, () => new PortLine(port));
  const file = fileOf(tty, {
    read: (count) => tty.reading.holding(() => tty.read(count)),
    write: (bytes) =>
      tty.writing.holding(function* () {
        // The port gets it all at once, so that there is no gap between the characters.
        const sent = [...bytes].flatMap((byte) => {
          const shown = tty.settings.expand(byte);
          tty.settings.column = shown.column;
          return shown.bytes;
        });
        yield* tty.line.send(sent);
        return bytes.length;
      }),
  });
  function readiness(): Readiness {
    if (tty.line.hasRoom) tty.line.accept(port.takeReceived());
    return { readable: tty.isReadable || !tty.line.hasRoom, writable: true };
  }
  return { ...file, readiness, readinessChanged: port.readinessChanged };
}

/** Until a program asks for something else, a terminal does the editing and the echo by itself. */
function isAsUsual({ settings, pendingBytes }: Tty): boolean {
  return settings.local('ICANON') && settings.local('ECHO') && pendingBytes === 0;
}

export function consoleFile(app: Application): DriverFile {
  const input = app.target.part(makeConsoleInput);
  const tty = ttyFor(app, input, () => new ConsoleLine(app.console, input));
  const file = fileOf(tty, {
    read: (count) => tty.reading.holding(() => (isAsUsual(tty) ? input.readLine(count) : tty.read(count))),
  });
  function readiness(): Readiness {
    if (isAsUsual(tty)) return { readable: input.hasLine(), writable: true };
    if (tty.line.hasRoom) runAtOnce(tty.line.refill(0));
    return { readable: tty.isReadable || !tty.line.hasRoom || input.hasEnded, writable: true };
  }
  return { ...file, readiness, readinessChanged: input.changed };
}

export function sessionFile(app: Application, terminal: Terminal): DriverFile {
  const tty = ttyFor(app, terminal, () => new SessionLine(app, terminal));
  const file = fileOf(tty, { read: (count) => (isAsUsual(tty) ? terminal.read(count) : tty.read(count)) });
  return {
    ...file,
    *ioctl(request, argument, cursor) {
      if (request !== TIOCGWINSZ) return yield* file.ioctl(request, argument, cursor);
      app.memory.write(
        argument,
        new Uint8Array(Uint16Array.of(terminal.rows, terminal.columns, 0, 0).buffer),
      );
      return 0;
    },
  };
}
