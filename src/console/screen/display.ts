import { StringDecoder } from 'node:string_decoder';
import { UserError } from '../../base/errors.js';
import { BlessedTerminal } from './blessed-terminal.js';
import type { Canvas, Hotspot, Painter } from './canvas.js';
import { type Input, InputDecoder, type Key, type Mouse, type Paste } from './input.js';

/** What a view may ask of the screen that shows it. */
export interface Screen {
  /** Asks for a new frame. Calls in quick succession share one. */
  invalidate(): void;
  /** Paints the last row at once, which costs a small part of a frame. */
  paintLastRow(painter: Painter): void;
  close(): void;
}

export interface View {
  paint(canvas: Canvas): void;
  handle(input: Key | Paste): void;
  dispose?(): void;
}

/** The least time between frames, and the same just after a key, when the user is waiting for its echo. */
const FRAME_MS = 80;
const TYPING_FRAME_MS = 8;
const TYPING_MS = 60;
/** After this long with nothing behind it, an escape is the Escape key. */
const ESCAPE_MS = 40;
const WHEEL_LINES = 3;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export function requireTerminal(what: string): void {
  if (!process.stdin.isTTY || !process.stdout.isTTY || process.env.TERM === 'dumb') {
    throw new UserError(`${what} needs a terminal`, 2);
  }
}

/** Shows a view on the whole terminal until it closes or a signal comes. Every way out restores the terminal. */
export async function show(makeView: (screen: Screen) => View): Promise<void> {
  await new Promise<void>((resolve) => new Display(makeView, resolve));
}

class Display implements Screen {
  private readonly view: View;
  private readonly terminal: BlessedTerminal;
  private readonly characters = new StringDecoder();
  private readonly decoder = new InputDecoder();
  private readonly undo: (() => void)[] = [];
  private hotspots: readonly Hotspot[] = [];
  private pressed: Hotspot | undefined;
  private frameTimer: NodeJS.Timeout | undefined;
  private escapeTimer: NodeJS.Timeout | undefined;
  private paintedAtMs = -Infinity;
  private typedAtMs = -Infinity;
  private closed = false;

  constructor(
    makeView: (screen: Screen) => View,
    private readonly done: () => void,
  ) {
    this.view = makeView(this);
    // Before blessed adds its own handlers, which would end the process with nothing saved.
    for (const event of [...SIGNALS, 'exit', 'uncaughtExceptionMonitor'])
      this.listen(process, event, () => this.close());
    this.terminal = new BlessedTerminal();
    this.listen(process.stdin, 'data', (bytes: Buffer) => this.receive(bytes));
    this.listen(process.stdin, 'end', () => this.close());
    this.listen(process.stdout, 'resize', () => this.paint());
    // A terminal that has hung up fails every call, those that restore it too, so these stay.
    for (const stream of [process.stdin, process.stdout]) stream.on('error', () => this.close());
    this.paint();
  }

  invalidate(): void {
    if (this.frameTimer || this.closed) return;
    const nowMs = performance.now();
    const gapMs = nowMs - this.typedAtMs < TYPING_MS ? TYPING_FRAME_MS : FRAME_MS;
    this.frameTimer = setTimeout(() => this.paint(), Math.max(this.paintedAtMs + gapMs - nowMs, 0));
  }

  paintLastRow(painter: Painter): void {
    if (!this.closed) this.terminal.paintLastRow(painter);
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    clearTimeout(this.frameTimer);
    clearTimeout(this.escapeTimer);
    this.terminal.restore();
    // Later, so that blessed does not take itself for the only one who handles the signal that is being delivered.
    setImmediate(() => {
      for (const undo of this.undo) undo();
      this.view.dispose?.();
      this.done();
    });
  }

  private listen(emitter: NodeJS.EventEmitter, event: string, listener: (bytes: Buffer) => void): void {
    emitter.on(event, listener);
    this.undo.push(() => emitter.off(event, listener));
  }

  private paint(): void {
    this.cancelFrame();
    if (this.closed) return;
    this.hotspots = this.terminal.paint((canvas) => this.view.paint(canvas));
    this.paintedAtMs = performance.now();
  }

  private cancelFrame(): void {
    clearTimeout(this.frameTimer);
    this.frameTimer = undefined;
  }

  private receive(bytes: Buffer): void {
    clearTimeout(this.escapeTimer);
    this.dispatch(this.decoder.push(this.characters.write(bytes)));
    if (this.decoder.waiting)
      this.escapeTimer = setTimeout(() => this.dispatch(this.decoder.flush()), ESCAPE_MS);
  }

  private dispatch(inputs: readonly Input[]): void {
    // A frame that waits out the slow rate must not hold back the echo. One that is due soon may stay.
    if (performance.now() - this.typedAtMs >= TYPING_MS) this.cancelFrame();
    this.typedAtMs = performance.now();
    for (const input of inputs) {
      if (this.closed) return;
      if (input.kind === 'mouse') this.point(input);
      else this.view.handle(input);
    }
    this.invalidate();
  }

  private point({ action, x, y }: Mouse): void {
    const under = this.hotspots.filter(
      (spot) => x >= spot.x && x < spot.x + spot.width && y >= spot.y && y < spot.y + spot.height,
    );
    if (action === 'press') {
      this.pressed = under.findLast(({ click }) => click);
      this.pressed?.click?.();
    } else if (action === 'release') {
      this.pressed?.release?.();
      this.pressed = undefined;
    } else {
      under.findLast(({ scroll }) => scroll)?.scroll?.(action === 'wheel-up' ? -WHEEL_LINES : WHEEL_LINES);
    }
  }
}
