import type { Lease } from '../base/budget.js';
import { Emitter } from '../base/emitter.js';
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { toBytes } from '../base/text.js';
import type { Signal, Waits } from '../kernel/waits.js';
import { type Key, Keyboard } from './editor/keyboard.js';
import { readPlainLine } from './editor/plain-line.js';
import type { Data, Input, Output } from './streams.js';

/** What a transport gives a session. */
export interface Link {
  /** Sends output. False asks the session to hold back until its `drained` is called. */
  write(data: Data): boolean;
  /** The session is over. Output already written should still arrive. */
  close(): void;
  /** Asks the transport to stop reading, or to go on, as typed-ahead input piles up and is used. */
  holdInput?(hold: boolean): void;
}

const LARGEST_WINDOW = 10_000;

/** What a program with the full screen reads when the window's size has changed. */
export const REDRAW: Key = { name: 'redraw' };

function withCrLf(text: string): string {
  const first = text.indexOf('\n');
  if (first < 0) return text;
  return first === text.length - 1 ? `${text.slice(0, first)}\r\n` : text.replaceAll('\n', '\r\n');
}

/** The pieces as the terminal takes them: as text if they all are, and with CR before each LF. */
function joined(pieces: readonly Data[]): Data {
  let text = '';
  for (const piece of pieces) {
    if (typeof piece !== 'string')
      return Buffer.from(withCrLf(Buffer.concat(pieces.map(toBytes)).toString('latin1')), 'latin1');
    text += withCrLf(piece);
  }
  return text;
}

/** A session's keyboard and screen, as its commands see them. */
export class Terminal implements Input, Output {
  /** 0 until the far end tells. */
  columns = 0;
  rows = 0;
  /** The far end has reported a window, as a terminal does and a program on a socket or a pipe does not. */
  hasWindow = false;
  type?: string;
  /** A job waits for a key, and every key so far has been used. */
  awaitsKey = false;
  keysTaken = 0;
  /** A program has the whole screen and every key: Ctrl-C is one, and escape sequences come as they are. */
  fullScreen = false;

  /** What is typed now is a password. */
  readsSecret = false;
  /** Sees each write to the link, and whether the far end had room for more. */
  sent?: (data: Data, hadRoom: boolean) => void;

  /** All that is put. */
  readonly printed = new Emitter<Data>();

  private readonly keyboard = new Keyboard();
  private changed: Signal;
  private unsent: Data[] = [];
  private unsentLength = 0;
  private unread: Uint8Array = new Uint8Array();
  private congested = false;
  private inputHeld = false;
  private inputEnded = false;
  private resized = false;

  constructor(
    waits: Waits,
    private readonly link: Link,
    /** The node in /dev. */
    readonly path: string,
    /** Called when there is output to flush. */
    private readonly onOutput: (terminal: Terminal) => void,
    /** Its part of what all sessions may type ahead. */
    private readonly typedAhead: Lease,
  ) {
    this.changed = waits.signal('its terminal', { external: true });
  }

  /** Goes on with the kernel of a new boot. */
  moveTo(waits: Waits): void {
    this.changed = waits.signal('its terminal', { external: true });
  }

  /** The far end is behind with what it has been sent. */
  get isCongested(): boolean {
    return this.congested;
  }

  /** Nothing more will be typed. */
  get hasEnded(): boolean {
    return this.inputEnded && this.keyboard.backlog === 0;
  }

  put(data: Data): void {
    this.printed.emit(data);
    this.aside(data);
  }

  /** Shows something that a recording of the session leaves out. */
  aside(data: Data): void {
    if (this.unsent.length === 0) this.onOutput(this);
    this.unsent.push(data);
    this.unsentLength += data.length;
  }

  /** For a writer that cannot wait: as with a UART, what nobody reads is lost. */
  offer(data: Data): void {
    if (this.unsentLength >= limits.pendingOutputBytes) this.flush();
    if (!this.congested) this.put(data);
  }

  *drain(): Job {
    if (this.unsentLength >= limits.pendingOutputBytes) this.flush();
    while (this.congested) yield* this.changed.wait();
  }

  /** Sends what has built up in one write, so that an echo, its answer and the prompt share a packet. */
  flush(): void {
    if (this.unsent.length === 0) return;
    const pieces = this.unsent;
    this.unsent = [];
    this.unsentLength = 0;
    const data = joined(pieces);
    const hadRoom = this.link.write(data);
    this.sent?.(data, hadRoom);
    if (!hadRoom) this.congested = true;
  }

  drained(): void {
    this.congested = false;
    this.changed.notify();
  }

  receive(data: Buffer | string): void {
    this.keyboard.push(data);
    this.awaitsKey = false;
    this.updateHold();
    this.changed.notify();
  }

  resize(columns: number, rows: number): void {
    this.hasWindow = true;
    this.columns = Math.min(columns, LARGEST_WINDOW);
    this.rows = Math.min(rows, LARGEST_WINDOW);
    this.resized = this.fullScreen;
    if (this.resized) this.changed.notify();
  }

  discardInput(): void {
    this.keyboard.clear();
    this.unread = new Uint8Array();
    this.updateHold();
  }

  endInput(): void {
    this.inputEnded = true;
    this.changed.notify();
  }

  /** A key that has already been typed. */
  pollKey(): Key | undefined {
    const key = this.keyboard.take(this.fullScreen);
    if (key) this.keysTaken++;
    this.updateHold();
    return key;
  }

  /** Takes Enter, if that has been typed next. */
  pollEnter(): boolean {
    if (!this.keyboard.takeEnter()) return false;
    this.keysTaken++;
    this.updateHold();
    return true;
  }

  /** The next key, or nothing when the input has ended. */
  *readKey(): Job<Key | undefined> {
    for (;;) {
      // Whoever does not read the echo may not type on, or it would pile up.
      if (this.congested || this.unsentLength >= limits.pendingOutputBytes) yield* this.drain();
      else if (this.keyboard.backlog > limits.lineCharacters) yield;
      const key = this.pollKey() ?? (this.resized && this.fullScreen ? REDRAW : undefined);
      this.resized = false;
      this.awaitsKey = key === undefined && !this.inputEnded;
      if (!this.awaitsKey) return key;
      yield* this.changed.wait();
    }
  }

  /** Standard input: a line at a time, echoed, until Ctrl-D. */
  *read(count: number): Job<Uint8Array> {
    if (this.unread.length === 0) {
      const line = yield* readPlainLine(this, { echo: true, longest: limits.lineCharacters });
      if (line !== undefined) this.unread = toBytes(`${line}\n`);
    }
    const bytes = this.unread.subarray(0, count);
    this.unread = this.unread.subarray(bytes.length);
    return bytes;
  }

  private updateHold(): void {
    const { backlog } = this.keyboard;
    const fits = this.typedAhead.tryResize(Math.max(0, backlog - limits.lineCharacters));
    const hold = !fits || backlog > limits.pendingInputBytes;
    if (hold !== this.inputHeld) this.link.holdInput?.(hold);
    this.inputHeld = hold;
  }
}
