import type { IBufferCell } from '@xterm/headless';
import { limits } from '../base/limits.js';
import type { ShellService } from '../shell/service.js';
import type { Session } from '../shell/session.js';
import type { Data } from '../shell/streams.js';
import type { Link } from '../shell/terminal.js';
import { type Canvas, SECOND_HALF } from './screen/canvas.js';
import { createEmulator } from './screen/emulator.js';
import type { Key, Paste } from './screen/input.js';
import {
  BOLD,
  coloured,
  DEFAULT_COLOUR,
  GREY,
  INVERSE,
  INVISIBLE,
  type Style,
  UNDERLINE,
} from './screen/styles.js';

const SCROLLBACK_LINES = 5000;

/** The nearest colour of the 6x6x6 cube that terminals keep from index 16 on. */
function fromRgb(rgb: number): number {
  return 16 + [16, 8, 0].reduce((index, shift) => index * 6 + Math.round(((rgb >> shift) & 0xff) / 51), 0);
}

function styleOf(cell: IBufferCell): Style {
  const colour = (value: number, isRgb: boolean): number =>
    isRgb ? fromRgb(value) : value < 0 ? DEFAULT_COLOUR : value;
  const foreground = cell.isDim() ? GREY : colour(cell.getFgColor(), cell.isFgRGB());
  return (
    coloured(foreground, colour(cell.getBgColor(), cell.isBgRGB())) |
    (cell.isBold() && BOLD) |
    (cell.isUnderline() && UNDERLINE) |
    (cell.isInverse() && INVERSE) |
    (cell.isInvisible() && INVISIBLE)
  );
}

/** A session and the terminal that it draws on. The terminal, with its scrollback, outlives a reset. */
export class ShellTab implements Link {
  session!: Session;
  private readonly terminal = createEmulator({ scrollback: SCROLLBACK_LINES });
  private undrawnBytes = 0;

  constructor(
    private readonly shells: ShellService,
    readonly kind: 'console' | 'local',
    private readonly changed: () => void,
  ) {}

  /** How many lines the view is scrolled back. */
  get linesBack(): number {
    const { baseY, viewportY } = this.terminal.buffer.active;
    return baseY - viewportY;
  }

  /** Starts a session, after what the target has said so far if this is its console. */
  connect(): void {
    if (this.kind === 'console') {
      for (const { source, text } of this.shells.target.log.lines)
        if (source === 'console') this.print(`${text}\n`);
    }
    this.session = this.shells.open(this, { kind: this.kind, login: false });
    this.session.resize(this.terminal.cols, this.terminal.rows);
  }

  /** Shows output that cannot be held back, and drops it while the terminal is behind. */
  print(data: Data): void {
    if (this.undrawnBytes >= limits.pendingOutputBytes) return;
    this.write(Buffer.from(Buffer.from(data).toString('latin1').replaceAll('\n', '\r\n'), 'latin1'));
  }

  write(data: Data): boolean {
    this.undrawnBytes += data.length;
    const congested = this.undrawnBytes >= limits.pendingOutputBytes;
    this.terminal.write(data, () => {
      this.undrawnBytes -= data.length;
      // From outside the terminal's own loop, which would otherwise go on for as long as a flood does.
      if (congested) setImmediate(() => this.session.drained());
      this.changed();
    });
    return !congested;
  }

  close(): void {
    this.changed();
  }

  dispose(): void {
    this.session.close();
    this.terminal.dispose();
  }

  type(input: Key | Paste): void {
    this.terminal.scrollToBottom();
    if (input.kind === 'key') return this.session.receive(input.sequence);
    // A pasted tab is a space, not a request to complete, and no other control character in a paste is a key.
    this.session.receive(input.text.replaceAll('\t', ' ').replace(/[\x00-\x09\x0b\x0c\x0e-\x1f\x7f]/g, ''));
  }

  scroll(lines: number): void {
    this.terminal.scrollLines(lines);
  }

  scrollPages(pages: number): void {
    this.terminal.scrollPages(pages);
  }

  paint(canvas: Canvas): void {
    const { terminal } = this;
    const { width, height } = canvas;
    if (width === 0 || height === 0) return;
    if (width !== terminal.cols || height !== terminal.rows) {
      terminal.resize(width, height);
      this.session.resize(width, height);
    }
    const buffer = terminal.buffer.active;
    const cell = buffer.getNullCell();
    for (let y = 0; y < height; y++) {
      const line = buffer.getLine(buffer.viewportY + y);
      for (let x = 0; x < width && line?.getCell(x, cell); x++) {
        if (cell.getWidth() === 0 && cell.getCode() === 0) canvas.cell(x, y, SECOND_HALF, styleOf(cell));
        else if (cell.getCode() !== 0 || !cell.isAttributeDefault())
          canvas.cell(x, y, cell.getChars() || ' ', styleOf(cell));
      }
    }
    canvas.placeCursor(buffer.cursorX, buffer.cursorY + this.linesBack);
    canvas.onMouse({ scroll: (lines) => this.scroll(lines) });
  }
}
