import { characterWidth } from '../../base/width.js';
import { type Style, styles } from './styles.js';
import { type Line, lineWidth, spanText } from './text.js';

export interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** One frame being painted. Its coordinates are the screen's. */
export interface Surface {
  put(x: number, y: number, character: string, style: Style): void;
  cursor?: { readonly x: number; readonly y: number };
  /** Later ones lie on top. */
  readonly hotspots: Hotspot[];
}

export interface Hotspot extends Area {
  readonly click?: () => void;
  readonly release?: () => void;
  /** A negative count scrolls up. */
  readonly scroll?: (lines: number) => void;
}

/** What the cell after a wide character holds. */
export const SECOND_HALF = '';

export type Painter = (canvas: Canvas) => void;

/** A rectangle to paint in, with its own coordinates. Nothing lands outside it. */
export class Canvas {
  readonly width: number;
  readonly height: number;

  constructor(
    private readonly surface: Surface,
    private readonly area: Area,
  ) {
    this.width = area.width;
    this.height = area.height;
  }

  part(x: number, y: number, width = this.width - x, height = this.height - y): Canvas {
    const left = Math.max(x, 0);
    const top = Math.max(y, 0);
    return new Canvas(this.surface, {
      x: this.area.x + left,
      y: this.area.y + top,
      width: Math.max(Math.min(width, this.width - left), 0),
      height: Math.max(Math.min(height, this.height - top), 0),
    });
  }

  cell(x: number, y: number, character: string, style: Style): void {
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return;
    this.surface.put(this.area.x + x, this.area.y + y, character, style);
  }

  /** Gives the column after the text. What does not fit ends in an ellipsis. */
  write(x: number, y: number, line: Line): number {
    for (const span of line) {
      const style = typeof span === 'string' ? styles.plain : span[1];
      for (const character of spanText(span)) {
        const width = characterWidth(character);
        if (x + width > this.width) {
          if (character === ' ') continue;
          this.cell(this.width - 1, y, '…', style);
          return this.width;
        }
        if (width > 0) this.cell(x, y, character, style);
        if (width > 1) this.cell(x + 1, y, SECOND_HALF, style);
        x += width;
      }
    }
    return x;
  }

  /** Gives the column at which the text starts. */
  writeRight(y: number, line: Line, margin = 0): number {
    const x = Math.max(this.width - margin - lineWidth(line), 0);
    this.write(x, y, line);
    return x;
  }

  writeLines(lines: readonly Line[]): void {
    lines.slice(0, this.height).forEach((line, y) => this.write(0, y, line));
  }

  fill(character: string, style: Style): void {
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) this.cell(x, y, character, style);
    }
  }

  /** Clears the canvas, draws a border with a title, and gives the inside. */
  frame(title: Line, border: Style = styles.muted): Canvas {
    const right = this.width - 1;
    const bottom = this.height - 1;
    this.fill(' ', styles.plain);
    for (const y of [0, bottom]) this.part(0, y, this.width, 1).fill('─', border);
    for (const x of [0, right]) this.part(x, 0, 1).fill('│', border);
    this.cell(0, 0, '╭', border);
    this.cell(right, 0, '╮', border);
    this.cell(0, bottom, '╰', border);
    this.cell(right, bottom, '╯', border);
    if (title.length > 0) this.part(1, 0, this.width - 2, 1).write(0, 0, [' ', ...title, ' ']);
    return this.part(2, 1, this.width - 4, this.height - 2);
  }

  /** A framed box in the middle, over whatever is there. It takes the cursor and the mouse away from that. */
  overlay(title: string, lines: readonly Line[], click?: () => void): void {
    const width = Math.min(Math.max(...lines.map(lineWidth), title.length) + 6, this.width);
    const margin = lines.length + 4 <= this.height ? 1 : 0;
    const height = Math.min(lines.length + 2 + 2 * margin, this.height);
    const box = this.part((this.width - width) >> 1, (this.height - height) >> 1, width, height);
    box
      .frame([[title, styles.heading]], styles.accent)
      .part(1, margin)
      .writeLines(lines);
    this.surface.cursor = undefined;
    this.surface.hotspots.length = 0;
    this.onMouse({ click });
  }

  placeCursor(x: number, y: number): void {
    if (y < 0 || y >= this.height) return;
    this.surface.cursor = { x: this.area.x + Math.min(x, this.width - 1), y: this.area.y + y };
  }

  onMouse(actions: Omit<Hotspot, keyof Area>): void {
    this.surface.hotspots.push({ ...this.area, ...actions });
  }
}
