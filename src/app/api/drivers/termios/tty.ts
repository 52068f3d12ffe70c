// The line discipline: what `read`, `write` and `ioctl` do on any terminal.
import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import { NS_PER_MS } from '../../../../clock/clock.js';
import { BusLock } from '../../../../drivers/bus-lock.js';
import type { Application } from '../../../application.js';
import { ioRequest } from '../ioctl.js';
import { LineEditor } from './editor.js';
import type { Line } from './line.js';
import { type Settings, TERMIOS_BYTES } from './settings.js';

const VTIME_UNIT_NS = 100 * NS_PER_MS;
const [FREAD, FWRITE] = [1, 2];
const BYTES_PER_YIELD = 4096;

const TIOC = {
  FLUSH: ioRequest('in', 't', 16, 4),
  GETA: ioRequest('out', 't', 19, TERMIOS_BYTES),
  SETA: ioRequest('in', 't', 20, TERMIOS_BYTES),
  SETAW: ioRequest('in', 't', 21, TERMIOS_BYTES),
  SETAF: ioRequest('in', 't', 22, TERMIOS_BYTES),
  DRAIN: ioRequest('void', 't', 94),
} as const;
const FIONREAD = ioRequest('out', 'f', 127, 4);

/** These act on the input that has arrived. */
export const INPUT_REQUESTS: readonly number[] = [FIONREAD, TIOC.FLUSH, TIOC.SETAF];

/** What `rtems_termios_bufsize` sets, for the terminals that are opened later. For `app.part`. */
export const bufferSizes = (): { line: number; input: number; output: number } => ({
  line: 256,
  input: 256,
  output: 64,
});

/** In the order of `rtems_termios_iproc_status_code`. */
export const VERDICTS = ['continue', 'interrupt', 'done'] as const;
type Verdict = (typeof VERDICTS)[number];

export class Tty<OwnLine extends Line = Line> {
  readonly reading: BusLock;
  readonly writing: BusLock;
  /** Decides what Ctrl-C and Ctrl-\ do. In RTEMS they are dropped, unless an application says otherwise. */
  onSignal?: (byte: number) => Job<Verdict>;
  private readonly editor: LineEditor;

  constructor(
    private readonly app: Application,
    readonly settings: Settings,
    readonly line: OwnLine,
  ) {
    this.reading = new BusLock(app.kernel, 'termios input');
    this.writing = new BusLock(app.kernel, 'termios output');
    this.editor = new LineEditor(settings, line, app.part(bufferSizes).line);
  }

  get pendingBytes(): number {
    return this.editor.typed.length + (this.line.waiting?.length ?? 0);
  }

  /** A polled line cannot tell, so its reader has to try. */
  get isReadable(): boolean {
    const { settings, editor } = this;
    const { waiting } = this.line;
    if (!waiting || editor.typed.length > 0) return true;
    if (settings.local('ICANON')) return waiting.some((byte) => byte !== 0 && settings.endsLine(byte));
    return waiting.length >= Math.max(settings.character('MIN'), 1);
  }

  /** As in RTEMS, `O_NONBLOCK` makes no difference here. */
  *read(count: number): Job<Uint8Array> {
    const { typed } = this.editor;
    const verdict = typed.length > 0 ? 'done' : yield* this.collect();
    const bytes = Uint8Array.from(typed.splice(0, count));
    if (verdict === 'interrupt') throw new PosixError('EINTR');
    return bytes;
  }

  /** As in RTEMS, only the first byte is waited for, so even a blocking write may be short. */
  *write(bytes: Uint8Array, mayWait: boolean): Job<number> {
    const { settings, line } = this;
    if (!settings.output('OPOST')) return yield* line.send(bytes, mayWait ? 'first' : 'none');
    for (const [index, byte] of bytes.entries()) {
      const shown = settings.expand(byte);
      if (shown.bytes.length > line.room && !(mayWait && index === 0)) return index;
      settings.column = shown.column;
      if (shown.bytes.length > 0) yield* line.send(shown.bytes, 'all');
      if (index % BYTES_PER_YIELD === BYTES_PER_YIELD - 1) yield;
    }
    return bytes.length;
  }

  /** False for a request that is not the discipline's. */
  *control(request: number, argument: number): Job<boolean> {
    const { settings, line } = this;
    const { memory } = this.app;
    switch (request) {
      case TIOC.GETA:
        memory.write(argument, settings.bytes.subarray(0, TERMIOS_BYTES));
        return true;
      case TIOC.SETA:
      case TIOC.SETAW:
      case TIOC.SETAF:
        settings.bytes.set(memory.read(argument, TERMIOS_BYTES));
        if (request !== TIOC.SETA) yield* line.drain();
        if (request === TIOC.SETAF) line.discardInput();
        if (!(yield* line.configure())) throw new PosixError('EIO');
        return true;
      case TIOC.DRAIN:
        yield* line.drain();
        return true;
      case TIOC.FLUSH: {
        const queues = memory.u32(argument) || FREAD | FWRITE;
        if (queues & FREAD) line.discardInput();
        if (queues & FWRITE) line.discardOutput?.();
        return true;
      }
      case FIONREAD:
        memory.setU32(argument, this.pendingBytes);
        return true;
      default:
        return false;
    }
  }

  /** Gathers a line, or what VMIN and VTIME ask for. */
  private *collect(): Job<Verdict> {
    const { settings, line, editor } = this;
    editor.begin();
    for (let taken = 1; ; taken++) {
      const byte = yield* line.receive(this.patienceTicks());
      const verdict = byte === undefined ? 'done' : yield* this.take(byte);
      if (verdict !== 'continue') return verdict;
      const hasEnough = !settings.local('ICANON') && editor.typed.length >= settings.character('MIN');
      if (line.waiting ? editor.isFull || (hasEnough && line.waiting.length === 0) : hasEnough) return 'done';
      if (taken % BYTES_PER_YIELD === 0) yield;
    }
  }

  private patienceTicks(): number {
    const { settings } = this;
    const [least, time] = [settings.character('MIN'), settings.character('TIME')];
    if (settings.local('ICANON') || (least > 0 && (time === 0 || this.editor.typed.length === 0)))
      return Infinity;
    return Math.floor((time * VTIME_UNIT_NS) / this.app.kernel.tickNs);
  }

  private *take(byte: number): Job<Verdict> {
    const { settings } = this;
    if (settings.local('ISIG') && [settings.character('INTR'), settings.character('QUIT')].includes(byte)) {
      return this.onSignal ? yield* this.onSignal(byte) : 'continue';
    }
    const take = (): Job<boolean> => this.editor.take(byte);
    const echoes = settings.local('ECHO') || settings.local('ECHONL');
    return (yield* echoes ? this.writing.holding(take) : take()) ? 'done' : 'continue';
  }
}
